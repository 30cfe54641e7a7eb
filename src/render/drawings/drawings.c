#include "render/drawings/drawings.h"

#include "base/error.h"
#include "render/budget.h"
#include "render/drawings/easel.h"
#include "render/renderer.h"

gboolean drawing_check(const Scene *scene, GError **error) {
  return renderer_of(scene)->draw ||
         fail_input(error, _("a diagram has no outlines: only a figure has"));
}

Drawing *drawing_of(const DrawingRequest *request, GError **error) {
  g_autoptr(Drawing) drawing = drawing_check(request->scene, error)
                                   ? renderer_of(request->scene)->draw(request, error)
                                   : NULL;
  if (!drawing || !progress_update(request->progress, STAGE_WRITING, 0, error) ||
      (drawing_is_overfull(drawing) && !drawing_refuse_size(drawing->most_knots, error)))
    return NULL;
  if (request->options->pen > 0) {
    drawing->is_filled = FALSE;
    drawing->width = request->options->pen;
  }
  return g_steal_pointer(&drawing);
}

gboolean drawing_suits(const Scene *scene) {
  return renderer_of(scene)->draw && renderer_of(scene)->suits_drawing(scene);
}

Bounds drawing_page(const Scene *scene) {
  const double margin = round(scene_margin(scene));
  return (Bounds){margin, scene_width(scene) - margin, margin, scene_height(scene) - margin};
}

guint drawing_most_knots(const DrawingRequest *request, gsize taken, gsize knot_bytes) {
  /* Less than BUDGET_OVERHEAD, since no rows are painted. */
  const gsize program_bytes = (gsize)20 << 20, memory = budget_memory(request->memory);
  const gsize room = memory - MIN(memory, program_bytes + taken);
  return (guint)MIN(room / (knot_bytes + request->writer_knot_bytes), DRAWING_MOST_KNOTS);
}

gboolean drawing_refuse_size(guint most_knots, GError **error) {
  if (most_knots < DRAWING_MOST_KNOTS)
    return fail_input(error, _("these outlines would not fit the memory budget: ask for fewer "
                               "levels or fewer tiles, or raise --memory"));
  return fail_input(
      error,
      _("these outlines would have over 3 million corners: ask for fewer levels or fewer tiles"));
}

Drawing *points_draw(const DrawingRequest *request, GError **error) {
  g_autoptr(Figure) figure = scene_survey(request->scene, error);
  if (!figure)
    return NULL;
  g_auto(Easel) easel;
  easel_init(&easel, request, figure);
  if (program_is_flow(figure->program))
    return draw_lines(&easel);
  GError *problem = NULL;
  Drawing *pieces = figure->program->class->affine_maps ? draw_pieces(&easel, &problem) : NULL;
  if (!problem)
    return pieces ? pieces : draw_dots(&easel);
  g_propagate_error(error, problem);
  return NULL;
}

/* Polygons do not show how pieces overlap, or how they are lit; nor lines and dots a long run. */
gboolean points_suit_drawing(const Scene *scene) {
  enum { FEW_POINTS = 250000 };
  if (scene_shading(scene) == SHADING_SOLID)
    return FALSE;
  if (!scene_has(scene, TRAIT_PICKS))
    return scene_iterations(scene) <= FEW_POINTS;
  AffineSet set;
  scene->system->affine_maps(scene_system_values(scene), scene_seed(scene), &set);
  double area = 0, n_used = 0, n_allowed = 0;
  for (int pick = 0; pick < set.n_maps; pick++) {
    const double stretch = set.weights[pick] > 0 ? affine_stretch(&set.maps[pick]) : 0;
    if (stretch >= 1)
      return FALSE;
    area += stretch * stretch;
    n_used += stretch > 0;
    n_allowed += stretch > 0 && affine_allows(&set, 0, set.n_maps > 1, pick);
  }
  return scene_iterations(scene) > FEW_POINTS && area * n_allowed <= 1.01 * n_used;
}
