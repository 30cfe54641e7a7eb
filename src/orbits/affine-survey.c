#include "orbits/surveys.h"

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
  const Range x = survey_middle_range(xs, N, 0.01), y = survey_middle_range(ys, N, 0.01);
  const double slack = 0.5 * MAX(x.high - x.low, y.high - y.low);
  for (guint i = outline->len; i-- > 0;) {
    const Point p = g_array_index(outline, Point, i);
    if (p.x < x.low - slack || p.x > x.high + slack || p.y < y.low - slack || p.y > y.high + slack)
      g_array_remove_index_fast(outline, i);
  }
}

/* A figure's tips are the fixed points of its maps. Only many repeats of one map lead there, so a
 * short orbit never quite reaches them. */
static void add_tips(Figure *figure, const AffineSet *set) {
  gboolean done[AFFINE_MAX_MAPS] = {0};
  for (const OrbitPoint *at = figure->samples; at < figure->samples + figure->n_samples; at++) {
    const int map = at->last;
    if (done[map] || at->second_last != map)
      continue;
    done[map] = TRUE;
    const double stretch = affine_stretch(&set->maps[map]);
    if (stretch > 0.97 || !affine_allows(set, map, map, map))
      continue;
    double tip[3] = {at->x, at->y, at->z};
    for (int i = survey_steps_to_grow(1e17, -log(stretch)); i > 0; i--)
      affine_apply(&set->maps[map], tip);
    g_array_append_val(figure->outline, ((Point){tip[0], tip[1]}));
  }
}

gboolean survey_affine(Figure *figure, int skip G_GNUC_UNUSED, GError **error) {
  const AffineSet *set = figure->program->class->affine_maps(figure->program);
  double total = 0, shrinking = 0, largest = 0;
  for (int i = 0; i < set->n_maps; i++) {
    const double stretch = set->weights[i] > 0 ? affine_stretch(&set->maps[i]) : 0;
    total += set->weights[i];
    shrinking -= set->weights[i] * log(MAX(stretch, 0.01));
    largest = MAX(largest, stretch);
  }
  figure->warm_up = survey_steps_to_grow(1e20, shrinking / total);
  int taken = 0;
  if (!survey_advance(&figure->lead, figure->program, 4 * figure->warm_up, NULL, &taken, error))
    return FALSE;
  Orbit orbit = figure->lead;
  if (!survey_advance(&orbit, figure->program, FIGURE_SAMPLES, figure->samples, &taken, error))
    return FALSE;
  figure_add_outline(figure, figure->samples, FIGURE_SAMPLES);
  if (largest > 1.0001)
    drop_outliers(figure->outline);
  add_tips(figure, set);
  return TRUE;
}
