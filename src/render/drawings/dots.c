/* The orbits of a map as dots: the first points of its picture. */
#include "orbits/cloud.h"
#include "render/drawings/easel.h"

enum {
  MOST_DOTS = 250000,
  MOST_STEPS = 30000000, /* a close-up has few of them in view */
  STEPS_AT_A_TIME = 512,
  GRID_SIDE = 256, /* the density is counted in about so many squares across */
};

/* A broad pen would soon have covered the figure. */
static guint most_dots(const Easel *easel) {
  const double side =
                   MIN(easel->page.right - easel->page.left, easel->page.top - easel->page.bottom),
               pen = easel->options->pen;
  return pen > 0 ? (guint)CLAMP(0.25 * side * side / pen / pen, 1000, MOST_DOTS) : MOST_DOTS;
}

static void add_orbit(const Easel *easel, Orbit *orbit, guint64 steps, guint64 stride,
                      GArray *dabs) {
  const Figure *figure = easel->plan.figure;
  const Bounds *page = &easel->page;
  for (guint64 done = 0;
       done < steps && dabs->len < most_dots(easel) && !progress_is_cancelled(easel->progress);
       done += STEPS_AT_A_TIME) {
    OrbitPoint points[1 + STEPS_AT_A_TIME] = {orbit->at};
    const int wanted = (int)MIN(steps - done, STEPS_AT_A_TIME);
    int n = wanted;
    if (figure->program->cloud.length)
      n = orbit_advance(orbit, figure->program, wanted, points + 1);
    else
      figure_trace(figure, orbit, n, points + 1);
    for (int i = 1; i <= n && dabs->len < most_dots(easel); i++) {
      if ((done + i) % stride)
        continue;
      const Vector place = orbit_point_place(&points[i]);
      const Dab dab = easel_dab(
          easel, place, vector_minus(place, orbit_point_place(&points[i - 1])), points[i].last);
      if (dab.at.x >= page->left && dab.at.x < page->right && dab.at.y >= page->bottom &&
          dab.at.y < page->top)
        g_array_append_val(dabs, dab);
    }
    if (n < wanted)
      return;
  }
}

/* The starts are those of the picture's batches. */
static void add_cloud(const Easel *easel, guint64 steps, GArray *dabs) {
  const Figure *figure = easel->plan.figure;
  const guint64 length = figure->program->cloud.length;
  Random random = {0};
  for (guint64 number = 0; number * length < steps && number * figure->warm_up < MOST_STEPS &&
                           dabs->len < most_dots(easel);
       number++) {
    if (number % LANES == 0)
      random = random_stream(figure->seed, RANDOM_BATCH, number / LANES);
    Orbit orbit = {.at = cloud_draw_start(figure->program, &random)};
    if (orbit_advance(&orbit, figure->program, figure->warm_up, NULL) == figure->warm_up)
      add_orbit(easel, &orbit, MIN(length, steps - number * length), 1, dabs);
  }
}

/* Sets each dot's count to the dots around it, each of which is shared among four squares. */
static void count_neighbors(const Easel *easel, GArray *dabs) {
  const double scale = GRID_SIDE / MAX(easel->page.right, easel->page.top);
  g_autofree float *grid = g_new0(float, (gsize)(GRID_SIDE + 2) * (GRID_SIDE + 2));
  for (int is_counted = FALSE; is_counted <= TRUE; is_counted++) {
    for (guint i = 0; i < dabs->len; i++) {
      Dab *dab = &g_array_index(dabs, Dab, i);
      const double x = dab->at.x * scale, y = dab->at.y * scale;
      for (int corner = 0; corner < 4; corner++) {
        const int column = (int)x + corner % 2, row = (int)y + corner / 2;
        const float share = (float)((1 - fabs(column - x)) * (1 - fabs(row - y)));
        float *square = &grid[row * (GRID_SIDE + 2) + column];
        *(is_counted ? &dab->count : square) += share * (is_counted ? *square : 1);
      }
    }
  }
}

/* To and fro along strips, so that a pen does not travel far. */
static int compare_on_route(gconstpointer first, gconstpointer second, gpointer strip) {
  const Point a = ((const Dab *)first)->at, b = ((const Dab *)second)->at;
  const int own = (int)(a.y / *(const double *)strip), other = (int)(b.y / *(const double *)strip);
  if (own != other)
    return own - other;
  return ((a.x > b.x) - (a.x < b.x)) * (own % 2 ? -1 : 1);
}

/* Leaves one of the dots that share a square of that side. */
static void thin_out(GArray *dabs, double side) {
  g_autoptr(GHashTable) taken = g_hash_table_new(g_int64_hash, g_int64_equal);
  g_autofree gint64 *squares = g_new(gint64, dabs->len);
  guint kept = 0;
  for (guint i = 0; i < dabs->len; i++) {
    const Dab dab = g_array_index(dabs, Dab, i);
    squares[i] = (gint64)(dab.at.y / side) * 10000019 + (gint64)(dab.at.x / side);
    if (g_hash_table_add(taken, &squares[i]))
      g_array_index(dabs, Dab, kept++) = dab;
  }
  g_array_set_size(dabs, kept);
}

Drawing *draw_dots(Easel *easel) {
  const Scene *scene = easel->scene;
  const Figure *figure = easel->plan.figure;
  const guint64 steps = MIN(scene_iterations(scene), MOST_STEPS);
  g_autoptr(GArray) dabs = g_array_new(FALSE, FALSE, sizeof(Dab));
  /* An orbit that never settles is taken from all its length. */
  const guint64 stride =
      MAX(MIN(steps, (guint64)figure->program->orbit_length) / most_dots(easel), 1);
  Orbit lead = figure->lead;
  if (figure->program->cloud.length)
    add_cloud(easel, steps, dabs);
  else
    add_orbit(easel, &lead, steps, stride, dabs);
  const gboolean stands_for_more = dabs->len == MOST_DOTS && scene_iterations(scene) > MOST_DOTS;
  count_neighbors(easel, dabs);
  /* Where they are sparse they are faint already. */
  easel_expose(easel, dabs, FALSE, 0.5);
  const int samples = scene_supersample(scene);
  thin_out(dabs, MAX(easel->options->pen / 2, 1.0 / samples));
  Drawing *drawing = drawing_new(DRAWING_DOTS, easel->page, easel->most_knots);
  const double growth = stands_for_more && scene_is_keyword(scene, SCENE_POINT_SIZE)
                            ? 1 + (double)dabs->len / MOST_DOTS
                            : 1;
  drawing->width = growth * easel_point_size(easel, (double)dabs->len / samples / samples);
  double strip = 4 * drawing->width;
  g_array_sort_with_data(dabs, compare_on_route, &strip);
  for (guint i = 0; i < dabs->len; i++) {
    const Dab *dab = &g_array_index(dabs, Dab, i);
    Layer *layer = easel_layer(easel, drawing, dab);
    drawing_add_knot(drawing, layer, dab->at);
    drawing_end_path(drawing, layer);
  }
  return drawing;
}
