/* From a scene with TRAIT_ORBITS to its mathematics. */
#pragma once

#include "orbits/figure.h"
#include "scene/lens.h"
#include "scene/view.h"

Program *scene_compile(const Scene *scene, GError **error);

/* The program for lanes in which the parameter at `index` runs through a range, and that for the
 * lanes of the scene's diagram. An automatic time step suits all that, whatever the scene's value.
 */
Program *scene_compile_along(const Scene *scene, int index, Range range, GError **error);
Program *scene_compile_diagram(const Scene *scene, GError **error);

/* Writes the program's time step, if it has one, into the scene. */
void scene_note_time_step(Scene *scene, const Program *program);

/* Fails with STIPPLE_ERROR_DIVERGES if the orbit flies off. */
Figure *scene_survey(const Scene *scene, GError **error);

/* As glance_beside(). */
Figure *scene_glance(const Scene *scene, const Figure *known);

/* The figure's outline as the lens projects it. */
GArray *figure_seen_outline(const Figure *figure, const Lens *lens);
Bounds figure_seen_bounds(const Figure *figure, const Lens *lens);

/* Whether its span is auto, and the same at every angle. */
gboolean scene_is_framed_steadily(const Scene *scene);

/* The scene's view; if its span is auto, the one that shows the whole figure. */
View figure_view(const Figure *figure, const Scene *scene);

/* What that is made of, for a span of auto: the view that leaves a body room to turn, or else that
 * of the points which framing keeps in sight. */
View view_of_ball(const Scene *scene, const Body *body);
GArray *figure_framed_outline(const Figure *figure, const Scene *scene);
View view_of_outline(const Scene *scene, const GArray *outline);

/* The figure's center; or if the camera does not show that, the foremost place near the middle of
 * what it does show. */
Vector figure_pivot(const Figure *figure, const Lens *lens, const Camera *camera);

/* For two scenes with the same counts: whether their numbers of points leave the view the same. If
 * not, one of them has so few that it is quickly drawn anew. */
gboolean scenes_frame_alike(const Scene *a, const Scene *b);
