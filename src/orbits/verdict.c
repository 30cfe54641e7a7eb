#include "orbits/verdict.h"

#include <glib/gi18n.h>
#include <math.h>

/* Even without chaos, shear lengthens a tangent vector in proportion to the n steps. That looks
 * like an exponent of log(n) / n, which chaos has to exceed clearly. */
double verdict_least_chaos(int steps) {
  return MAX(1e-3, 3 * log(steps) / steps);
}

const char *behavior_name(Behavior behavior) {
  static const char *const names[] = {"",      "chaotic",     "quasiperiodic",
                                      "cycle", "fixed-point", "diverges"};
  return names[behavior];
}

char *verdict_describe(const Verdict *verdict) {
  switch (verdict->behavior) {
  case BEHAVIOR_CHAOTIC:
    return g_strdup_printf(_("Chaotic, exponent %.3f, dimension %.2f"), verdict->lyapunov,
                           verdict->dimension);
  case BEHAVIOR_QUASIPERIODIC:
    return g_strdup(_("Quasiperiodic, exponent 0, dimension 1"));
  case BEHAVIOR_CYCLE:
    return g_strdup_printf(_("Cycle of period %d, exponent %.3f"), verdict->period,
                           verdict->lyapunov);
  case BEHAVIOR_FIXED_POINT:
    return g_strdup_printf(_("Fixed point, exponent %.3f"), verdict->lyapunov);
  case BEHAVIOR_DIVERGES:
    return g_strdup(_("Flies off to infinity"));
  case BEHAVIOR_NONE:
    break;
  }
  return g_strdup("");
}
