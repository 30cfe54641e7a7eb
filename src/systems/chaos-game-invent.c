/* Surprise and Variations for the chaos game. */
#include "base/number.h"
#include "systems/chaos-game-edit.h"
#include "systems/chaos-game-solid.h"

static void toggle_solid_ban(Value *values, Random *random) {
  const Solid *solid = chaos_solid(values);
  PickRule rule = chaos_rule(values);
  const guint64 ban = (guint64)1 << random_below(random, solid->diameter + 1);
  *(random_chance(random, 0.7) ? &rule.after_last : &rule.after_second) ^=
      ban & solid_forbiddable(solid);
  chaos_set_rule(values, &rule);
  chaos_name_rule(values);
}

static void invent_solid(Value *values, Random *random) {
  const SolidName name = random_below(random, N_SOLIDS);
  values[CHAOS_LAYOUT].number = LAYOUT_SOLIDS + name;
  values[CHAOS_MIDPOINTS].number = name <= OCTAHEDRON && random_chance(random, 0.3);
  values[CHAOS_CENTER].number = random_chance(random, 0.2);
  const int bans = random_below(random, 3);
  for (int i = 0; i < bans; i++)
    toggle_solid_ban(values, random);
  /* Eight half cubes that touch are just the cube. */
  const double least_gap = name == CUBE && chaos_n_targets(values) == 8 ? 0.03 : 0;
  const double gap = least_gap + random_between(random, 0, 0.02);
  values[CHAOS_MULTIPLIER].number =
      number_round(chaos_solid_touching_multiplier(values) + gap, 0.001);
  if (random_chance(random, 0.3))
    values[CHAOS_TWIST].number = 3 * (random_below(random, 41) - 20);
}

void chaos_invent(Value *values, gboolean in_space, Random *random) {
  if (in_space) {
    invent_solid(values, random);
    return;
  }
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
  if (chaos_solid(values)) {
    if (random_chance(random, strength))
      toggle_solid_ban(values, random);
    return;
  }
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
