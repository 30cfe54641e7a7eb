/* A few picks that may follow each other for ever make one map, which has a fixed point on the
 * figure. If that map only shrinks and turns, it takes what is near that point to a smaller copy of
 * itself. Other pieces may lie over the place, so each candidate is also tried in small pictures.
 */
#include "motion/dive.h"

#include "base/error.h"
#include "base/matrix.h"
#include "paint/surface.h"
#include "render/picture.h"

#include <complex.h>

enum {
  LONGEST_WORD = 4,
  MOST_WORDS = 3000,
  MOST_TRIED = 10,
  TRIAL_SIDE = 40,
  TRIAL_POINTS = 200000,
  ORBIT_POINTS = 4000
};

/* A loop magnifies by at least the first, and begins at about the second times the whole figure. */
static const double least_factor = 7, first_depth = 500;

/* Deeper in, the heights of a solid would have too few steps. */
static const double first_solid_depth = 80;

/* The difference of the two ends, as a share of what either differs from the background. */
static const double most_mismatch = 0.12;

typedef struct {
  Vector place;
  double complex shrink; /* what the map does to the picture's plane */
  double complex middle; /* of the first picture, from that place and with y stretched */
  double promise;
  double openness; /* how likely it is to be a tip */
} Spot;

typedef struct {
  Figure *figure;
  const AffineSet *set;
  Lens lens;
  double stretch;
  GArray *spots;
} Diver;

static Affine affine_after(const Affine *outer, const Affine *inner) {
  Affine both = {0};
  for (int i = 0; i < 3; i++) {
    both.m[i][3] = outer->m[i][3];
    for (int j = 0; j < 3 * 4; j++)
      both.m[i][j / 3] += outer->m[i][j % 3] * inner->m[j % 3][j / 3];
  }
  return both;
}

static double complex seen_way(const Diver *self, Vector way) {
  const Vector seen = lens_turn(&self->lens, way);
  return seen.x + I * seen.y * self->stretch;
}

/* As a factor; 0 if the map does more to the picture than shrink and turn it. */
static double complex seen_similarity(const Diver *self, const Affine *map) {
  double complex before[3], after[3], sum = 0;
  double squares = 0, miss = 0;
  const int n = self->set->is_spatial ? 3 : 2;
  for (int j = 0; j < n; j++) {
    before[j] = seen_way(self, (Vector){j == 0, j == 1, j == 2});
    after[j] = seen_way(self, (Vector){map->m[0][j], map->m[1][j], map->m[2][j]});
    sum += after[j] * conj(before[j]);
    squares += creal(before[j] * conj(before[j]));
  }
  for (int j = 0; j < n; j++)
    miss += cabs(after[j] - sum / squares * before[j]);
  return miss < 2e-3 * cabs(sum) / sqrt(squares) ? sum / squares : 0;
}

/* The share of the directions around it in which there is some of the figure nearby. */
static double surroundedness(const Diver *self, const Spot *spot) {
  enum { SECTORS = 16 };
  const Figure *figure = self->figure;
  const double near = 0.2 * hypot(figure->bounds.right - figure->bounds.left,
                                  figure->bounds.top - figure->bounds.bottom);
  gboolean is_hit[SECTORS + 1] = {0};
  int n = 0;
  for (int i = 0; i < MIN(ORBIT_POINTS, figure->n_samples); i++) {
    const double complex way =
        seen_way(self, vector_minus(orbit_point_place(&figure->samples[i]), spot->place));
    if (fabs(creal(way)) + fabs(cimag(way)) < near)
      is_hit[(int)((carg(way) + G_PI) / (2 * G_PI) * SECTORS)] = TRUE;
  }
  for (int i = 0; i < SECTORS; i++)
    n += is_hit[i];
  return (double)n / SECTORS;
}

static void add_word(Diver *self, const int *word, int length) {
  const AffineSet *set = self->set;
  Affine map = set->maps[word[0]];
  for (int i = 0; i < length; i++) {
    if (set->weights[word[i]] <= 0 || !affine_allows(set, word[(i + 2 * length - 1) % length],
                                                     word[(i + 2 * length - 2) % length], word[i]))
      return;
    map = i > 0 ? affine_after(&set->maps[word[i]], &map) : map;
  }
  Spot spot = {.shrink = seen_similarity(self, &map)};
  if (!(cabs(spot.shrink) > 1e-3 && cabs(spot.shrink) < 0.99) || affine_stretch(&map) >= 1)
    return;
  Matrix rest = {0};
  double place[MATRIX_SIDE] = {map.m[0][3], map.m[1][3], map.m[2][3]};
  for (int i = 0; i < 9; i++)
    rest.of[i / 3][i % 3] = (i / 3 == i % 3) - map.m[i / 3][i % 3];
  matrix_solve(rest, 3, place);
  spot.place = (Vector){place[0], place[1], place[2]};
  /* A quick spin is hard to watch, and a great factor makes a quick zoom. */
  const double zoom = -log(cabs(spot.shrink)), spin = fabs(carg(spot.shrink)) / zoom;
  const double surrounded = surroundedness(self, &spot);
  spot.openness = 1 - surrounded - 0.1 * length;
  spot.promise = surrounded - 0.1 * MAX(spin - 1, 0) - 0.1 * MAX(zoom - 3, 0) - 0.02 * length;
  g_array_append_val(self->spots, spot);
}

static int by_promise(gconstpointer a, gconstpointer b) {
  const double gap = ((const Spot *)b)->promise - ((const Spot *)a)->promise;
  return (gap > 0) - (gap < 0);
}

static int by_openness(gconstpointer a, gconstpointer b) {
  const double gap = ((const Spot *)b)->openness - ((const Spot *)a)->openness;
  return (gap > 0) - (gap < 0);
}

static void find_spots(Diver *self) {
  enum { ENOUGH_SPOTS = 150 };
  const int n = self->set->n_maps;
  for (int length = 1, words = n; length <= LONGEST_WORD && self->spots->len < ENOUGH_SPOTS;
       length++, words = MIN(words * n, MOST_WORDS)) {
    for (int number = 0; number < words && self->spots->len < ENOUGH_SPOTS; number++) {
      int word[LONGEST_WORD];
      for (int i = 0, rest = number; i < length; i++, rest /= n)
        word[i] = rest % n;
      add_word(self, word, length);
    }
  }
}

/* After so many repeats of the spot's map. `first` has the spot in its middle. */
static Scene *scene_at(const Scene *first, const Spot *spot, double repeats) {
  Scene *scene = scene_copy(first);
  const double turn = repeats * carg(spot->shrink) * 180 / G_PI;
  scene_set_number(scene, SCENE_SPAN,
                   scene_number(first, SCENE_SPAN) * pow(cabs(spot->shrink), repeats));
  const double complex middle = spot->middle * cpow(spot->shrink, repeats);
  scene_set_number(scene, SCENE_CENTER_X, scene_number(first, SCENE_CENTER_X) + creal(middle));
  scene_set_number(scene, SCENE_CENTER_Y,
                   scene_number(first, SCENE_CENTER_Y) +
                       cimag(middle) / scene_number(first, SCENE_STRETCH));
  scene_set_number(scene, SCENE_ROTATION, remainder(scene_rotation(first) - turn, 360));
  return scene;
}

static cairo_surface_t *trial_picture(const Scene *scene, Figure *figure) {
  g_autoptr(Scene) small = scene_copy(scene);
  scene_reset_group(small, GROUP_LOOK);
  scene_edit(small, SCENE_BACKGROUND)->number = 0x000000ff;
  scene_set_screen(small, 2 * TRIAL_SIDE, TRIAL_SIDE);
  scene_set_number(small, SCENE_ITERATIONS, TRIAL_POINTS);
  g_autoptr(Run) run =
      run_new(small, &(RunOptions){figure, .level = &(CpuLevel){CPU_BASELINE}}, NULL);
  if (run)
    run_finish(run);
  g_autoptr(Picture) picture = run ? picture_of_run(run, NULL) : NULL;
  return picture && picture->share_in_view > 0.02 ? picture_paint(picture, NULL) : NULL;
}

static int lightness(guint32 pixel) {
  return (guint8)(pixel >> 16) + (guint8)(pixel >> 8) + (guint8)pixel;
}

/* How much there is to see, from 0; less than that if the ends differ. */
static double try_spot(const Scene *first, const Scene *last, Figure *figure) {
  g_autoptr(cairo_surface_t) a = trial_picture(first, figure),
                             b = a ? trial_picture(last, figure) : NULL;
  if (!b)
    return -1;
  double ink = 0, mismatch = 0, detail = 0;
  for (int y = 1; y < TRIAL_SIDE; y++) {
    for (int x = 0; x < 2 * TRIAL_SIDE; x++) {
      const int own = lightness(surface_row(a, y)[x]);
      ink += own;
      mismatch += abs(own - lightness(surface_row(b, y)[x]));
      detail += abs(own - lightness(surface_row(a, y - 1)[x]));
    }
  }
  return mismatch < most_mismatch * ink ? detail - mismatch : -1;
}

/* At a tip, all of the figure lies to one side, and the picture's middle goes some way there. */
static double complex find_middle(const Scene *first, Figure *figure) {
  const double farthest = 0.36;
  g_autoptr(cairo_surface_t) surface = trial_picture(first, figure);
  const View view = view_resolve(first, NULL, 0, 0);
  const Camera camera = camera_new(&view, 2 * TRIAL_SIDE, TRIAL_SIDE);
  Point sum = {0, 0};
  double n = 1;
  for (int y = 0; surface && y < TRIAL_SIDE; y++) {
    for (int x = TRIAL_SIDE / 2; x < 3 * TRIAL_SIDE / 2; x++) {
      const gboolean is_hit = lightness(surface_row(surface, y)[x]) > 0;
      const Point world = camera_to_world(&camera, (Point){x + 0.5, y + 0.5});
      sum = (Point){sum.x + is_hit * (world.x - view.center.x),
                    sum.y + is_hit * (world.y - view.center.y)};
      n += is_hit;
    }
  }
  const double complex mean = (sum.x + I * sum.y * view.stretch) / n;
  const double off = cabs(mean) / view.span;
  return off > 0.18 ? mean / off * MIN(1.3 * off, farthest) : 0;
}

static int repeats_of(const Spot *spot) {
  return (int)ceil(log(least_factor) / -log(cabs(spot->shrink)));
}

static Scene *first_scene(const Diver *self, const Scene *scene, const Spot *spot) {
  g_autoptr(Scene) whole = scene_copy(scene);
  scene_reset(whole, SCENE_SPAN);
  scene_set_number(whole, SCENE_STRETCH, self->stretch);
  View view = figure_view(self->figure, whole);
  view.center = vector_flat(lens_project(&self->lens, spot->place));
  view.span /= scene_shading(scene) == SHADING_SOLID ? first_solid_depth : first_depth;
  view_store(&view, whole);
  scene_reset(whole, SCENE_SKIP);
  /* Depths are those of the whole figure, among which a close-up has only one. */
  scene_reset(whole, SCENE_FADE);

  /* All of it has the same last pick too, and nearly the same speed. */
  scene_reset(whole, SCENE_COLOR_BY);
  return g_steal_pointer(&whole);
}

/* Among the first few in that order; or NULL. */
static Spot *best_spot(const Diver *self, const Scene *scene, GCompareFunc order,
                       const Progress *progress) {
  g_array_sort(self->spots, order);
  Spot *best = NULL;
  double most = 0;
  for (guint i = 0; i < MIN(self->spots->len, best ? MOST_TRIED / 2 : MOST_TRIED) &&
                    !progress_is_cancelled(progress);
       i++) {
    Spot *spot = &g_array_index(self->spots, Spot, i);
    g_autoptr(Scene) first = first_scene(self, scene, spot),
                     last = scene_at(first, spot, repeats_of(spot));
    const double worth = try_spot(first, last, self->figure);
    if (worth > 1.2 * most) {
      most = worth;
      best = spot;
    }
  }
  return best;
}

gboolean dive_add(Animation *loop, const Scene *scene, Figure *figure, const Progress *progress,
                  GError **error) {
  g_autoptr(GArray) spots = g_array_new(FALSE, FALSE, sizeof(Spot));
  Diver self = {figure, figure->program->class->affine_maps(figure->program),
                lens_new(scene, &figure->body), figure_view(figure, scene).stretch, spots};
  find_spots(&self);
  Spot *best = best_spot(&self, scene, by_promise, progress);
  /* Where pieces lie over each other, as those of a solid do, there are still the tips. */
  best = best ? best : best_spot(&self, scene, by_openness, progress);
  if (!progress_update(progress, STAGE_COMPUTING, 0, error))
    return FALSE;
  if (!best)
    return fail(error, STIPPLE_ERROR_FAILED,
                _("no place was found where this figure repeats itself: as seen from here, its "
                  "maps skew it or its pieces overlap"));
  g_autoptr(Scene) first = first_scene(&self, scene, best);
  best->middle = find_middle(first, figure);
  const double repeats = repeats_of(best);
  /* Angles go the short way, so none is more than a third of a turn from the last. */
  const int parts = (int)CLAMP(ceil(repeats * fabs(carg(best->shrink)) / (2 * G_PI / 3)), 1,
                               ANIMATION_MOST_KEYFRAMES - 1);
  for (int i = 0; i <= parts; i++) {
    g_autoptr(Scene) keyframe = scene_at(first, best, repeats * i / parts);
    animation_insert(loop, keyframe, (double)i / parts * animation_seconds(loop));
  }
  return TRUE;
}
