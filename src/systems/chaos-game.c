#include "systems/chaos-game.h"

#include "base/error.h"
#include "base/number.h"
#include "systems/chaos-game-edit.h"
#include "systems/chaos-game-solid.h"

const Solid *chaos_solid(const Value *values) {
  const int name = (int)values[CHAOS_LAYOUT].number - LAYOUT_SOLIDS;
  return name >= 0 ? solid_named(name) : NULL;
}

int chaos_n_corners(const Value *values) {
  const Solid *solid = chaos_solid(values);
  return solid ? solid->n_corners : (int)values[CHAOS_CORNERS].number;
}

int chaos_n_midpoints(const Value *values) {
  const Solid *solid = chaos_solid(values);
  return (int)values[CHAOS_MIDPOINTS].number * (solid ? solid->n_edges : chaos_n_corners(values));
}

double chaos_touching_multiplier(int corners) {
  const int quarter = corners / 4;
  const double half = sin(G_PI / corners);
  return number_round(1 - half / (sin(G_PI * (2 * quarter + 1) / corners) + half), 1e-15);
}

static Point on_circle(double turns, double radius) {
  /* sin(pi) is 1e-16, which would pull a corner off its axis. */
  const Point point = {sin(2 * G_PI * turns), cos(2 * G_PI * turns)};
  return (Point){fabs(point.x) < 1e-15 ? 0 : radius * point.x,
                 fabs(point.y) < 1e-15 ? 0 : radius * point.y};
}

int chaos_corners(const Value *values, guint64 seed, Point corners[CHAOS_MAX_CORNERS]) {
  const ChaosLayout layout = (ChaosLayout)values[CHAOS_LAYOUT].number;
  const int n = chaos_n_corners(values);
  int length = 0;
  const double *positions = value_list(&values[CHAOS_POSITIONS], &length);
  Random random = random_stream(seed, RANDOM_LAYOUT, 0);
  for (int i = 0; i < n; i++) {
    if (layout == LAYOUT_CUSTOM && length == 2 * n) {
      corners[i] = ((const Point *)positions)[i];
    } else if (layout == LAYOUT_RANDOM) {
      /* One corner to a sector keeps them clockwise, which the rules' names rely on. */
      const double turns = (i + random_between(&random, -0.4, 0.4)) / n;
      corners[i] = on_circle(turns, random_between(&random, 0.5, 1));
    } else {
      corners[i] = on_circle((double)i / n, 1);
    }
  }
  return n;
}

int chaos_n_targets(const Value *values) {
  return chaos_n_corners(values) + chaos_n_midpoints(values) + (int)values[CHAOS_CENTER].number;
}

double chaos_weight(const Value *values, int target) {
  int length = 0;
  const double *weights = value_list(&values[CHAOS_WEIGHTS], &length);
  return target < length ? weights[target] : 1;
}

guint64 chaos_offset_bit(int offset, int n) {
  return (guint64)1 << ((offset % n + n) % n);
}

static guint64 read_offsets(const Value *list, int n) {
  int length = 0;
  const double *offsets = value_list(list, &length);
  guint64 bits = 0;
  for (int i = 0; i < length; i++)
    bits |= chaos_offset_bit((int)offsets[i], n);
  return bits;
}

PickRule chaos_rule(const Value *values) {
  if (chaos_solid(values))
    return chaos_solid_rule(values);
  const int n = chaos_n_corners(values), choice = (int)values[CHAOS_RULE].number;
  /* The clockwise offset that each numbered rule forbids. The first forbids none. */
  const int offsets[] = {0, 0, n / 2, -1, 1, n / 2, -1, 1};
  PickRule rule = {.ring = n};
  if (choice == CHAOS_RULE_CUSTOM) {
    rule.after_last = read_offsets(&values[CHAOS_FORBID_LAST], n);
    rule.after_second = read_offsets(&values[CHAOS_FORBID_SECOND], n);
    rule.only_after_repeat = values[CHAOS_AFTER_REPEAT].number != 0;
  } else if (choice >= CHAOS_RULE_OPPOSITE_SECOND) {
    rule.after_second = chaos_offset_bit(offsets[choice], n);
  } else if (choice != CHAOS_RULE_FREE) {
    rule.after_last = chaos_offset_bit(offsets[choice], n);
  }
  return rule;
}

static Point start_point(const Value *values, guint64 seed, const Point *corners, Point center) {
  const ChaosStart start = (ChaosStart)values[CHAOS_START].number;
  if (start == START_POINT)
    return (Point){values[CHAOS_START_X].number, values[CHAOS_START_Y].number};
  if (start != START_RANDOM)
    return start == START_CORNER ? corners[0] : center;
  Random random = random_stream(seed, RANDOM_START, 0);
  const int n = chaos_n_corners(values), edge = random_below(&random, n);
  const Point rim =
      point_between(corners[edge], corners[(edge + 1) % n], random_between(&random, 0, 1));
  return point_between(center, rim, sqrt(random_between(&random, 0, 1)));
}

void chaos_maps(const Value *values, guint64 seed, AffineSet *set) {
  if (chaos_solid(values)) {
    chaos_solid_maps(values, seed, set);
    return;
  }
  *set = (AffineSet){.has_targets = TRUE, .rule = chaos_rule(values)};
  Point targets[AFFINE_MAX_MAPS] = {0};
  const int n = set->n_maps = chaos_corners(values, seed, targets);
  Point center = {0, 0};
  for (int i = 0; i < n && values[CHAOS_LAYOUT].number != LAYOUT_REGULAR; i++)
    center = (Point){center.x + targets[i].x / n, center.y + targets[i].y / n};
  for (int i = 0; i < n && values[CHAOS_MIDPOINTS].number != 0; i++)
    targets[set->n_maps++] = point_between(targets[i], targets[(i + 1) % n], 0.5);
  if (values[CHAOS_CENTER].number != 0)
    targets[set->n_maps++] = center;
  const Point start = start_point(values, seed, targets, center);
  set->start = (Vector){start.x, start.y};

  const double rest = 1 - values[CHAOS_MULTIPLIER].number;
  const double twist = values[CHAOS_TWIST].number * G_PI / 180;
  const double a = rest * cos(twist), c = rest * sin(twist);
  for (int i = 0; i < set->n_maps; i++) {
    const Point to = targets[i];
    set->targets[i] = (Vector){to.x, to.y};
    set->maps[i] = affine_planar(a, -c, c, a, (1 - a) * to.x + c * to.y, (1 - a) * to.y - c * to.x);
    set->weights[i] = chaos_weight(values, i);
  }
}

static gboolean check(const Value *values, GError **error) {
  const int n = chaos_n_corners(values);
  int length = 0;
  value_list(&values[CHAOS_POSITIONS], &length);
  if (values[CHAOS_LAYOUT].number == LAYOUT_CUSTOM && length != 2 * n)
    return fail_input(error, _("positions must have one “x y” for each of the %d corners, not %d"),
                      n, length / 2);
  value_list(&values[CHAOS_WEIGHTS], &length);
  if (length != 0 && length != n && length != chaos_n_targets(values))
    return fail_input(error, _("weights must have one number for each of the %d corners, not %d"),
                      n, length);
  return !chaos_solid(values) || chaos_solid_check(values, error);
}

static char *doubt(const Value *values) {
  return chaos_solid(values) ? chaos_solid_doubt(values) : NULL;
}

static gboolean is_spatial(const Value *values) {
  return chaos_solid(values) != NULL;
}

/* Corners and weights are written out, so that they can move to those of `other`. */
static void liken(Value *values, const Value *other, guint64 seed) {
  const int n = chaos_n_corners(values), n_targets = chaos_n_targets(values);
  if (!is_spatial(values) && !is_spatial(other) && n == chaos_n_corners(other) &&
      values[CHAOS_LAYOUT].number != other[CHAOS_LAYOUT].number) {
    Point corners[CHAOS_MAX_CORNERS];
    chaos_corners(values, seed, corners);
    value_set_list(&values[CHAOS_POSITIONS], (const double *)corners, 2 * n);
    values[CHAOS_LAYOUT].number = LAYOUT_CUSTOM;
  }
  if (value_equal(&values[CHAOS_WEIGHTS], &other[CHAOS_WEIGHTS]))
    return;
  double weights[AFFINE_MAX_MAPS];
  for (int i = 0; i < n_targets; i++)
    weights[i] = chaos_weight(values, i);
  value_set_list(&values[CHAOS_WEIGHTS], weights, n_targets);
}

static gboolean is_flat(const Value *values, int index G_GNUC_UNUSED) {
  return !is_spatial(values);
}

static gboolean has_custom_layout(const Value *values, int index G_GNUC_UNUSED) {
  return values[CHAOS_LAYOUT].number == LAYOUT_CUSTOM;
}

static gboolean has_custom_rule(const Value *values, int index G_GNUC_UNUSED) {
  return values[CHAOS_RULE].number == CHAOS_RULE_CUSTOM;
}

static gboolean starts_at_point(const Value *values, int index) {
  return values[CHAOS_START].number == START_POINT &&
         (index != CHAOS_START_Z || is_spatial(values));
}

static const ParamChoice layouts[] = {{"regular", N_("Regular")},
                                      {"random", N_("Random")},
                                      {"custom", N_("Custom")},
                                      {"tetrahedron", N_("Tetrahedron")},
                                      {"cube", N_("Cube")},
                                      {"octahedron", N_("Octahedron")},
                                      {"icosahedron", N_("Icosahedron")},
                                      {"dodecahedron", N_("Dodecahedron")},
                                      {0}};

static const ParamChoice rules[] = {{"1", N_("Any corner")},
                                    {"2", N_("Not the last corner again")},
                                    {"3", N_("Not opposite the last")},
                                    {"4", N_("Not counterclockwise of the last")},
                                    {"5", N_("Not clockwise of the last")},
                                    {"6", N_("Not opposite the second-last")},
                                    {"7", N_("Not counterclockwise of the second-last")},
                                    {"8", N_("Not clockwise of the second-last")},
                                    {"custom", N_("Custom")},
                                    {0}};

static const ParamChoice starts[] = {{"random", N_("At random")},
                                     {"corner", N_("At the first corner")},
                                     {"center", N_("At the center")},
                                     {"point", N_("At a chosen point")},
                                     {0}};

#define OFFSETS                                                                                    \
  .type = PARAM_LIST, .initial = "", .range = {-64, 64}, .max_length = CHAOS_MAX_CORNERS,          \
  .is_whole_list = TRUE, .control = CONTROL_NONE, .applies = has_custom_rule

#define START_COORDINATE                                                                           \
  .tooltip = N_("Where the orbit begins"), .range = {-1e6, 1e6}, .slider = {-1, 1},                \
  .is_rare = TRUE, .applies = starts_at_point

static const Param params[] = {
    [CHAOS_CORNERS] = {"corners", N_("Corners"), N_("How many corners there are to pick from"), "3",
                       .type = PARAM_WHOLE, .range = {CHAOS_MIN_CORNERS, CHAOS_MAX_CORNERS},
                       .slider = {3, 12}, .applies = is_flat},
    [CHAOS_LAYOUT] =
        {"layout", N_("Layout"),
         N_("Where the corners are: in the plane, where you can drag them, or on a solid"),
         "regular", .type = PARAM_CHOICE, .choices = layouts},
    [CHAOS_POSITIONS] = {"positions", N_("Positions"), N_("The corners of a custom layout"), "",
                         .type = PARAM_LIST, .range = {-1e6, 1e6}, .max_length = CHAOS_MAX_CORNERS,
                         .row_length = 2, .row_help = "x y", .is_rare = TRUE,
                         .applies = has_custom_layout},
    [CHAOS_MULTIPLIER] = {"multiplier", N_("Multiplier"),
                          N_("The share of the way to the picked corner that each jump covers"),
                          "0.5", .range = {0, 2}, .is_open_range = TRUE, .slider = {0, 1},
                          .control = CONTROL_MULTIPLIER, .search = SEARCH_NUDGES},
    [CHAOS_RULE] = {"rule", N_("Rule"), N_("Which corners may be picked next"), "1",
                    .type = PARAM_CHOICE, .choices = rules, .control = CONTROL_CHAOS_RULE},
    [CHAOS_FORBID_LAST] = {"forbid-last", N_("After the last"),
                           N_("Clockwise offsets from the last corner that a custom rule forbids"),
                           OFFSETS},
    [CHAOS_FORBID_SECOND] =
        {"forbid-second-last", N_("After the second-last"),
         N_("Clockwise offsets from the second-last corner that a custom rule forbids"), OFFSETS},
    [CHAOS_AFTER_REPEAT] = {"after-repeat", N_("Only after a repeated pick"),
                            N_("The rule holds only when the last two picks were the same corner"),
                            "false", .type = PARAM_FLAG, .applies = has_custom_rule},
    [CHAOS_TWIST] = {"twist", N_("Twist"),
                     N_("Degrees by which each jump turns about the picked corner"),
                     .range = {-360, 360}, .slider = {-90, 90}, .is_angle = TRUE,
                     .search = SEARCH_NUDGES},
    [CHAOS_MIDPOINTS] = {"midpoints", N_("Edge midpoints"),
                         N_("The midpoints of the edges can be picked too"), "false",
                         .type = PARAM_FLAG, .is_rare = TRUE, .is_basic_in_space = TRUE},
    [CHAOS_CENTER] = {"center-target", N_("Center"), N_("The center can be picked too"), "false",
                      .type = PARAM_FLAG, .is_rare = TRUE, .is_basic_in_space = TRUE},
    [CHAOS_WEIGHTS] = {"weights", N_("Weights"),
                       N_("How likely each corner is; midpoints and the center may follow"), "",
                       .type = PARAM_LIST, .range = {0, 1e6}, .slider = {0, 4},
                       .max_length = AFFINE_MAX_MAPS, .control = CONTROL_WEIGHTS, .is_rare = TRUE},
    [CHAOS_START] = {"start", N_("Start"),
                     N_("Where the orbit begins; click the picture to choose a point"), "random",
                     .type = PARAM_CHOICE, .choices = starts, .is_rare = TRUE},
    [CHAOS_START_X] = {"start-x", N_("Start x"), START_COORDINATE},
    [CHAOS_START_Y] = {"start-y", N_("Start y"), START_COORDINATE},
    [CHAOS_START_Z] = {"start-z", N_("Start z"), START_COORDINATE},
};

const System system_chaos_game = {
    .name = "chaos-game",
    .label = N_("Chaos game"),
    .params = params,
    .n_params = G_N_ELEMENTS(params),
    .kind = &kind_affine,
    .compile = affine_compile,
    .affine_maps = chaos_maps,
    .is_spatial = is_spatial,
    .follow = chaos_follow,
    .check = check,
    .doubt = doubt,
    .invent = chaos_invent,
    .vary = chaos_vary,
    .liken = liken,
};
