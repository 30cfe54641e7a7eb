/* Takes the grain out of sparse counts.
 *
 * The counts are halved in size again and again. Then, from the smallest picture up, each is
 * blended with the finished one below it. A cell keeps its own count where it has enough points, or
 * where it differs from its surroundings by more than Poisson's law explains. So a line stays as
 * sharp as its points can tell, and an even part is smoothed until enough of them are in reach.
 *
 * A veil is that result at half size. The last step is taken plate by plate, when painting. */
#pragma once

#include "paint/plate.h"
#include "scene/scene.h"

typedef struct Veil Veil;

/* The scene's `denoise` as it is in effect with so many hits in view, from 0 to 1. */
double veil_strength(const Scene *scene, double in_view);

/* The most that making one takes: on disk, if its source is. */
gsize veil_bytes(int width, int height, int n_planes);

/* `typical` is the count of the source's exposure. */
Veil *veil_new(const PlateSource *source, double strength, double typical, GError **error);
Veil *veil_ref(Veil *veil);
void veil_unref(Veil *veil);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Veil, veil_unref)

/* Of its own cells, each of which has the points of four. */
const Census *veil_census(const Veil *veil);

/* What veil_smooth() spoils. */
int veil_margin(const Veil *veil);

/* A plate of the size that veil_smooth() needs beside `plate`. */
Plate *veil_plate_new(const Plate *plate);

/* `plate` is from the veil's source, and `is_hit` is what plate_read() said. Returns the same for
 * the result. */
gboolean veil_smooth(const Veil *veil, Plate *plate, gboolean is_hit, Plate *coarse);
