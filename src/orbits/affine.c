#include "orbits/affine.h"

#include "base/error.h"

#include <math.h>

Affine affine_planar(double a, double b, double c, double d, double e, double f) {
  return (Affine){{{a, b, 0, e}, {c, d, 0, f}, {0}}};
}

void affine_apply(const Affine *map, double point[3]) {
  const double x = point[0], y = point[1], z = point[2];
  for (int i = 0; i < 3; i++)
    point[i] = map->m[i][0] * x + map->m[i][1] * y + map->m[i][2] * z + map->m[i][3];
}

double affine_stretch(const Affine *map) {
  /* The root of the largest eigenvalue of M'M, which is the limit of trace((M'M)^n)^(1/n) from
   * above. Squaring 24 times leaves it at most 4e-8 too large. */
  double power[3][3] = {{0}};
  for (int i = 0; i < 27; i++)
    power[i / 9][i / 3 % 3] += map->m[i % 3][i / 9] * map->m[i % 3][i / 3 % 3];
  double log_stretch = 0;
  for (int round = 1; round <= 25; round++) {
    const double trace = power[0][0] + power[1][1] + power[2][2];
    if (trace < 1e-150)
      return 1e-75;
    log_stretch += ldexp(log(trace), -round);
    double squared[3][3] = {{0}};
    for (int i = 0; i < 27; i++)
      squared[i / 9][i / 3 % 3] += power[i / 9][i % 3] * power[i % 3][i / 3 % 3] / (trace * trace);
    memcpy(power, squared, sizeof power);
  }
  return exp(log_stretch);
}

double affine_dimension(const AffineSet *set) {
  double total = 0, entropy = 0, shrinking = 0;
  for (int i = 0; i < set->n_maps; i++)
    total += set->weights[i];
  for (int i = 0; i < set->n_maps; i++) {
    const double chance = set->weights[i] / total;
    if (chance > 0) {
      entropy -= chance * log(chance);
      shrinking -= chance * log(affine_stretch(&set->maps[i]));
    }
  }
  const double most = set->is_spatial ? 3 : 2;
  return entropy < most * shrinking ? entropy / shrinking : most;
}

static gboolean forbids(const AffineSet *set, guint64 offsets, int from, int pick) {
  const int ring = set->rule.ring;
  if (offsets && ring == 0)
    return (offsets >> set->offsets[from][pick] & 1) != 0;
  return offsets && from / ring == pick / ring && (offsets >> ((pick - from + ring) % ring) & 1);
}

gboolean affine_allows(const AffineSet *set, int last, int second_last, int pick) {
  const PickRule *rule = &set->rule;
  if (rule->only_after_repeat && last != second_last)
    return TRUE;
  return !forbids(set, rule->after_last, last, pick) &&
         !forbids(set, rule->after_second, second_last, pick);
}

gboolean affine_probabilities(const AffineSet *set, int last, int second_last,
                              double *probabilities) {
  double total = 0;
  for (int i = 0; i < set->n_maps; i++) {
    probabilities[i] = affine_allows(set, last, second_last, i) ? set->weights[i] : 0;
    total += probabilities[i];
  }
  for (int i = 0; total > 0 && i < set->n_maps; i++)
    probabilities[i] /= total;
  return total > 0;
}

gboolean affine_history_occurs(const AffineSet *set, int last, int second_last) {
  if (set->weights[last] <= 0 || set->weights[second_last] <= 0)
    return FALSE;
  for (int third = 0; third < set->n_maps; third++)
    if (set->weights[third] > 0 && affine_allows(set, second_last, third, last))
      return TRUE;
  return FALSE;
}

int affine_memory(const AffineSet *set) {
  const PickRule *rule = &set->rule;
  if (!rule->after_last && !rule->after_second)
    return 0;
  return rule->after_second || rule->only_after_repeat ? 2 : 1;
}

static gboolean leaves_a_pick(const AffineSet *set, int last, int second_last) {
  for (int pick = 0; pick < set->n_maps; pick++)
    if (set->weights[pick] > 0 && affine_allows(set, last, second_last, pick))
      return TRUE;
  return FALSE;
}

gboolean affine_check(const AffineSet *set, GError **error) {
  gboolean any_weight = FALSE, any_history = FALSE;
  for (int last = 0; last < set->n_maps; last++) {
    any_weight |= set->weights[last] > 0;
    for (int second_last = 0; second_last < set->n_maps; second_last++) {
      if (!affine_history_occurs(set, last, second_last))
        continue;
      any_history = TRUE;
      if (!leaves_a_pick(set, last, second_last))
        return fail_input(error,
                          _("the rule leaves no corner to pick after corner %d and then corner "
                            "%d: forbid fewer"),
                          second_last + 1, last + 1);
    }
  }
  if (!any_weight)
    return fail_input(error, _("every weight is 0, so nothing can be picked"));
  return any_history || fail_input(error, _("the rule leaves no corner to pick: forbid fewer"));
}
