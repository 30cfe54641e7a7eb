#include "render/diagrams.h"

#include "orbits/probe.h"

gboolean diagram_is_good(const Scene *scene, const Demands *demands) {
  g_autoptr(Scene) figure = scene_copy_as_figure(scene);
  return renderer_of(figure)->is_good(figure, demands);
}

gboolean diagram_inspect(Scene *scene, const Bounds *box, Findings *findings, GError **error) {
  g_autoptr(Scene) figure = scene_copy_as_figure(scene);
  for (Axis axis = 0; axis < N_AXES; axis++)
    value_set_text(scene_edit(scene, axis_key(axis)), diagram_axis_name(scene, axis));
  diagram_set_box(scene, box);
  return renderer_of(figure)->inspect(figure, findings, error);
}

Verdict diagram_judge_values(const Scene *scene) {
  g_autoptr(Program) program = scene_compile(scene, NULL);
  Verdict verdict = {BEHAVIOR_NONE};
  if (program)
    probe(program, cpu_level(), &(Variants){.n = 1}, (Patience){8192, 16384}, &verdict);
  return verdict;
}

int diagram_settling(const Scene *scene, double per_zoom, Range limits) {
  if (!scene_is_keyword(scene, SCENE_SKIP))
    return (int)scene_number(scene, SCENE_SKIP);
  /* A power of two, so that it does not hang on the last digits of the ends. */
  const double steps = exp2(round(log2(per_zoom * diagram_zoom(scene))));
  return (int)CLAMP(steps, limits.low, limits.high);
}
