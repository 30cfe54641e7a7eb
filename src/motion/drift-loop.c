/* The path is an ellipse. Ellipses in random directions are probed, and ever smaller ones until one
 * is found along which the figure stays chaotic. */
#include "motion/drift-loop.h"

#include "base/angle.h"
#include "base/error.h"
#include "base/number.h"
#include "base/parallel.h"
#include "motion/passage.h"
#include "orbits/probe.h"
#include "scene/coefficients.h"
#include "scene/survey.h"
#include "search/mutate.h"

enum {
  N_KEYFRAMES = 8,
  N_STOPS = 32,
  N_CANDIDATES = 8,
  N_SIZES = 10,
  MOST_CALM_STOPS = 1,
  N_VARIED = 4
};

/* The first radius is a share of the sliders. Each next one is so much smaller. */
static const double first_radius = 0.06, shrinking = 0.58;

/* No probe tells how quickly the picture of a cloud changes, and it may do so very quickly. */
static const double first_cloud_radius = 0.006;

typedef struct {
  const Scene *scene;
  const Figure *figure;
  const Program
      *program;    /* for probing; or NULL. The figure's own may be a stand-in that cannot. */
  GArray *indices; /* of the parameters that move */
  int n_axes;
  double radius;
  double *ways; /* for each candidate and parameter, its part in the ellipse's two axes */
  double costs[N_CANDIDATES];
} Wanderer;

static gboolean moves(const Scene *scene, int index) {
  const Param *param = scene_param(scene, index);
  /* A term that a polynomial lacks stays out. */
  return param->search != SEARCH_KEEPS && param->type == PARAM_REAL &&
         scene_param_applies(scene, index) &&
         !(param->search == SEARCH_DRAWS_TENTHS && scene->values[index].number == 0);
}

static GArray *moving_params(const Scene *scene) {
  GArray *indices = g_array_new(FALSE, FALSE, sizeof(int));
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++)
    if (moves(scene, i))
      g_array_append_val(indices, i);
  return indices;
}

gboolean drift_loop_is_possible(const Scene *scene) {
  g_autoptr(GArray) indices = moving_params(scene);
  return scene_has(scene, TRAIT_POINTS | TRAIT_FIGURE) && (indices->len > 0 || scene->system->vary);
}

static double value_at(const Wanderer *self, int candidate, int axis, double turns) {
  const int index = g_array_index(self->indices, int, axis);
  const Param *param = scene_param(self->scene, index);
  const double *way = self->ways + 2 * ((gsize)candidate * self->n_axes + axis);
  const SinCos angle = angle_sin_cos(2 * G_PI * turns);
  const double reach = self->radius * (param->slider.high - param->slider.low);
  const double moved = self->scene->values[index].number +
                       reach * (way[0] * (angle.cosine - 1) + way[1] * angle.sine);
  return param_clamp(param, number_round(moved, reach / 1000));
}

static void draw_ways(Wanderer *self, Random *random) {
  for (int candidate = 0; candidate < N_CANDIDATES; candidate++) {
    double *way = self->ways + 2 * (gsize)candidate * self->n_axes, squares = 0;
    for (int i = 0; i < 2 * self->n_axes; i++) {
      /* From the very edge of chaos, only a thin ellipse leads inward all the way. */
      way[i] = random_between(random, -1, 1) * (i % 2 && candidate % 2 ? 0.03 : 1);
      squares += way[i] * way[i];
    }
    for (int i = 0; i < 2 * self->n_axes; i++)
      way[i] *= sqrt((candidate % 2 ? 1 : 2) / squares);
  }
}

static gboolean wants_chaos(const Figure *figure) {
  const Program *program = figure->program;
  return figure->verdict.behavior == BEHAVIOR_CHAOTIC && !program->orbit_length &&
         !program->cloud.length;
}

static gboolean is_calm(const Figure *figure, const Verdict *verdict) {
  if (wants_chaos(figure) && program_is_flow(figure->program))
    return verdict->behavior != BEHAVIOR_CHAOTIC ||
           verdict->lyapunov < figure->verdict.lyapunov / 4;
  return wants_chaos(figure)
             ? !(verdict->lyapunov > figure->verdict.lyapunov / 2)
             : verdict->period && !figure->verdict.period && !figure->program->cloud.length;
}

/* Two candidates fill the lanes. The second, which is thin, is a little less welcome. A figure that
 * jumps has an exponent that jumps. */
static gboolean probe_pair(gpointer data, guint64 pair, int worker G_GNUC_UNUSED) {
  Wanderer *self = data;
  const int n = self->n_axes, first = 2 * (int)pair;
  g_autofree int *changed = g_new(int, n);
  g_autofree double *values = g_new(double, (gsize)2 * N_STOPS * n);
  for (int i = 0; i < 2 * N_STOPS * n; i++) {
    const int stop = i / n;
    changed[i % n] = coefficient_constant(g_array_index(self->indices, int, i % n));
    values[i] = value_at(self, first + stop / N_STOPS, i % n, (double)(stop % N_STOPS) / N_STOPS);
  }
  Verdict verdicts[2][N_STOPS];
  probe(self->program, CPU_BASELINE, &(Variants){changed, n, values, 2 * N_STOPS},
        program_is_flow(self->program) ? (Patience){256, 1024} : (Patience){512, 2048},
        verdicts[0]);
  for (int i = 0; i < 2; i++) {
    int n_calm = 0;
    double roughness = 0;
    for (int stop = 0; stop < N_STOPS; stop++) {
      n_calm += is_calm(self->figure, &verdicts[i][stop]);
      roughness += fabs(verdicts[i][stop].lyapunov - verdicts[i][(stop + 1) % N_STOPS].lyapunov);
    }
    const gboolean escapes = isnan(roughness);
    /* A probe sees so few loops of a flow that it often misses their chaos. It can only rank them.
     */
    const gboolean is_dull = n_calm > MOST_CALM_STOPS && !program_is_flow(self->program);
    self->costs[first + i] =
        escapes || is_dull ? INFINITY : n_calm + 0.5 * i + fmin(roughness / (1 + roughness), 1);
  }
  return TRUE;
}

typedef struct {
  const Animation *loop;
  const Figure *figure;
  atomic_bool has_failed;
} Trial;

static gboolean survey_keyframe(gpointer data, guint64 item, int worker G_GNUC_UNUSED) {
  Trial *trial = data;
  g_autoptr(Figure) own = scene_survey(animation_keyframe(trial->loop, (int)item + 1)->scene, NULL);
  if (!own || is_calm(trial->figure, &own->verdict))
    trial->has_failed = TRUE;
  return !trial->has_failed;
}

/* A probe is brief, and a keyframe is never bridged. */
static gboolean holds_up(const Animation *loop, const Figure *figure) {
  Trial trial = {loop, figure};
  parallel_for(animation_length(loop) - 1, parallel_threads(), survey_keyframe, &trial);
  return !trial.has_failed;
}

/* The path through the keyframes is not quite the ellipse, and may graze where orbits escape. */
static gboolean path_escapes(const Animation *loop, const Wanderer *self) {
  enum { STOPS_BETWEEN = 32, N = N_KEYFRAMES * STOPS_BETWEEN };
  const Program *program = self->program;
  const int n = self->n_axes;
  g_autofree int *changed = g_new(int, n);
  g_autofree double *values = g_new(double, (gsize)N *n);
  for (int i = 0; i < N_KEYFRAMES; i++) {
    g_autoptr(Passage) passage = passage_new(loop, i);
    for (int j = 0; j < STOPS_BETWEEN * n; j++) {
      const int index = g_array_index(self->indices, int, j % n), stop = j / n;
      changed[j % n] = coefficient_constant(index);
      values[i * STOPS_BETWEEN * n + j] =
          passage_number(passage, (double)stop / STOPS_BETWEEN, index);
    }
  }
  Verdict verdicts[N];
  probe(program, CPU_BASELINE, &(Variants){changed, n, values, N},
        (Patience){program_is_flow(program) ? 256 : 3072, 2}, verdicts);
  gboolean escapes = FALSE;
  for (int i = 0; i < N; i++)
    escapes |= verdicts[i].behavior == BEHAVIOR_DIVERGES;
  return escapes;
}

static gboolean try_candidate(Animation *loop, const Wanderer *self, int candidate) {
  g_array_set_size(loop->keyframes, 0);
  g_autoptr(Scene) scene = scene_copy(self->scene);
  for (int i = 0; i < N_KEYFRAMES; i++) {
    for (int axis = 0; i > 0 && axis < self->n_axes; axis++)
      scene_set_number(scene, g_array_index(self->indices, int, axis),
                       value_at(self, candidate, axis, (double)i / N_KEYFRAMES));
    animation_insert(loop, scene, animation_seconds(loop) * i / N_KEYFRAMES);
  }

  return !(self->program && path_escapes(loop, self)) && holds_up(loop, self->figure);
}

static gboolean try_size(Animation *loop, Wanderer *self, Random *random) {
  draw_ways(self, random);
  memset(self->costs, 0, sizeof self->costs);
  if (self->program)
    parallel_for(N_CANDIDATES / 2, parallel_threads(), probe_pair, self);
  for (int tries = 0; tries < 2; tries++) {
    int best = 0;
    for (int i = 1; i < N_CANDIDATES; i++)
      best = self->costs[i] < self->costs[best] ? i : best;
    if (isinf(self->costs[best]))
      return FALSE;
    if (try_candidate(loop, self, best))
      return TRUE;
    self->costs[best] = INFINITY;
  }
  return FALSE;
}

/* For a system whose numbers are in lists: its own variations. */
static gboolean try_variations(Animation *loop, const Wanderer *self, Random *random) {
  g_array_set_size(loop->keyframes, 0);
  for (int i = 0; i < N_VARIED; i++) {
    g_autoptr(Scene) scene = scene_copy(self->scene);
    if (i > 0)
      mutate_vary(scene, 4 * self->radius, random);
    animation_insert(loop, scene, animation_seconds(loop) * i / N_VARIED);
  }
  return holds_up(loop, self->figure);
}

gboolean drift_loop_add(Animation *loop, const Scene *scene, Figure *figure,
                        const Progress *progress, GError **error) {
  g_autoptr(GArray) indices = moving_params(scene);
  g_autofree double *ways = g_new(double, (gsize)2 * N_CANDIDATES * indices->len + 1);
  g_autoptr(Program) program = scene_has(scene, TRAIT_DIAGRAMS) && !scene_has_many_orbits(scene)
                                   ? scene_compile(scene, NULL)
                                   : NULL;
  Wanderer self = {scene,
                   figure,
                   program,
                   indices,
                   (int)indices->len,
                   scene_has_many_orbits(scene) ? first_cloud_radius : first_radius,
                   ways};
  Random random = random_stream(scene_seed(scene), RANDOM_SEARCH, 0);
  for (int size = 0; size < N_SIZES; size++) {
    if (!progress_update(progress, STAGE_COMPUTING, 0, error))
      return FALSE;
    if (indices->len > 0 ? try_size(loop, &self, &random) : try_variations(loop, &self, &random))
      return TRUE;
    self.radius *= shrinking;
  }
  return fail(error, STIPPLE_ERROR_FAILED,
              _("this figure cannot drift: it falls apart on every path that was tried"));
}
