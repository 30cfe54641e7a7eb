#include "support.h"

#include <complex.h>

gboolean use_level(CpuLevel level) {
  if (level > cpu_best_level())
    return FALSE;
  g_assert_true(cpu_force_level(cpu_level_name(level), NULL));
  return TRUE;
}

Scene *scene_of(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *settings = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_test_message("%.160s", settings);
  Scene *scene = scene_new(NULL);
  scene_set_all(scene, "size=15x15|supersample=1|iterations=2M");
  scene_set_all(scene, settings);
  return scene;
}

static const Value *value_of(const Scene *scene, const char *key) {
  const int index = scene_find(scene, key);
  g_assert_cmpint(index, >=, 0);
  return &scene->values[index];
}

double number_of(const Scene *scene, const char *key) {
  return value_of(scene, key)->number;
}

Figure *figure_of(const Scene *scene) {
  g_autoptr(GError) error = NULL;
  Figure *figure = scene_survey(scene, &error);
  g_assert_no_error(error);
  return figure;
}

Run *run_of(const Scene *scene, const RunOptions *options) {
  g_autoptr(GError) error = NULL;
  Run *run = run_new(scene, options, &error);
  g_assert_no_error(error);
  return run;
}

static const PointRun *point_run_of(const Run *run) {
  g_assert_true(renderer_of(run->scene) == &point_renderer);
  return (const PointRun *)run;
}

const BatchPlan *plan_of(const Run *run) {
  return &point_run_of(run)->plan;
}

Range speeds_of(const Scene *scene, Figure *figure) {
  g_autoptr(Run) run = run_of(scene, &(RunOptions){.figure = figure});
  return plan_of(run)->tints.speeds;
}

int n_threads_of(const Run *run) {
  return point_run_of(run)->counts->n_tallies;
}

Program *program_of(const Scene *scene) {
  g_autoptr(GError) error = NULL;
  Program *program = scene_compile(scene, &error);
  g_assert_no_error(error);
  return program;
}

void look_at(Scene *scene, Point center, double span) {
  scene_edit(scene, SCENE_CENTER_X)->number = center.x;
  scene_edit(scene, SCENE_CENTER_Y)->number = center.y;
  scene_edit(scene, SCENE_SPAN)->number = span;
}

double plain_random(guint64 *state) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return (double)(*state >> 11) * 0x1p-53;
}

Histogram *histogram_new(int width, int height) {
  const gsize cells = (gsize)width * height;
  Histogram *histogram = g_new(Histogram, 1);
  *histogram = (Histogram){width, height, g_new0(guint64, cells), g_new0(guint64, cells)};
  return histogram;
}

void histogram_free(Histogram *histogram) {
  g_free(histogram->hits);
  g_free(histogram->tints);
  g_free(histogram);
}

Histogram *histogram_so_far(Run *run) {
  const Counts *counts = run_counts(run);
  Histogram *histogram = histogram_new(counts->width, counts->rows);
  for (int row = 0; row < counts->rows; row++) {
    const gsize first = (gsize)row * counts->width;
    counts_read_row(counts, CHANNEL_HITS, row, histogram->hits + first);
    if (counts->n_channels > CHANNEL_TINTS)
      counts_read_row(counts, CHANNEL_TINTS, row, histogram->tints + first);
  }
  for (int i = 0; i < counts->width * counts->rows; i++)
    histogram->total += histogram->hits[i];
  return histogram;
}

Histogram *histogram_of(const Scene *scene, const RunOptions *options) {
  g_autoptr(Run) run = run_of(scene, options);
  run_finish(run);
  return histogram_so_far(run);
}

Histogram *histogram_with_pauses(const Scene *scene) {
  g_autoptr(Run) run = run_of(scene, NULL);
  for (guint64 target = 1; run->position < run_goal(run); target = 3 * target + 1)
    run_advance(run, MIN(target, run_goal(run)), G_MAXINT64, NULL);
  return histogram_so_far(run);
}

void histogram_add(Histogram *histogram, const Histogram *part, int top) {
  for (int i = 0; i < part->width * part->height; i++) {
    histogram->hits[top * part->width + i] += part->hits[i];
    histogram->tints[top * part->width + i] += part->tints[i];
  }
  histogram->total += part->total;
}

void histogram_plot(Histogram *histogram, const View *view, Point point, guint64 tint) {
  const double scale = MIN(histogram->width, histogram->height) / view->span;
  double complex offset = point.x - view->center.x + I * (point.y - view->center.y) * view->stretch;
  if (view->rotation != 0)
    offset *= cexp(I * view->rotation * G_PI / 180);
  const double column = histogram->width / 2.0 + creal(offset) * scale;
  const double row = histogram->height / 2.0 - cimag(offset) * scale;
  if (!(column >= 0 && column < histogram->width && row >= 0 && row < histogram->height))
    return;
  const int cell = (int)row * histogram->width + (int)column;
  histogram->hits[cell]++;
  histogram->tints[cell] += tint;
  histogram->total++;
}

double histogram_distance(const Histogram *a, const Histogram *b) {
  g_assert_true(a->total > 0 && b->total > 0);
  double sum = 0;
  for (int i = 0; i < a->width * a->height; i++)
    sum += fabs((double)a->hits[i] / (double)a->total - (double)b->hits[i] / (double)b->total);
  return sum / 2;
}

void assert_same_counts(const Histogram *a, const Histogram *b) {
  g_assert_cmpint(a->width, ==, b->width);
  g_assert_cmpint(a->height, ==, b->height);
  g_assert_cmpuint(a->total, ==, b->total);
  for (int i = 0; i < a->width * a->height; i++) {
    g_assert_cmpuint(a->hits[i], ==, b->hits[i]);
    g_assert_cmpuint(a->tints[i], ==, b->tints[i]);
  }
}

void assert_same_distribution(const Histogram *a, const Histogram *b) {
  g_assert_cmpuint(MIN(a->total, b->total), >, 2000);
  const double n = (double)a->total, m = (double)b->total;
  double chi_square = 0, cells = 0;
  for (int i = 0; i < a->width * a->height; i++) {
    const double both = (double)(a->hits[i] + b->hits[i]);
    /* Cells too faint for the smaller sample count as if it expected five hits there. */
    const double variance = MAX(both / (n + m), 5 / MIN(n, m)) * (1 / n + 1 / m);
    chi_square += pow((double)a->hits[i] / n - (double)b->hits[i] / m, 2) / variance;
    cells += both > 0;
  }
  /* Six standard deviations, and half again for what successive points have in common. */
  g_assert_cmpfloat(chi_square, <, 1.5 * (cells + 6 * sqrt(2 * cells)));
}

static Point polynomial(const PlainMap *map, double x, double y) {
  const int terms = (map->degree + 1) * (map->degree + 2) / 2;
  double xs[6] = {1}, ys[6] = {1};
  for (int i = 1; i <= map->degree; i++) {
    xs[i] = xs[i - 1] * x;
    ys[i] = ys[i - 1] * y;
  }
  Point next = {0, 0};
  for (int i = 0; i < terms; i++) {
    next.x += map->k[i] * xs[map->x_powers[i]] * ys[map->y_powers[i]];
    next.y += map->k[terms + i] * xs[map->x_powers[i]] * ys[map->y_powers[i]];
  }
  return next;
}

static Point clifford(const PlainMap *map, double x, double y) {
  const double a = map->k[0], b = map->k[1], c = map->k[2], d = map->k[3];
  return (Point){sin(a * y) + c * cos(a * x), sin(b * x) + d * cos(b * y)};
}

static Point de_jong(const PlainMap *map, double x, double y) {
  const double a = map->k[0], b = map->k[1], c = map->k[2], d = map->k[3];
  return (Point){sin(a * y) - cos(b * x), sin(c * x) - cos(d * y)};
}

static Point svensson(const PlainMap *map, double x, double y) {
  const double a = map->k[0], b = map->k[1], c = map->k[2], d = map->k[3];
  return (Point){d * sin(a * x) - sin(b * y), c * cos(a * x) + cos(b * y)};
}

static Point bedhead(const PlainMap *map, double x, double y) {
  const double a = map->k[0], b = map->k[1];
  return (Point){y * sin(x * y / b) + cos(a * x - y), x + sin(y) / b};
}

static Point fractal_dream(const PlainMap *map, double x, double y) {
  const double a = map->k[0], b = map->k[1], c = map->k[2], d = map->k[3];
  return (Point){sin(b * y) + c * sin(b * x), sin(a * x) + d * sin(a * y)};
}

static Point hopalong(const PlainMap *map, double x, double y) {
  const double a = map->k[0], b = map->k[1], c = map->k[2];
  return (Point){y - ((x > 0) - (x < 0)) * sqrt(fabs(b * x - c)), a - x};
}

static Point gumowski_mira(const PlainMap *map, double x, double y) {
  const double a = map->k[0], b = map->k[1], mu = map->k[2];
  const double u = y + a * (1 - b * y * y) * y + mu * x + 2 * (1 - mu) * x * x / (1 + x * x);
  return (Point){u, -x + mu * u + 2 * (1 - mu) * u * u / (1 + u * u)};
}

static Point ikeda(const PlainMap *map, double x, double y) {
  const double u = map->k[0], t = 0.4 - 6 / (1 + x * x + y * y);
  return (Point){1 + u * (x * cos(t) - y * sin(t)), u * (x * sin(t) + y * cos(t))};
}

static Point symmetric_icon(const PlainMap *map, double x, double y) {
  const double *k = map->k;
  const double complex z = x + I * y;
  double complex power = 1;
  for (int i = 1; i < map->degree; i++)
    power *= z;
  const double complex next =
      (k[0] + k[1] * (x * x + y * y) + k[2] * creal(power * z) + I * k[4]) * z + k[3] * conj(power);
  return (Point){creal(next), cimag(next)};
}

static void read_polynomial(PlainMap *map, const Scene *scene) {
  static const char *const orders[] = {
      "1 x xx xy y yy", "1 x xx xxx xxy xy xyy y yy yyy",
      "1 x xx xxx xxxx xxxy xxy xxyy xy xyy xyyy y yy yyy yyyy",
      ("1 x xx xxx xxxx xxxxx xxxxy xxxy xxxyy xxy xxyy xxyyy xy xyy xyyy xyyyy y yy yyy yyyy "
       "yyyyy")};
  int term = 0;
  for (const char *at = orders[map->degree - 2]; *at; at++) {
    term += *at == ' ';
    map->x_powers[term] += *at == 'x';
    map->y_powers[term] += *at == 'y';
  }
  for (int i = 0; i < 2 * (term + 1); i++) {
    g_autofree char *key = g_strdup_printf("a%d", i);
    map->k[i] = number_of(scene, key);
  }
}

PlainMap plain_map_of(const Scene *scene) {
  static const struct {
    const char *name;
    Point (*step)(const PlainMap *map, double x, double y);
    const char *keys[6];
  } formulas[] = {
      {"quadratic", polynomial},
      {"polynomial", polynomial},
      {"clifford", clifford, {"a", "b", "c", "d"}},
      {"de-jong", de_jong, {"a", "b", "c", "d"}},
      {"svensson", svensson, {"a", "b", "c", "d"}},
      {"bedhead", bedhead, {"a", "b"}},
      {"fractal-dream", fractal_dream, {"a", "b", "c", "d"}},
      {"hopalong", hopalong, {"a", "b", "c"}},
      {"gumowski-mira", gumowski_mira, {"a", "b", "mu"}},
      {"ikeda", ikeda, {"u"}},
      {"symmetric-icon", symmetric_icon, {"lambda", "alpha", "beta", "gamma", "omega"}},
  };
  PlainMap map = {.degree = scene_find(scene, "degree") < 0 ? 2 : (int)number_of(scene, "degree"),
                  .start = {number_of(scene, "start-x"), number_of(scene, "start-y")}};
  for (gsize i = 0; i < G_N_ELEMENTS(formulas); i++) {
    if (strcmp(formulas[i].name, scene->system->name) != 0)
      continue;
    map.step = formulas[i].step;
    for (int j = 0; formulas[i].keys[j]; j++)
      map.k[j] = number_of(scene, formulas[i].keys[j]);
  }
  if (!map.step)
    g_error("%s needs a plain formula here", scene->system->name);
  if (map.step == polynomial)
    read_polynomial(&map, scene);
  return map;
}

/* Plots `points` more of the orbit at `at`; if `length` is set, new orbits that long instead. */
static Histogram *plain_map_histogram(const PlainMap *map, const View *view, Point *at, int length,
                                      int points, guint64 random) {
  Histogram *histogram = histogram_new(15, 15);
  for (int i = 0; i < points; i++) {
    if (length && i % length == 0) {
      at->x = map->start.x + 2e-9 * (plain_random(&random) - 0.5);
      at->y = map->start.y + 2e-9 * (plain_random(&random) - 0.5);
    }
    *at = map->step(map, at->x, at->y);
    histogram_plot(histogram, view, *at, 0);
  }
  return histogram;
}

void assert_map_matches_plain_loop(const Scene *scene, CpuLevel first) {
  enum { HALF = 400000 / SLOWDOWN, SETTLING = 100000 };
  const PlainMap map = plain_map_of(scene);
  const gboolean wanders = map.step == hopalong || (map.step == gumowski_mira && map.k[0] == 0);
  const int length = wanders ? (int)number_of(scene, "orbit-length") : 0;
  g_autoptr(Figure) figure = figure_of(scene);
  const View view = figure_view(figure, scene);
  Point at = map.start;
  for (int i = 0; i < SETTLING && !wanders; i++)
    at = map.step(&map, at.x, at.y);
  /* How fast a map mixes is not known beforehand, so two halves tell what chance can do. */
  g_autoptr(Histogram) plain = NULL;
  double noise = 1;
  int effort = 1;
  for (;; effort *= 4) {
    g_assert_cmpint(effort, <=, 256);
    g_clear_pointer(&plain, histogram_free);
    plain = plain_map_histogram(&map, &view, &at, length, HALF * effort, 1);
    g_autoptr(Histogram) other = plain_map_histogram(&map, &view, &at, length, HALF * effort, 2);
    noise = histogram_distance(plain, other);
    histogram_add(plain, other, 0);
    if (noise < 0.04 * sqrt(SLOWDOWN))
      break;
  }
  const double plotted = 2.0 * HALF * effort, points = 0x1p17 + 0x1p20 * effort;
  g_assert_cmpfloat((double)plain->total, >, plotted * (wanders ? 0.97 : 0.999));

  g_autoptr(Scene) counted = scene_copy(scene);
  scene_edit(counted, SCENE_ITERATIONS)->number = points;
  for (CpuLevel level = first; use_level(level); level++) {
    g_autoptr(Histogram) drawn = histogram_of(counted, &(RunOptions){.figure = figure});
    const double distance = histogram_distance(drawn, plain);
    g_test_message("distance %.4f, noise %.4f", distance, noise);
    g_assert_cmpfloat(distance, <, 1.5 * noise + 0.01);
    g_assert_cmpfloat_with_epsilon((double)drawn->total / points, (double)plain->total / plotted,
                                   wanders ? 0.02 : 0.001);
  }
}

static void read_rule(PlainGame *game, const Scene *scene) {
  const int n = game->corners;
  g_autofree char *name = scene_format(scene, scene_find(scene, "rule"));
  const int rule = (int)g_ascii_strtoll(name, NULL, 10);
  const int offsets[] = {[2] = 0, n / 2, n - 1, 1, n / 2, n - 1, 1};
  if (rule >= 2)
    game->forbidden[rule >= 6][offsets[rule]] = TRUE;
  for (int age = 0; age < 2 && rule == 0 && n > 0; age++) {
    int length = 0;
    const double *list =
        value_list(value_of(scene, age ? "forbid-second-last" : "forbid-last"), &length);
    for (int i = 0; i < length; i++)
      game->forbidden[age][((int)list[i] + 64 * n) % n] = TRUE;
    game->after_repeat = number_of(scene, "after-repeat") != 0;
  }
}

static void read_chaos_game(PlainGame *game, const Scene *scene) {
  const int n = game->n_maps = game->corners = (int)number_of(scene, "corners");
  int n_positions = 0, n_weights = 0;
  const Point *positions = (const Point *)value_list(value_of(scene, "positions"), &n_positions);
  const double *weights = value_list(value_of(scene, "weights"), &n_weights);
  double complex targets[AFFINE_MAX_MAPS], center = 0;
  for (int i = 0; i < n; i++) {
    targets[i] =
        n_positions ? positions[i].x + I * positions[i].y : I * cexp(-2 * G_PI * I * i / n);
    center += targets[i] / n;
  }
  for (int i = 0; i < n && number_of(scene, "midpoints") != 0; i++)
    targets[game->n_maps++] = (targets[i] + targets[(i + 1) % n]) / 2;
  if (number_of(scene, "center-target") != 0)
    targets[game->n_maps++] = center;
  /* z' = target + factor (z - target) */
  const double complex factor =
      (1 - number_of(scene, "multiplier")) * cexp(I * number_of(scene, "twist") * G_PI / 180);
  for (int i = 0; i < game->n_maps; i++) {
    const double complex offset = (1 - factor) * targets[i];
    const double map[3][4] = {{creal(factor), -cimag(factor), 0, creal(offset)},
                              {cimag(factor), creal(factor), 0, cimag(offset)}};
    memcpy(game->maps[i], map, sizeof map);
    game->weights[i] = i < n_weights ? weights[i] : 1;
  }
  read_rule(game, scene);
}

static void read_ifs(PlainGame *game, const Scene *scene) {
  enum { ROW = 13 }; /* nine matrix values, three offsets and the weight */
  int length = 0;
  const double *row = value_list(value_of(scene, "maps"), &length);
  game->n_maps = length / ROW;
  for (int i = 0; i < game->n_maps; i++, row += ROW) {
    for (int j = 0; j < 12; j++)
      game->maps[i][j / 4][j % 4] = j % 4 < 3 ? row[j / 4 * 3 + j % 4] : row[9 + j / 4];
    game->weights[i] = row[12] >= 0 ? row[12] : fabs(row[0] * row[4] - row[1] * row[3]);
    if (row[8] != 0) {
      sincos(number_of(scene, "turn") * G_PI / 180, &game->sideways[1], &game->sideways[0]);
      sincos(number_of(scene, "tilt") * G_PI / 180, &game->forward[1], &game->forward[0]);
    }
  }
}

PlainGame *plain_game_new(const Scene *scene) {
  PlainGame *game = g_new0(PlainGame, 1);
  game->sideways[0] = game->forward[0] = 1;
  (scene_find(scene, "maps") < 0 ? read_chaos_game : read_ifs)(game, scene);
  for (int i = 0; i < game->n_maps; i++)
    game->total_weight += game->weights[i];
  for (int i = 0; i < 1000; i++)
    plain_game_step(game);
  return game;
}

gboolean plain_game_allows(const PlainGame *game, int last, int second_last, int pick) {
  const int n = game->corners, earlier[] = {last, second_last};
  if (n == 0 || (game->after_repeat && last != second_last))
    return TRUE;
  /* Corners count offsets among corners, and midpoints among midpoints. */
  for (int age = 0; age < 2; age++)
    if (game->forbidden[age][(pick + 2 * n - earlier[age]) % n] && pick / n == earlier[age] / n)
      return FALSE;
  return TRUE;
}

void plain_game_apply(const PlainGame *game, int pick, double point[3]) {
  const double x = point[0], y = point[1], z = point[2];
  for (int i = 0; i < 3; i++) {
    const double *row = game->maps[pick][i];
    point[i] = row[0] * x + row[1] * y + row[2] * z + row[3];
  }
}

Point plain_game_step(PlainGame *game) {
  int pick = 0;
  do {
    double left = plain_random(&game->random) * game->total_weight;
    pick = 0;
    for (int i = 0; i < game->n_maps - 1; i++) {
      left -= game->weights[i];
      pick += left >= 0;
    }
  } while (!plain_game_allows(game, game->last, game->second_last, pick));
  game->second_last = game->last;
  game->last = pick;
  plain_game_apply(game, pick, game->at);
  const double *at = game->at, depth = game->sideways[0] * at[2] - game->sideways[1] * at[0];
  return (Point){game->sideways[0] * at[0] + game->sideways[1] * at[2],
                 game->forward[0] * at[1] - game->forward[1] * depth};
}

Histogram *plain_game_histogram(const Scene *scene, const View *view, Range speeds, int points) {
  g_autofree PlainGame *game = plain_game_new(scene);
  Histogram *histogram = histogram_new(scene_width(scene), scene_height(scene));
  const ColorBy color_by = (ColorBy)number_of(scene, "color-by");
  Point before = plain_game_step(game);
  for (int i = 0; i < points; i++) {
    const Point at = plain_game_step(game);
    double share = 0;
    if (color_by == COLOR_BY_CORNER)
      share = game->last / (game->n_maps - 1.0);
    else if (color_by == COLOR_BY_SPEED)
      share = (hypot(at.x - before.x, at.y - before.y) - speeds.low) / (speeds.high - speeds.low);
    histogram_plot(histogram, view, at, (guint64)CLAMP(share * 256, 0, 255));
    before = at;
  }
  return histogram;
}

void assert_same_tints(const Histogram *a, const Histogram *b) {
  int compared = 0;
  for (int i = 0; i < a->width * a->height; i++) {
    const double n = (double)a->hits[i], m = (double)b->hits[i];
    if (MIN(n, m) < 50)
      continue;
    /* Tints from 0 to 255 deviate by 128 at most. */
    g_assert_cmpfloat_with_epsilon((double)a->tints[i] / n, (double)b->tints[i] / m,
                                   1 + 4.5 * 128 * sqrt(1 / n + 1 / m));
    compared++;
  }
  g_assert_cmpint(compared, >=, 10);
}
