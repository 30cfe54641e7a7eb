#include "systems/chaos-game-solid.h"

#include "base/error.h"
#include "base/number.h"

static guint64 read_steps(const Value *list) {
  int length = 0;
  const double *offsets = value_list(list, &length);
  guint64 bits = 0;
  for (int i = 0; i < length; i++)
    bits |= (guint64)1 << MIN(abs((int)offsets[i]), OFFSET_NONE - 1);
  return bits;
}

static gboolean forbids_opposite(int choice) {
  return choice == CHAOS_RULE_OPPOSITE_LAST || choice == CHAOS_RULE_OPPOSITE_SECOND;
}

PickRule chaos_solid_rule(const Value *values) {
  const int choice = (int)values[CHAOS_RULE].number;
  if (choice == CHAOS_RULE_CUSTOM)
    return (PickRule){.after_last = read_steps(&values[CHAOS_FORBID_LAST]),
                      .after_second = read_steps(&values[CHAOS_FORBID_SECOND]),
                      .only_after_repeat = values[CHAOS_AFTER_REPEAT].number != 0};
  const guint64 bits = choice == CHAOS_RULE_FREE       ? 0
                       : choice == CHAOS_RULE_NOT_LAST ? SOLID_SAME
                       : forbids_opposite(choice)      ? (guint64)1 << chaos_solid(values)->diameter
                                                       : SOLID_NEIGHBORS;
  return choice >= CHAOS_RULE_OPPOSITE_SECOND ? (PickRule){.after_second = bits}
                                              : (PickRule){.after_last = bits};
}

guint64 solid_forbiddable(const Solid *solid) {
  return solid->has_opposites ? ((guint64)2 << solid->diameter) - 1 : SOLID_SAME;
}

static int place_targets(const Value *values, Vector *targets) {
  const Solid *solid = chaos_solid(values);
  int n = 0;
  for (; n < solid->n_corners; n++)
    targets[n] = solid->corners[n];
  for (int i = 0; i < chaos_n_midpoints(values); i++)
    targets[n++] = solid_midpoint(solid, i);
  if (values[CHAOS_CENTER].number != 0)
    targets[n++] = (Vector){0};
  return n;
}

/* As in the plane, a rule holds among the corners, and among the midpoints. Of those it knows the
 * same, the nearest and the opposite one. */
static void fill_offsets(const Solid *solid, int n_midpoints, AffineSet *set) {
  const int first = solid->n_corners, end = first + n_midpoints;
  memset(set->offsets, OFFSET_NONE, sizeof set->offsets);
  for (int i = 0; i < first; i++)
    memcpy(set->offsets[i], solid->apart[i], first);
  double nearest = INFINITY;
  for (int i = first + 1; i < end; i++)
    nearest = MIN(nearest, vector_distance(set->targets[first], set->targets[i]));
  for (int i = first; i < set->n_maps; i++) {
    for (int j = first; i < end && j < end; j++) {
      const double distance = vector_distance(set->targets[i], set->targets[j]);
      if (distance < 1.01 * nearest)
        set->offsets[i][j] = 1;
      else if (distance > 1.999 * vector_length(set->targets[i]))
        set->offsets[i][j] = (guint8)solid->diameter;
    }
    set->offsets[i][i] = 0;
  }
}

/* The twist is about the line from the center through the target, by Rodrigues's formula. */
static Affine jump_toward(Vector target, double rest, double twist) {
  const double length = vector_length(target);
  const Vector axis = length > 0 ? vector_times(target, 1 / length) : (Vector){0, 1, 0};
  Affine map;
  for (int column = 0; column < 3; column++) {
    Vector unit = {0};
    unit.of[column] = 1;
    const Vector across = vector_cross(axis, unit);
    for (int row = 0; row < 3; row++)
      map.m[row][column] = rest * (cos(twist) * unit.of[row] + sin(twist) * across.of[row] +
                                   (1 - cos(twist)) * axis.of[row] * axis.of[column]);
    map.m[column][3] = (1 - rest) * target.of[column];
  }
  return map;
}

static Vector start_point(const Value *values, guint64 seed, const Solid *solid) {
  const ChaosStart start = (ChaosStart)values[CHAOS_START].number;
  if (start == START_POINT)
    return (Vector){values[CHAOS_START_X].number, values[CHAOS_START_Y].number,
                    values[CHAOS_START_Z].number};
  if (start != START_RANDOM)
    return start == START_CORNER ? solid->corners[0] : (Vector){0};
  Random random = random_stream(seed, RANDOM_START, 0);
  Vector at = {0};
  for (int i = 0; i < 3; i++) {
    const Vector corner = solid->corners[random_below(&random, solid->n_corners)];
    at = vector_between(at, corner, random_between(&random, 0, 0.6));
  }
  return at;
}

void chaos_solid_maps(const Value *values, guint64 seed, AffineSet *set) {
  const Solid *solid = chaos_solid(values);
  *set = (AffineSet){.is_spatial = TRUE,
                     .has_targets = TRUE,
                     .rule = chaos_solid_rule(values),
                     .start = start_point(values, seed, solid)};
  set->n_maps = place_targets(values, set->targets);
  fill_offsets(solid, chaos_n_midpoints(values), set);
  for (int i = 0; i < set->n_maps; i++) {
    set->maps[i] = jump_toward(set->targets[i], 1 - values[CHAOS_MULTIPLIER].number,
                               values[CHAOS_TWIST].number * G_PI / 180);
    set->weights[i] = chaos_weight(values, i);
  }
}

/* Two pieces are the solid times 1 - m, and m times the way between their targets apart. All
 * corners are alike, and so are all midpoints, so one of each stands for the others. */
double chaos_solid_touching_multiplier(const Value *values) {
  const Solid *solid = chaos_solid(values);
  Vector targets[AFFINE_MAX_RINGLESS];
  const int n = place_targets(values, targets), firsts[] = {0, solid->n_corners};
  double clearance = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(firsts) && firsts[i] < n; i++)
    for (int other = firsts[i] + 1; other < n; other++)
      clearance =
          MAX(clearance, solid_clearance(solid, vector_minus(targets[other], targets[firsts[i]])));
  return number_round(clearance / (1 + clearance), 1e-14);
}

gboolean chaos_solid_check(const Value *values, GError **error) {
  const Solid *solid = chaos_solid(values);
  const PickRule rule = chaos_solid_rule(values);
  if (!((rule.after_last | rule.after_second) & ~solid_forbiddable(solid)))
    return TRUE;
  if (!solid->has_opposites)
    return fail_input(error, _("in a tetrahedron no corner is opposite another, and all are "
                               "neighbors: the rule can only forbid the same corner again"));
  return fail_input(error,
                    _("in space a rule’s offsets count edges, and no corners of this solid are "
                      "more than %d apart"),
                    solid->diameter);
}

char *chaos_solid_doubt(const Value *values) {
  const int choice = (int)values[CHAOS_RULE].number;
  return choice > CHAOS_RULE_NOT_LAST && choice < CHAOS_RULE_CUSTOM && !forbids_opposite(choice)
             ? g_strdup_printf(_("space has no clockwise, so here rule %d forbids every neighbor"),
                               choice + 1)
             : NULL;
}
