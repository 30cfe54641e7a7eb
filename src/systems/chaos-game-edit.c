#include "systems/chaos-game-edit.h"

#include "systems/chaos-game-solid.h"

#include <glib/gi18n.h>

char *chaos_target_label(const Value *values, int target) {
  const int corners = chaos_n_corners(values);
  if (target < corners)
    return g_strdup_printf(_("Corner %d"), target + 1);
  if (target < corners + chaos_n_midpoints(values))
    return g_strdup_printf(_("Midpoint %d"), target - corners + 1);
  return g_strdup(_("Center"));
}

double chaos_pieces_touch_at(const Value *values) {
  return chaos_solid(values) ? chaos_solid_touching_multiplier(values)
                             : chaos_touching_multiplier(chaos_n_corners(values));
}

void chaos_set_weight(Value *values, int target, double weight) {
  double weights[AFFINE_MAX_MAPS];
  const int n = chaos_n_targets(values);
  for (int i = 0; i < n; i++)
    weights[i] = i == target ? weight : chaos_weight(values, i);
  value_set_list(&values[CHAOS_WEIGHTS], weights, n);
}

void chaos_refit_weights(Value *values, int kept) {
  if (!values[CHAOS_WEIGHTS].data)
    return;
  double weights[CHAOS_MAX_CORNERS];
  for (int i = 0; i < chaos_n_corners(values); i++)
    weights[i] = i < kept ? chaos_weight(values, i) : 1;
  value_set_list(&values[CHAOS_WEIGHTS], weights, chaos_n_corners(values));
}

/* A corner with its weight, which stays with it when others come and go. */
typedef struct {
  Point at;
  double weight;
} Corner;

static int read_corners(const Value *values, guint64 seed, Corner *corners) {
  Point points[CHAOS_MAX_CORNERS];
  const int n = chaos_corners(values, seed, points);
  for (int i = 0; i < n; i++)
    corners[i] = (Corner){points[i], chaos_weight(values, i)};
  return n;
}

static void write_corners(Value *values, const Corner *corners, int n) {
  const Param *limits = &system_chaos_game.params[CHAOS_POSITIONS];
  Point points[CHAOS_MAX_CORNERS];
  double weights[CHAOS_MAX_CORNERS];
  for (int i = 0; i < n; i++) {
    points[i] = (Point){param_clamp(limits, corners[i].at.x), param_clamp(limits, corners[i].at.y)};
    weights[i] = corners[i].weight;
  }
  if (n != chaos_n_corners(values) && values[CHAOS_WEIGHTS].data)
    value_set_list(&values[CHAOS_WEIGHTS], weights, n);
  value_set_list(&values[CHAOS_POSITIONS], (const double *)points, 2 * n);
  values[CHAOS_CORNERS].number = n;
  values[CHAOS_LAYOUT].number = LAYOUT_CUSTOM;
}

void chaos_move_corner(Value *values, guint64 seed, int corner, Point to) {
  Corner corners[CHAOS_MAX_CORNERS];
  const int n = read_corners(values, seed, corners);
  corners[corner].at = to;
  write_corners(values, corners, n);
}

gboolean chaos_add_corner(Value *values, guint64 seed, Point at) {
  Corner corners[CHAOS_MAX_CORNERS];
  const int n = read_corners(values, seed, corners);
  if (n == CHAOS_MAX_CORNERS)
    return FALSE;
  int place = 0;
  double least_detour = INFINITY;
  for (int i = 0; i < n; i++) {
    const Point from = corners[i].at, to = corners[(i + 1) % n].at;
    const double detour =
        point_distance(from, at) + point_distance(at, to) - point_distance(from, to);
    if (detour < least_detour) {
      least_detour = detour;
      place = i + 1;
    }
  }
  memmove(&corners[place + 1], &corners[place], (n - place) * sizeof(Corner));
  corners[place] = (Corner){at, 1};
  write_corners(values, corners, n + 1);
  return TRUE;
}

gboolean chaos_remove_corner(Value *values, guint64 seed, int corner) {
  Corner corners[CHAOS_MAX_CORNERS];
  const int n = read_corners(values, seed, corners);
  if (n == CHAOS_MIN_CORNERS)
    return FALSE;
  memmove(&corners[corner], &corners[corner + 1], (n - corner - 1) * sizeof(Corner));
  write_corners(values, corners, n - 1);
  return TRUE;
}

/* Offsets past the opposite corner are written as negative, so that "the neighbor before" stays
 * that when corners are added. */
static void write_offsets(Value *list, guint64 bits, int n) {
  double offsets[CHAOS_MAX_CORNERS];
  int length = 0;
  for (int i = 0; i < (n ? n : OFFSET_NONE); i++)
    if (bits >> i & 1)
      offsets[length++] = n && i > n / 2 ? i - n : i;
  value_set_list(list, offsets, length);
}

void chaos_set_rule(Value *values, const PickRule *rule) {
  values[CHAOS_RULE].number = CHAOS_RULE_CUSTOM;
  write_offsets(&values[CHAOS_FORBID_LAST], rule->after_last, rule->ring);
  write_offsets(&values[CHAOS_FORBID_SECOND], rule->after_second, rule->ring);
  values[CHAOS_AFTER_REPEAT].number = rule->only_after_repeat;
}

void chaos_name_rule(Value *values) {
  const PickRule rule = chaos_rule(values);
  for (int choice = CHAOS_RULE_FREE; choice < CHAOS_RULE_CUSTOM && !rule.only_after_repeat;
       choice++) {
    values[CHAOS_RULE].number = choice;
    const PickRule named = chaos_rule(values);
    g_autofree char *doubt = chaos_solid(values) ? chaos_solid_doubt(values) : NULL;
    if (!doubt && named.after_last == rule.after_last && named.after_second == rule.after_second) {
      value_clear(&values[CHAOS_FORBID_LAST]);
      value_clear(&values[CHAOS_FORBID_SECOND]);
      return;
    }
  }
  values[CHAOS_RULE].number = CHAOS_RULE_CUSTOM;
}

/* Splits the longest edges, or drops the last corners, until a custom layout has `wanted`. */
static void resize_layout(Value *values, guint64 seed, int wanted) {
  while (chaos_n_corners(values) > wanted)
    chaos_remove_corner(values, seed, chaos_n_corners(values) - 1);
  while (chaos_n_corners(values) < wanted) {
    Point corners[CHAOS_MAX_CORNERS] = {0};
    const int n = chaos_corners(values, seed, corners);
    int longest = 0;
    for (int i = 1; i < n; i++)
      if (point_distance(corners[i], corners[(i + 1) % n]) >
          point_distance(corners[longest], corners[longest + 1]))
        longest = i;
    chaos_add_corner(values, seed,
                     point_between(corners[longest], corners[(longest + 1) % n], 0.5));
  }
}

static void follow_positions(Value *values, const Value *before, guint64 seed) {
  int length = 0;
  value_list(&values[CHAOS_POSITIONS], &length);
  if (length >= 2 * CHAOS_MIN_CORNERS) {
    values[CHAOS_CORNERS].number = length / 2.0;
    values[CHAOS_LAYOUT].number = LAYOUT_CUSTOM;
    if (chaos_n_corners(values) != chaos_n_corners(before))
      chaos_refit_weights(values, chaos_n_corners(before));
  } else if (length == 0 && values[CHAOS_LAYOUT].number == LAYOUT_CUSTOM) {
    Corner corners[CHAOS_MAX_CORNERS];
    write_corners(values, corners, read_corners(before, seed, corners));
  }
}

/* The bans on the same corner, on a neighbor and on the opposite one mean something everywhere. */
static guint64 carry_bans(guint64 bits, const Value *from, const Value *to) {
  const Solid *left = chaos_solid(from), *next = chaos_solid(to);
  const int n = chaos_n_corners(from), m = chaos_n_corners(to);
  guint64 carried = bits & SOLID_SAME;
  if (bits & (left ? SOLID_NEIGHBORS : chaos_offset_bit(1, n) | chaos_offset_bit(-1, n)))
    carried |= next ? SOLID_NEIGHBORS : chaos_offset_bit(1, m) | chaos_offset_bit(-1, m);
  const int opposite = left ? left->diameter : n / 2;
  if (bits >> opposite & 1)
    carried |= chaos_offset_bit(next ? next->diameter : m / 2, m);
  /* In a triangle, as in a tetrahedron, all the others are neighbors. */
  return carried & (next ? solid_forbiddable(next) : m == 3 ? SOLID_SAME : G_MAXUINT64);
}

/* After the layout has changed to or from a solid. */
static void follow_solid(Value *values, const Value *before, guint64 seed) {
  if (values[CHAOS_LAYOUT].number == before[CHAOS_LAYOUT].number)
    return;
  value_clear(&values[CHAOS_WEIGHTS]);
  if (values[CHAOS_LAYOUT].number == LAYOUT_CUSTOM) {
    Corner corners[CHAOS_MAX_CORNERS];
    write_corners(values, corners, read_corners(values, seed, corners));
  }
  PickRule rule = chaos_rule(before);
  rule.ring = chaos_rule(values).ring;
  rule.after_last = carry_bans(rule.after_last, before, values);
  rule.after_second = carry_bans(rule.after_second, before, values);
  chaos_set_rule(values, &rule);
  chaos_name_rule(values);
}

void chaos_follow(Value *values, const Value *before, int changed, guint64 seed) {
  const gboolean is_custom = values[CHAOS_LAYOUT].number == LAYOUT_CUSTOM;
  if (changed == CHAOS_LAYOUT && (chaos_solid(values) || chaos_solid(before))) {
    follow_solid(values, before, seed);
  } else if (changed == CHAOS_CORNERS && is_custom) {
    const int wanted = chaos_n_corners(values);
    values[CHAOS_CORNERS].number = chaos_n_corners(before);
    resize_layout(values, seed, wanted);
  } else if (changed == CHAOS_CORNERS || changed == CHAOS_MIDPOINTS || changed == CHAOS_CENTER) {
    chaos_refit_weights(values, chaos_n_corners(before));
  } else if (changed == CHAOS_LAYOUT && is_custom) {
    Corner corners[CHAOS_MAX_CORNERS];
    write_corners(values, corners, read_corners(before, seed, corners));
  } else if (changed == CHAOS_POSITIONS) {
    follow_positions(values, before, seed);
  } else if (changed == CHAOS_RULE && values[CHAOS_RULE].number == CHAOS_RULE_CUSTOM) {
    const PickRule rule = chaos_rule(before);
    chaos_set_rule(values, &rule);
  } else if (changed == CHAOS_FORBID_LAST || changed == CHAOS_FORBID_SECOND) {
    values[CHAOS_RULE].number = CHAOS_RULE_CUSTOM;
  } else if (changed >= CHAOS_START_X && changed <= CHAOS_START_Z) {
    values[CHAOS_START].number = START_POINT;
  }
}
