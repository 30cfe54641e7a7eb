#include "engine/figure.h"

#include "base/error.h"
#include "base/number.h"
#include "engine/mixing.h"

enum {
  QUICK_MAP_SETTLING = 1 << 20, /* chaos can last this long and still end */
  SLOW_MAP_SETTLING = 1 << 16,
  LONGEST_WARM_UP = 4096,
  WANDERING_SURVEY_STEPS = 1 << 19,
};

static const double frame_margin = 0.05, start_scatter = 1e-7;

static gboolean advance(Orbit *orbit, const Dynamics *dynamics, int steps, OrbitPoint *points,
                        int *taken, GError **error) {
  const int done = orbit_advance(orbit, dynamics, steps, points);
  *taken += done;
  if (done == steps)
    return TRUE;
  g_autofree char *count = number_format_count(*taken + 1);
  return fail(error, STIPPLE_ERROR_DIVERGES,
              _("the orbit diverges: it flies off to infinity at step %s"), count);
}

static void add_outline(GArray *outline, const OrbitPoint *points, int n) {
  const guint first = outline->len;
  g_array_set_size(outline, first + n);
  for (int i = 0; i < n; i++)
    g_array_index(outline, Point, first + i) = (Point){points[i].x, points[i].y};
}

static Bounds bounds_of(const GArray *outline) {
  Bounds bounds = BOUNDS_EMPTY;
  for (guint i = 0; i < outline->len; i++)
    bounds_add(&bounds, g_array_index(outline, Point, i));
  return bounds;
}

static int compare_doubles(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static Range middle_range(double *numbers, int n, double tail) {
  qsort(numbers, n, sizeof(double), compare_doubles);
  const int cut = (int)(n * tail);
  return (Range){numbers[cut], numbers[n - 1 - cut]};
}

static void measure_speeds(Figure *figure) {
  enum { N = 1021 };
  double speeds[N];
  for (int i = 0; i < N; i++) {
    const OrbitPoint *from = figure->samples + i * 61 % (figure->n_samples - 1);
    speeds[i] = hypot(from[1].x - from->x, from[1].y - from->y);
  }
  figure->speeds = middle_range(speeds, N, 0.02);
}

static int steps_to_grow(double factor, double exponent) {
  return exponent > 0 ? (int)CLAMP(log(factor) / exponent, 32, LONGEST_WARM_UP) : LONGEST_WARM_UP;
}

/* Maps that enlarge throw rare points very far, and framing those would shrink the rest to a dot.
 */
static void drop_outliers(GArray *outline) {
  enum { N = 4096 };
  double xs[N], ys[N];
  for (guint i = 0; i < N; i++) {
    const Point point = g_array_index(outline, Point, i * (gsize)(outline->len / N));
    xs[i] = point.x;
    ys[i] = point.y;
  }
  const Range x = middle_range(xs, N, 0.01), y = middle_range(ys, N, 0.01);
  const double slack = 0.5 * MAX(x.high - x.low, y.high - y.low);
  for (guint i = outline->len; i-- > 0;) {
    const Point p = g_array_index(outline, Point, i);
    if (p.x < x.low - slack || p.x > x.high + slack || p.y < y.low - slack || p.y > y.high + slack)
      g_array_remove_index_fast(outline, i);
  }
}

/* The tips of a figure are where one map repeats, which a short orbit never quite reaches. */
static void add_tips(const Figure *figure, GArray *outline) {
  const AffineSet *set = &figure->dynamics.picks->set;
  gboolean done[AFFINE_MAX_MAPS] = {0};
  for (const OrbitPoint *at = figure->samples; at < figure->samples + figure->n_samples; at++) {
    const int map = at->last;
    if (done[map] || at->second != map)
      continue;
    done[map] = TRUE;
    const double stretch = affine_stretch(&set->maps[map]);
    if (stretch > 0.97 || !affine_allows(set, map, map, map))
      continue;
    double tip[3] = {at->x, at->y, at->z};
    for (int i = steps_to_grow(1e17, -log(stretch)); i > 0; i--)
      affine_apply(&set->maps[map], tip);
    g_array_append_val(outline, ((Point){tip[0], tip[1]}));
  }
}

static gboolean survey_affine(Figure *figure, GArray *outline, GError **error) {
  const AffineSet *set = &figure->dynamics.picks->set;
  double total = 0, shrinking = 0, largest = 0;
  for (int i = 0; i < set->n_maps; i++) {
    const double stretch = set->weights[i] > 0 ? affine_stretch(&set->maps[i]) : 0;
    total += set->weights[i];
    shrinking -= set->weights[i] * log(MAX(stretch, 0.01));
    largest = MAX(largest, stretch);
  }
  figure->warm_up = steps_to_grow(1e20, shrinking / total);
  int taken = 0;
  if (!advance(&figure->lead, &figure->dynamics, 4 * figure->warm_up, NULL, &taken, error))
    return FALSE;
  Orbit orbit = figure->lead;
  if (!advance(&orbit, &figure->dynamics, FIGURE_SAMPLES, figure->samples, &taken, error))
    return FALSE;
  add_outline(outline, figure->samples, FIGURE_SAMPLES);
  if (largest > 1.0001)
    drop_outliers(outline);
  add_tips(figure, outline);
  return TRUE;
}

static int find_return_lag(const OrbitPoint *samples) {
  int best = 1;
  double least = INFINITY;
  for (int lag = 1; lag < FIGURE_SAMPLES / 2; lag++) {
    const double gap = fabs(samples[lag].x - samples[0].x) + fabs(samples[lag].y - samples[0].y);
    if (gap < least) {
      least = gap;
      best = lag;
    }
  }
  return best;
}

static gboolean survey_attractor(Figure *figure, GArray *outline, GError **error) {
  const Dynamics *dynamics = &figure->dynamics;
  const int settling = dynamics->system->is_quick ? QUICK_MAP_SETTLING : SLOW_MAP_SETTLING;
  int taken = 0;
  if (!advance(&figure->lead, dynamics, settling, NULL, &taken, error))
    return FALSE;
  Orbit orbit = figure->lead;
  if (!advance(&orbit, dynamics, FIGURE_SAMPLES, figure->samples, &taken, error))
    return FALSE;
  figure->verdict = verdict_judge(dynamics, figure->samples, FIGURE_SAMPLES);
  if (figure->verdict.period) {
    /* It may have settled only just now. */
    figure->lead = orbit;
    figure->n_samples = figure->verdict.period * MAX(2, 2048 / figure->verdict.period);
    figure_trace(figure, &orbit, figure->n_samples, figure->samples);
  }
  add_outline(outline, figure->samples, figure->n_samples);

  if (figure->verdict.behavior == BEHAVIOR_QUASIPERIODIC) {
    figure->return_lag = find_return_lag(figure->samples);
  } else if (figure->verdict.behavior == BEHAVIOR_CHAOTIC) {
    const Bounds b = bounds_of(outline);
    const double size = b.right - b.left + b.top - b.bottom;
    figure->scatter = start_scatter * size / (size + fabs(b.left) + fabs(b.bottom));
    figure->warm_up = steps_to_grow(10 / start_scatter, figure->verdict.lyapunov);
  }
  return TRUE;
}

/* Frames the reach of several orbits, since each wanders its own way. */
static gboolean survey_wanderer(Figure *figure, int skip, GArray *outline, GError **error) {
  const Dynamics *dynamics = &figure->dynamics;
  Orbit orbit = figure->lead;
  int taken = 0;
  if (!advance(&orbit, dynamics, FIGURE_SAMPLES, figure->samples, &taken, error))
    return FALSE;
  figure->verdict = verdict_judge(dynamics, figure->samples, FIGURE_SAMPLES);
  figure->warm_up = skip;

  enum { KEPT = 31 };
  const int length = skip + figure->orbit_length;
  const int n_orbits = CLAMP(WANDERING_SURVEY_STEPS / length, 1, 16);
  const int gap = (int)((gint64)length * n_orbits * KEPT / FIGURE_SAMPLES);
  Random random = random_stream(figure->seed, RANDOM_START, 0);
  for (int i = 0; i < n_orbits; i++) {
    orbit.at = i == 0 ? figure->lead.at : figure_draw_start(figure, &random);
    for (taken = 0; taken < length;) {
      OrbitPoint kept[KEPT];
      if (!advance(&orbit, dynamics, KEPT, kept, &taken, error) ||
          !advance(&orbit, dynamics, MAX(gap - KEPT, 0), NULL, &taken, error))
        return FALSE;
      add_outline(outline, kept, KEPT);
    }
  }
  return TRUE;
}

/* With a number for `skip`, the run begins that far along the orbit, settled or not. */
static gboolean restart_lead(Figure *figure, int skip, GArray *outline, GError **error) {
  enum { EARLY = 64 };
  int taken = 0;
  figure->lead = orbit_start(&figure->dynamics, figure->seed);
  if (!advance(&figure->lead, &figure->dynamics, skip, NULL, &taken, error))
    return FALSE;
  /* A cycle's approach is all there is to see of it. */
  const int n = figure->verdict.period ? FIGURE_SAMPLES : EARLY;
  g_autofree OrbitPoint *early = g_new(OrbitPoint, n);
  Orbit orbit = figure->lead;
  add_outline(outline, early, orbit_advance(&orbit, &figure->dynamics, n, early));
  return TRUE;
}

static gboolean survey(Figure *figure, const Scene *scene, GArray *outline, GError **error) {
  const System *system = scene->system;
  const gboolean skips_itself = scene_is_keyword(scene, SCENE_SKIP);
  const int skip = skips_itself ? 0 : (int)scene_number(scene, SCENE_SKIP);
  figure->orbit_length =
      system->orbit_length ? system->orbit_length(scene_system_values(scene)) : 0;
  figure->lead = orbit_start(&figure->dynamics, figure->seed);
  const gboolean surveyed = figure->dynamics.picks ? survey_affine(figure, outline, error)
                            : figure->orbit_length ? survey_wanderer(figure, skip, outline, error)
                                                   : survey_attractor(figure, outline, error);
  if (!surveyed || (!skips_itself && !restart_lead(figure, skip, outline, error)))
    return FALSE;
  figure->bounds = bounds_of(outline);
  measure_speeds(figure);
  if (figure->scatter > 0 && mixing_spread_samples(figure)) {
    add_outline(outline, figure->samples, figure->n_samples);
    figure->bounds = bounds_of(outline);
  }
  /* The corners are handles, so they stay in view even where a rule keeps the figure from them. */
  const PickTable *picks = figure->dynamics.picks;
  if (picks && picks->set.has_targets)
    g_array_append_vals(outline, picks->set.targets, picks->set.n_maps);
  return TRUE;
}

Figure *figure_new(const Scene *scene, GError **error) {
  g_autoptr(Figure) figure = g_atomic_rc_box_new0(Figure);
  g_autoptr(GArray) outline = g_array_sized_new(FALSE, FALSE, sizeof(Point), FIGURE_SAMPLES + 512);
  figure->seed = scene_seed(scene);
  figure->n_samples = FIGURE_SAMPLES;
  figure->samples = g_new(OrbitPoint, FIGURE_SAMPLES);
  if (!dynamics_init(&figure->dynamics, scene, error) || !survey(figure, scene, outline, error))
    return NULL;
  figure->n_outline = (int)outline->len;
  figure->outline = g_array_steal(outline, NULL);
  return g_steal_pointer(&figure);
}

Figure *figure_ref(Figure *figure) {
  return g_atomic_rc_box_acquire(figure);
}

static void figure_clear(gpointer data) {
  Figure *figure = data;
  dynamics_clear(&figure->dynamics);
  g_free(figure->samples);
  g_free(figure->outline);
}

void figure_unref(Figure *figure) {
  g_atomic_rc_box_release_full(figure, figure_clear);
}

View figure_view(const Figure *figure, const Scene *scene) {
  return view_resolve(scene, figure->outline, figure->n_outline, frame_margin);
}

OrbitPoint figure_draw_start(const Figure *figure, Random *random) {
  if (figure->orbit_length) {
    const double dx = random_between(random, -1e-9, 1e-9), dy = random_between(random, -1e-9, 1e-9);
    return (OrbitPoint){figure->dynamics.start.x + dx, figure->dynamics.start.y + dy};
  }
  const OrbitPoint *sample =
      figure->samples + random_below(random, figure->n_samples - figure->return_lag);
  const OrbitPoint *neighbor = sample + figure->return_lag;
  const double share = random_between(random, 0, 1);
  /* One factor on both coordinates keeps an orbit on a line of symmetry if it is on one. */
  const double factor = 1 + figure->scatter * (2 * share - 1);
  OrbitPoint start = *sample;
  start.x = (sample->x + share * (neighbor->x - sample->x)) * factor;
  start.y = (sample->y + share * (neighbor->y - sample->y)) * factor;
  return start;
}

void figure_trace(const Figure *figure, Orbit *orbit, int n, OrbitPoint *points) {
  for (int done = 0; done < n;) {
    done += orbit_advance(orbit, &figure->dynamics, n - done, points + done);
    if (done < n)
      points[done++] = orbit->at = figure_draw_start(figure, &orbit->random);
  }
}

Verdict figure_precise_verdict(const Figure *figure) {
  enum { N = 32 * FIGURE_SAMPLES };
  if (figure->verdict.behavior != BEHAVIOR_CHAOTIC)
    return figure->verdict;
  g_autofree OrbitPoint *points = g_new(OrbitPoint, N);
  Orbit orbit = {.at = figure->samples[0]};
  const int done = orbit_advance(&orbit, &figure->dynamics, N, points);
  /* What the run will draw is the figure as surveyed, even if this orbit goes on to leave it. */
  const Verdict verdict = verdict_judge(&figure->dynamics, points, done < N ? done - done / 64 : N);
  return verdict.behavior == BEHAVIOR_CHAOTIC ? verdict : figure->verdict;
}
