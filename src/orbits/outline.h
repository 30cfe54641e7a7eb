/* An outline is a GArray of Vector: the points that automatic framing keeps in view. In the plane
 * their z is 0. */
#pragma once

#include "base/vector.h"

/* The ball in which a figure in space turns. */
typedef struct {
  Vector center;
  double radius;
  Vector evening;     /* factors that make the figure equally long in x, y and z */
  double even_radius; /* after those */
} Body;

Range outline_range(const GArray *outline, int axis);
Bounds outline_bounds(const GArray *outline);

/* A chaotic orbit may make rare, far excursions. They are too faint to see, and framing them would
 * leave the figure small and off center. This draws them in. */
void outline_drop_excursions(GArray *outline);

/* Maps that enlarge throw rare points very far, and framing those would shrink the rest to a dot.
 * It goes by the first `n_axes` coordinates. */
void outline_drop_outliers(GArray *outline, int n_axes);

/* About the middle of the least ball that holds it, or about the origin. */
Body outline_body(const GArray *outline, gboolean is_about_origin);
