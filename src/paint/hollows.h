/* How much of the sky each place of a surface sees: less in a hollow, and behind an edge. Shadows
 * are soft, so this is worked out on a coarse grid, which is much the same at any size of picture.
 */
#pragma once

#include "paint/density.h"
#include "paint/sculpting.h"

typedef struct Hollows Hollows;

Hollows *hollows_new(const Density *density, const Sculpting *sculpting);
void hollows_free(Hollows *hollows);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Hollows, hollows_free)

/* For `n` cells of a row that begin at `column` and have these heights and unit normals: their
 * `sky` as a Facet has it. The normals are bent away from what hides the sky, so that a place is
 * dark where that stands between it and the light. */
void hollows_shade(const Hollows *hollows, int row, int column, int n, const float *heights,
                   float *normal_x, float *normal_y, guint8 *sky);
