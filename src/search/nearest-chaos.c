/* Candidates lie in shells of growing distance: on each coefficient's own line, and in random
 * directions. A probe sorts out those without chaos, and the renderer judges the rest, nearest
 * first.
 */
#include "search/nearest-chaos.h"

#include "base/number.h"
#include "base/progress.h"
#include "orbits/probe.h"
#include "render/renderer.h"
#include "scene/coefficients.h"
#include "scene/settings.h"

enum {
  LINE_CANDIDATES = 256, /* in a shell, on all lines together, but at least 4 on each */
  RANDOM_CANDIDATES = 128,
  JUDGED_PER_SHELL = 12,
  N_SHELLS = 20,
  N_RETREATS = 4,
};

/* Distances are shares of a slider. The last shell reaches 1.2. */
static const double first_shell = 0.002, shell_growth = 1.4;

/* Weaker chaos takes too long to fill its figure, and is often only a loop with a wrinkle. */
static const double least_exponent = 0.02;

/* A thin figure will do where no fuller one is in reach. */
static const Demands good = {.coverage = 0.045, .needs_chaos = TRUE}, any = {.needs_chaos = TRUE};

typedef struct {
  const Scene *base;
  Program *program;
  GArray *indices, *constants; /* of int, for each coefficient */
  GArray *values;              /* of double: all coefficients of each candidate */
  Random random;
} Search;

static void search_clear(Search *search) {
  g_clear_pointer(&search->program, program_free);
  g_array_unref(search->indices);
  g_array_unref(search->constants);
  g_array_unref(search->values);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

static int index_of(const Search *search, guint coefficient) {
  return g_array_index(search->indices, int, coefficient);
}

/* Moves each coefficient by its share in `way`, of the distance, and rounds it to few digits. */
static void add_candidate(Search *search, const double *way, double distance) {
  for (guint i = 0; i < search->indices->len; i++) {
    const Param *param = scene_param(search->base, index_of(search, i));
    const double own = search->base->values[index_of(search, i)].number;
    const double reach = distance * (param->slider.high - param->slider.low);
    const Range range = coefficient_range(param, own);
    const double moved = number_round(own + way[i] * reach, MIN(reach / 100, 0.001));
    const double value = way[i] == 0 ? own : CLAMP(moved, range.low, range.high);
    g_array_append_val(search->values, value);
  }
}

static void add_on_lines(Search *search, double distance) {
  const guint n = search->indices->len;
  g_autofree double *way = g_new0(double, n);
  for (guint i = 0; i < 2 * n; i++) {
    way[i / 2] = i % 2 ? -1 : 1;
    add_candidate(search, way, distance);
    way[i / 2] = 0;
  }
}

/* Two or three coefficients move. */
static void add_at_random(Search *search, double distance) {
  const int n = (int)search->indices->len, n_moved = 2 + random_below(&search->random, 2);
  g_autofree double *way = g_new0(double, n);
  for (int i = 0; i < n_moved; i++)
    way[random_below(&search->random, n)] = random_between(&search->random, -1, 1);
  double length = 0;
  for (int i = 0; i < n; i++)
    length += fabs(way[i]);
  add_candidate(search, way, distance / length);
}

static void fill_shell(Search *search, int shell) {
  const double far = first_shell * pow(shell_growth, shell), near = shell ? far / shell_growth : 0;
  const int n_distances = MAX(2, LINE_CANDIDATES / 2 / (int)search->indices->len);
  g_array_set_size(search->values, 0);
  for (int i = 1; i <= n_distances; i++) {
    const double distance = near + (far - near) * i / n_distances;
    add_on_lines(search, distance);
    for (int j = 0; search->indices->len > 1 && j < RANDOM_CANDIDATES / n_distances; j++)
      add_at_random(search, distance);
  }
}

static Scene *candidate_scene(const Search *search, int candidate) {
  const guint n = search->indices->len;
  Scene *scene = scene_copy(search->base);
  for (guint i = 0; i < n; i++)
    scene_set_number(scene, index_of(search, i),
                     g_array_index(search->values, double, candidate *n + i));
  return scene;
}

static Scene *search_shell(Search *search, const Demands *wanted, GCancellable *cancellable) {
  const Variants variants = {.changed = (const int *)search->constants->data,
                             .n_changed = (int)search->constants->len,
                             .values = (const double *)search->values->data,
                             .n = (int)(search->values->len / search->constants->len)};
  g_autofree Verdict *verdicts = g_new(Verdict, variants.n);
  probe(search->program, cpu_level(), &variants, PATIENCE_BRIEF, verdicts);
  int n_judged = 0;
  for (int i = 0; i < variants.n && n_judged < JUDGED_PER_SHELL; i++) {
    const gboolean is_strong = program_is_flow(search->program)
                                   ? verdicts[i].behavior == BEHAVIOR_CHAOTIC
                                   : verdicts[i].lyapunov > least_exponent;
    if (!is_strong || g_cancellable_is_cancelled(cancellable))
      continue;
    g_autoptr(Scene) scene = candidate_scene(search, i);
    n_judged++;
    if (renderer_of(scene)->is_good(scene, wanted))
      return g_steal_pointer(&scene);
  }
  return NULL;
}

static Scene *search_shells(const Scene *base, const Demands *wanted, GCancellable *cancellable) {
  g_auto(Search) search = {.base = base,
                           .program = scene_compile(base, NULL),
                           .indices = g_array_new(FALSE, FALSE, sizeof(int)),
                           .constants = g_array_new(FALSE, FALSE, sizeof(int)),
                           .values = g_array_new(FALSE, FALSE, sizeof(double)),
                           .random = random_stream(scene_seed(base), RANDOM_SEARCH, 0)};
  for (int i = SCENE_N_COMMON; i < scene_n_params(base); i++) {
    const int constant = coefficient_constant(i);
    if (!scene_is_coefficient(base, i))
      continue;
    g_array_append_val(search.indices, i);
    g_array_append_val(search.constants, constant);
  }
  Scene *found = NULL;
  for (int shell = 0; !found && search.program && search.indices->len > 0 && shell < N_SHELLS &&
                      !g_cancellable_is_cancelled(cancellable);
       shell++) {
    fill_shell(&search, shell);
    found = search_shell(&search, wanted, cancellable);
  }
  return found;
}

/* That share of the way to the system's defaults, and within the sliders. */
static Scene *toward_defaults(const Scene *base, double share) {
  Scene *scene = scene_copy(base);
  for (int i = SCENE_N_COMMON; i < scene_n_params(base); i++) {
    const Param *param = scene_param(base, i);
    if (!param->can_be_axis)
      continue;
    const double own = CLAMP(base->values[i].number, param->slider.low, param->slider.high);
    scene_reset(scene, i);
    const double moved = own + share * (scene->values[i].number - own);
    scene_set_number(scene, i, moved == own ? own : number_round(moved, 0.001));
  }
  return scene;
}

Scene *search_nearest_chaos(const Scene *base, GCancellable *cancellable) {
  PROGRESS_SCOPE(&(Progress){cancellable});
  g_autoptr(Scene) own = scene_copy(base);
  renderer_reset_framing(own);
  scene_set(own, "orbits", "one", NULL);
  Scene *found = search_shells(own, &good, cancellable);
  /* Where several coefficients are far off, no shell meets chaos, and the search sets out anew from
   * nearer to where there is some. */
  for (int step = 0; !found && step <= N_RETREATS; step++) {
    g_autoptr(Scene) start = toward_defaults(own, (double)step / N_RETREATS);
    found = scene_equal(start, own) ? NULL : search_shells(start, &good, cancellable);
    if (!found && step == 0)
      found = search_shells(own, &any, cancellable);
  }
  return found;
}
