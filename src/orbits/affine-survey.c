#include "orbits/surveys.h"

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
    g_array_append_val(figure->outline, ((Vector){tip[0], tip[1], tip[2]}));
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
  if (largest > 1.0001 && set->is_spatial)
    figure->has_outliers = TRUE;
  else if (largest > 1.0001)
    outline_drop_outliers(figure->outline, 2);
  add_tips(figure, set);
  return TRUE;
}
