#include "systems/ifs.h"

#include "base/error.h"
#include "base/number.h"
#include "systems/affine-blend.h"

enum { ROW_LENGTH = sizeof(IfsMap) / sizeof(double) };

IfsMap ifs_map_of_affine(const Affine *affine, double weight) {
  IfsMap map = {.weight = weight};
  for (int i = 0; i < 3; i++) {
    memcpy(map.matrix[i], affine->m[i], sizeof map.matrix[i]);
    map.offset[i] = affine->m[i][3];
  }
  return map;
}

Affine ifs_map_affine(const IfsMap *map) {
  Affine affine;
  for (int i = 0; i < 3; i++) {
    memcpy(affine.m[i], map->matrix[i], sizeof map->matrix[i]);
    affine.m[i][3] = map->offset[i];
  }
  return affine;
}

const IfsMap *ifs_maps(const Value *values, int *n_maps) {
  const double *numbers = value_list(&values[IFS_MAPS], n_maps);
  *n_maps /= ROW_LENGTH;
  return (const IfsMap *)numbers;
}

void ifs_set_maps(Value *values, const IfsMap *maps, int n_maps) {
  g_autofree double *numbers = g_memdup2(maps, n_maps * sizeof(IfsMap));
  for (int i = 0; i < n_maps * ROW_LENGTH; i++)
    numbers[i] = param_clamp(&system_ifs.params[IFS_MAPS], numbers[i]) + 0.0;
  value_set_list(&values[IFS_MAPS], numbers, n_maps * ROW_LENGTH);
}

void ifs_replace_map(Value *values, int index, const IfsMap *map) {
  int n = 0, kept = 0;
  const IfsMap *old = ifs_maps(values, &n);
  IfsMap maps[IFS_MAX_MAPS + 1];
  for (int i = 0; i <= n; i++) {
    if (i == index && map)
      maps[kept++] = *map;
    else if (i != index && i < n)
      maps[kept++] = old[i];
  }
  if (kept >= 1 && kept <= IFS_MAX_MAPS)
    ifs_set_maps(values, maps, kept);
}

static gboolean map_is_spatial(const IfsMap *map) {
  return map->matrix[0][2] != 0 || map->matrix[1][2] != 0 || map->matrix[2][0] != 0 ||
         map->matrix[2][1] != 0 || map->matrix[2][2] != 0 || map->offset[2] != 0;
}

gboolean ifs_is_spatial(const Value *values) {
  int n = 0;
  const IfsMap *maps = ifs_maps(values, &n);
  for (int i = 0; i < n; i++)
    if (map_is_spatial(&maps[i]))
      return TRUE;
  return FALSE;
}

static gboolean parse_row(double *row, int n) {
  if (n == ROW_LENGTH - 1) {
    row[n] = IFS_BY_AREA;
    return TRUE;
  }
  if (n != 6 && n != 7)
    return FALSE;
  const Affine affine = affine_planar(row[0], row[1], row[2], row[3], row[4], row[5]);
  const IfsMap map = ifs_map_of_affine(&affine, n == 7 ? row[6] : IFS_BY_AREA);
  memcpy(row, &map, sizeof map);
  return TRUE;
}

gboolean ifs_map_of_row(const double *row, int n, IfsMap *map) {
  double whole[ROW_LENGTH] = {0};
  memcpy(whole, row, MIN(n, ROW_LENGTH) * sizeof(double));
  const gboolean is_map = n == ROW_LENGTH || parse_row(whole, n);
  memcpy(map, whole, sizeof whole);
  return is_map;
}

static int shorten_row(double *row) {
  IfsMap map;
  memcpy(&map, row, sizeof map);
  const int unweighted = map.weight == IFS_BY_AREA;
  if (map_is_spatial(&map))
    return ROW_LENGTH - unweighted;
  const double planar[] = {map.matrix[0][0], map.matrix[0][1], map.matrix[1][0], map.matrix[1][1],
                           map.offset[0],    map.offset[1],    map.weight};
  memcpy(row, planar, sizeof planar);
  return (int)G_N_ELEMENTS(planar) - unweighted;
}

/* The factor on area in the plane, or its like in space. */
static double area_factor(const IfsMap *map) {
  const double(*m)[3] = map->matrix;
  const double planar = m[0][0] * m[1][1] - m[0][1] * m[1][0];
  if (!map_is_spatial(map))
    return fabs(planar);
  return pow(fabs(planar * m[2][2] - (m[0][0] * m[1][2] - m[0][2] * m[1][0]) * m[2][1] +
                  (m[0][1] * m[1][2] - m[0][2] * m[1][1]) * m[2][0]),
             2.0 / 3);
}

static void fill_weights(const IfsMap *maps, int n, double *weights) {
  double largest = 1e-100;
  for (int i = 0; i < n; i++)
    largest = MAX(largest, area_factor(&maps[i]));
  /* A map that flattens the plane, like a fern's stem, still needs some points. */
  for (int i = 0; i < n; i++)
    weights[i] = maps[i].weight >= 0 ? maps[i].weight : MAX(area_factor(&maps[i]), largest / 100);
}

static void build(const Value *values, guint64 seed G_GNUC_UNUSED, AffineSet *set) {
  *set = (AffineSet){.is_spatial = ifs_is_spatial(values)};
  const IfsMap *maps = ifs_maps(values, &set->n_maps);
  fill_weights(maps, set->n_maps, set->weights);
  for (int i = 0; i < set->n_maps; i++)
    set->maps[i] = ifs_map_affine(&maps[i]);
}

static char *summarize(const Value *values) {
  int n = 0;
  ifs_maps(values, &n);
  g_autofree char *maps = g_strdup_printf(ngettext(", %d map", ", %d maps", n), n);
  return g_strconcat(maps, ifs_is_spatial(values) ? ", 3-D" : "", NULL);
}

static gboolean check(const Value *values, GError **error) {
  int n = 0;
  const IfsMap *maps = ifs_maps(values, &n);
  for (int i = 0; i < n; i++)
    if (maps[i].weight < 0 && maps[i].weight != IFS_BY_AREA)
      return fail_input(error, _("maps: the weight of map %d is negative; use 0 or more"), i + 1);
  return n > 0 || fail_input(error, _("maps must have at least one row"));
}

gboolean ifs_matrix_contracts(const double *row) {
  const Affine affine = affine_planar(row[0], row[1], row[2], row[3], 0, 0);
  return affine_stretch(&affine) < 1;
}

/* Whether a row's numbers make two good maps of the plane, the second beginning at `second`. */
static gboolean splits_in_two(const double *row, int second) {
  const double *other = row + second;
  return ifs_matrix_contracts(row) && ifs_matrix_contracts(other) &&
         (row[0] * row[3] != row[1] * row[2] || other[0] * other[3] != other[1] * other[2]);
}

/* Two maps of the plane without a ; between them have as many numbers as one map of space. */
static char *doubt(const Value *values) {
  int n = 0, n_spatial = 0;
  const IfsMap *maps = ifs_maps(values, &n);
  for (int i = 0; i < n; i++)
    n_spatial += map_is_spatial(&maps[i]);
  for (int i = 0; i < n; i++) {
    double row[ROW_LENGTH];
    memcpy(row, &maps[i], sizeof row);
    const Affine affine = ifs_map_affine(&maps[i]);
    const gboolean is_odd =
        n_spatial == 1 || area_factor(&maps[i]) == 0 || affine_stretch(&affine) > 1.0001;
    if (map_is_spatial(&maps[i]) && is_odd &&
        (splits_in_two(row, 6) || (maps[i].weight != IFS_BY_AREA && splits_in_two(row, 7))))
      return g_strdup_printf(
          _("maps: row %d is read as one 3-D map; if it is two maps of the plane, "
            "put a ; between them"),
          i + 1);
  }
  return NULL;
}

static IfsMap turned_map(double scale_x, double scale_y, double angle, Point offset) {
  const double c = cos(angle), s = sin(angle), fine = 1e-4;
  const Affine affine =
      affine_planar(number_round(scale_x * c, fine), number_round(-scale_y * s, fine),
                    number_round(scale_x * s, fine), number_round(scale_y * c, fine),
                    number_round(offset.x, fine), number_round(offset.y, fine));
  return ifs_map_of_affine(&affine, IFS_BY_AREA);
}

/* It scales, turns about the y axis by `spin`, and then leans by `lean` about the z axis. */
static IfsMap leaning_map(double scale, double spin, double lean, Vector offset) {
  const double matrix[3][3] = {{cos(lean) * cos(spin), -sin(lean), cos(lean) * sin(spin)},
                               {sin(lean) * cos(spin), cos(lean), sin(lean) * sin(spin)},
                               {-sin(spin), 0, cos(spin)}};
  IfsMap map = {.weight = IFS_BY_AREA};
  for (int row = 0; row < 3; row++) {
    for (int column = 0; column < 3; column++)
      map.matrix[row][column] = number_round(scale * matrix[row][column], 1e-4);
    map.offset[row] = number_round(offset.of[row], 1e-4);
  }
  return map;
}

/* A trunk that winds upward, and sets copies of the whole along its way: cones, shells and
 * cabbages. */
static void invent_in_space(Value *values, Random *random) {
  IfsMap maps[3];
  const int n = 2 + random_below(random, 2);
  const double trunk = random_between(random, 0.88, 0.975), spin = random_between(random, 0.3, 2.9);
  const double lean = random_chance(random, 0.3) ? random_between(random, 0, 0.25) : 0;
  maps[0] =
      leaning_map(trunk, spin, lean, (Vector){.y = (1 - trunk) * random_between(random, 0.6, 2.5)});
  for (int i = 1; i < n; i++) {
    const double scale = sqrt((1 - trunk * trunk) / (n - 1)) * random_between(random, 0.9, 1.15);
    const double own_spin = random_between(random, -G_PI, G_PI),
                 own_lean = random_between(random, 0.3, 2.2);
    const double side = i == 1 ? 1 : -1, distance = random_between(random, 0.3, 1);
    maps[i] = leaning_map(scale, own_spin, -side * own_lean, (Vector){.x = side * distance});
  }
  ifs_set_maps(values, maps, n);
}

/* One large, gently turning map and a few small ones make spirals and plants; maps of like size
 * make dragons. Wholly random matrices make smudges. */
static void invent(Value *values, gboolean in_space, Random *random) {
  if (in_space) {
    invent_in_space(values, random);
    return;
  }
  IfsMap maps[4];
  const int n = 2 + random_below(random, 3);
  const gboolean has_trunk = random_chance(random, 0.6);
  const double trunk = random_between(random, 0.78, 0.95);
  const double area = random_between(random, 0.7, 1);
  for (int i = 0; i < n; i++) {
    const double share = has_trunk ? (1 - trunk * trunk) / (n - 1) : 1.0 / n;
    const gboolean is_trunk = has_trunk && i == 0;
    const double scale = is_trunk ? trunk : sqrt(area * share) * random_between(random, 0.85, 1.1);
    const double squash = random_chance(random, 0.3) ? random_between(random, 0.7, 1) : 1;
    const double flip = !is_trunk && random_chance(random, 0.25) ? -1 : 1;
    const double angle = random_between(random, -1, 1) * (is_trunk ? 1.3 : G_PI);
    const double x = random_between(random, -1, 1), y = random_between(random, -1, 1);
    maps[i] = turned_map(scale * flip, scale * (is_trunk ? 1 : squash), angle, (Point){x, y});
  }
  ifs_set_maps(values, maps, n);
}

static void vary(Value *values, double strength, Random *random) {
  int n = 0;
  const IfsMap *old = ifs_maps(values, &n);
  IfsMap maps[IFS_MAX_MAPS];
  double reach = 0;
  for (int i = 0; i < n; i++)
    reach = MAX(reach, hypot(old[i].offset[0], old[i].offset[1]));
  for (int i = 0; i < n; i++) {
    maps[i] = old[i];
    for (int j = 0; j < 6; j++) {
      double *number = j < 4 ? &maps[i].matrix[j / 2][j % 2] : &maps[i].offset[j - 4];
      const double nudge = random_between(random, -0.2, 0.2) * strength * (j < 4 ? 1 : reach);
      *number = number_round(*number + nudge, 1e-4);
    }
  }
  ifs_set_maps(values, maps, n);
}

static void blend_row(const double *const rows[N_ANCHORS], const Curve *curve, double *row) {
  Affine maps[N_ANCHORS];
  double weights[N_ANCHORS];
  for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++) {
    maps[anchor] = ifs_map_affine((const IfsMap *)rows[anchor]);
    weights[anchor] = ((const IfsMap *)rows[anchor])->weight;
  }
  const Affine blend = affine_blend(maps, curve);
  *(IfsMap *)row = ifs_map_of_affine(&blend, curve_value(curve, weights));
}

/* A map that only `other` has is there without any weight, and so fades in. */
static void liken(Value *values, const Value *other, guint64 seed G_GNUC_UNUSED) {
  int n = 0, n_other = 0;
  const IfsMap *own = ifs_maps(values, &n), *others = ifs_maps(other, &n_other);
  gboolean is_alike = n == n_other;
  for (int i = 0; is_alike && i < n; i++)
    is_alike = (own[i].weight == IFS_BY_AREA) == (others[i].weight == IFS_BY_AREA);
  if (is_alike)
    return;
  IfsMap maps[IFS_MAX_MAPS];
  double weights[IFS_MAX_MAPS] = {0}, sum = 1e-300;
  fill_weights(own, n, weights);
  for (int i = 0; i < n; i++)
    sum += weights[i];
  for (int i = 0; i < MAX(n, n_other); i++) {
    maps[i] = i < n ? own[i] : others[i];
    maps[i].weight = weights[i] / sum;
  }
  ifs_set_maps(values, maps, MAX(n, n_other));
}

static const Param params[] = {
    [IFS_MAPS] = {"maps", N_("Maps"),
                  N_("Affine maps, weighted by area unless a weight is given; a 3-D map has nine "
                     "matrix values and three offsets"),
                  "0 0 0 0.16 0 0 0.01;0.85 0.04 -0.04 0.85 0 1.6 0.85;"
                  "0.2 -0.26 0.23 0.22 0 1.6 0.07;-0.15 0.28 0.26 0.24 0 0.44 0.07",
                  .type = PARAM_LIST, .range = {-1e6, 1e6}, .max_length = IFS_MAX_MAPS,
                  .row_length = ROW_LENGTH, .row_help = "a b c d e f [p]", .parse_row = parse_row,
                  .shorten_row = shorten_row, .blend_row = blend_row, .control = CONTROL_MAPS},
};

const System system_ifs = {
    .name = "ifs",
    .label = N_("Affine maps (IFS)"),
    .other_names = "affinemaps iteratedfunctionsystem",
    .formula = "x′ = a x + b y + e\ny′ = c x + d y + f",
    .spatial_formula = "x′ = xx·x + xy·y + xz·z + (+x)\ny′ = yx·x + yy·y + yz·z + (+y)\n"
                       "z′ = zx·x + zy·y + zz·z + (+z)",
    .params = params,
    .n_params = G_N_ELEMENTS(params),
    .kind = &kind_affine,
    .is_taken_as_seen = TRUE,
    .compile = affine_compile,
    .affine_maps = build,
    .is_spatial = ifs_is_spatial,
    .check = check,
    .doubt = doubt,
    .invent = invent,
    .vary = vary,
    .liken = liken,
    .summarize = summarize,
};
