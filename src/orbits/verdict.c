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
  const gboolean is_flow = verdict->time_step > 0;
  switch (verdict->behavior) {
  case BEHAVIOR_CHAOTIC:
    return g_strdup_printf(_("Chaotic, exponent %.3f, dimension %.2f"), verdict->lyapunov,
                           verdict->dimension);
  case BEHAVIOR_QUASIPERIODIC:
    return g_strdup_printf(_("Quasiperiodic, exponent 0, dimension %d"), is_flow ? 2 : 1);
  case BEHAVIOR_CYCLE:
    if (is_flow)
      return g_strdup_printf(verdict->is_isolated ? _("Limit cycle of period %.4g")
                                                  : _("Closed orbit of period %.4g"),
                             verdict->duration);
    return g_strdup_printf(_("Cycle of period %d, exponent %.3f"), verdict->period,
                           verdict->lyapunov);
  case BEHAVIOR_FIXED_POINT:
    return g_strdup_printf(is_flow ? _("Equilibrium, exponent %.3f")
                                   : _("Fixed point, exponent %.3f"),
                           verdict->lyapunov);
  case BEHAVIOR_DIVERGES:
    return g_strdup(_("Flies off to infinity"));
  case BEHAVIOR_NONE:
    break;
  }
  return g_strdup("");
}
