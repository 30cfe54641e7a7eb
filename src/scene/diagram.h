/* What the keys of GROUP_DIAGRAM mean. A diagram's world has the values of its axes for x and y,
 * and its box is that of the picture: the left edge may have the greater number, and so may the
 * bottom.
 */
#pragma once

#include "scene/view.h"

typedef enum { AXIS_ACROSS, AXIS_UP, N_AXES } Axis;

/* The parameter that names what runs along the axis. Those of its two ends follow it. */
static inline SceneParam axis_key(Axis axis) {
  return axis == AXIS_ACROSS ? SCENE_ACROSS : SCENE_UP;
}

/* The index of the parameter that runs along the axis; -1 where a coordinate of the orbits does. */
int diagram_param(const Scene *scene, Axis axis);

/* Whether there is enough for the axes of a chaos map. */
gboolean diagram_has_two_keys(const Scene *scene);

/* For a bifurcation diagram: which coordinate runs up, from 0. */
int diagram_coordinate(const Scene *scene);

/* The key or the coordinate along the axis, and all that could be there. The strings last as long
 * as the scene's table. */
const char *diagram_axis_name(const Scene *scene, Axis axis);
GPtrArray *diagram_axis_choices(const Scene *scene, Axis axis);

/* For showing: a typed constant is spelled as in its formula. */
const char *diagram_axis_label(const Scene *scene, Axis axis);

/* The ends of the axes. Those of a coordinate are NaN where they are auto. */
Bounds diagram_box(const Scene *scene);

/* The same, with the ends of `found` in place of NaN. */
Bounds diagram_box_or(const Scene *scene, const Bounds *found);

void diagram_set_box(Scene *scene, const Bounds *box);
void diagram_reset_box(Scene *scene);
gboolean diagram_box_is_auto(const Scene *scene);

/* Whether two numbers are far enough apart to be the ends of an axis. */
gboolean diagram_ends_differ(double from, double to);

/* How many times narrower than its slider the narrowest axis of a parameter is. */
double diagram_zoom(const Scene *scene);

/* Whether the two are diagrams of one kind, with the same things along their axes. */
gboolean diagrams_are_alike(const Scene *a, const Scene *b);

/* Whether a difference in that value leaves what the scenes draw the same, as one in a coefficient
 * does that runs along an axis. */
gboolean diagram_ignores(const Scene *a, const Scene *b, int index);

/* Brings the other values in step after the one at `index` was set. */
void diagram_follow(Scene *scene, const Scene *before, int index);

/* Resets an axis whose coefficient or coordinate is no longer in use. */
void diagram_drop_lost_axes(Scene *scene);

gboolean diagram_check(const Scene *scene, GError **error);

/* A copy that draws the figure. */
Scene *scene_copy_as_figure(const Scene *scene);
