/* The size of points, and large ones as hard discs that cover each other. */
#pragma once

#include "paint/plate.h"
#include "scene/scene.h"

/* A point's diameter in cells, when so many cells are occupied. */
double dot_diameter(const Scene *scene, double occupied);

/* Lays a disc `dot` cells wide on every cell. Where discs overlap the denser one is on top, or with
 * `is_flat` that of the greater rank. It spoils a margin of half that. */
void dots_enlarge(Plate *plate, int dot, gboolean is_flat);

/* Whether `n` dots of so many pixels across are worth having as shapes. */
gboolean dots_suit_shapes(double diameter, double n, guint most);
