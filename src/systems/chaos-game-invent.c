/* Surprise and Variations for the chaos game. */
#include "base/number.h"
#include "systems/chaos-game-edit.h"

void chaos_invent(Value *values, Random *random) {
  static const int polygons[] = {3, 4, 4, 4, 5, 5, 5, 6, 6, 6, 7, 8, 8, 9, 10, 12};
  const int n = polygons[random_below(random, G_N_ELEMENTS(polygons))];
  values[CHAOS_CORNERS].number = n;
  values[CHAOS_RULE].number = random_below(random, CHAOS_RULE_CUSTOM);
  if (random_chance(random, 0.55)) {
    PickRule rule = {.ring = n, .only_after_repeat = random_chance(random, 0.2)};
    const gboolean mirrored = random_chance(random, 0.6);
    for (int count = 1 + random_below(random, n / 2); count > 0; count--) {
      const int offset = random_below(random, n);
      *(random_chance(random, 0.7) ? &rule.after_last : &rule.after_second) |=
          chaos_offset_bit(offset, n) | chaos_offset_bit(mirrored ? -offset : offset, n);
    }
    chaos_set_rule(values, &rule);
  }
  values[CHAOS_MIDPOINTS].number = n <= 6 && random_chance(random, 0.12);
  values[CHAOS_CENTER].number = random_chance(random, 0.2);
  const double touching = chaos_touching_multiplier(chaos_n_targets(values));
  const double overlap = random_chance(random, 0.2) ? 0 : random_between(random, 0, 0.16);
  values[CHAOS_MULTIPLIER].number = number_round(touching - overlap, 0.001);
  if (random_chance(random, 0.4))
    values[CHAOS_TWIST].number = 3 * (random_below(random, 41) - 20);
}

void chaos_vary(Value *values, double strength, Random *random) {
  const int n = chaos_n_corners(values);
  if (random_chance(random, strength)) {
    PickRule rule = chaos_rule(values);
    *(random_chance(random, 0.7) ? &rule.after_last : &rule.after_second) ^=
        chaos_offset_bit(random_below(random, n), n);
    chaos_set_rule(values, &rule);
  }
  if (values[CHAOS_LAYOUT].number != LAYOUT_CUSTOM && random_chance(random, strength / 2)) {
    const int changed = n + (n == CHAOS_MIN_CORNERS || random_chance(random, 0.5) ? 1 : -1);
    values[CHAOS_CORNERS].number = MIN(changed, CHAOS_MAX_CORNERS);
    chaos_refit_weights(values, n);
  }
}
