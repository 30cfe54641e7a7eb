/* The stage that turns a density into pixels, as a darkroom does a negative. Plate by plate it
 * takes out the grain, enlarges the points, filters the edges, and tones each cell; a pixel is the
 * mean light of its cells. It works on any strip of rows, from any thread. */
#pragma once

#include "paint/shapes.h"
#include "paint/srgb.h"
#include "paint/treatment.h"

typedef struct Developer Developer;

/* The most that one takes beside the density: on disk, if that is. */
gsize developer_bytes(const Scene *scene);

/* With the look of `scene`. With `softens`, even large points that stand alone are soft, so that
 * they can grow smoothly. Takes a reference to `density`. Only denoising can fail. */
Developer *developer_new(const Scene *scene, Density *density, gboolean softens, GError **error);
Developer *developer_restyle(const Developer *developer, const Scene *scene);
void developer_free(Developer *developer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Developer, developer_free)

/* What it has chosen for its density, and another in place of that. `scene` is its own. */
Treatment developer_treatment(const Developer *developer);
void developer_treat(Developer *developer, const Scene *scene, const Treatment *treatment);

/* `rows` rows from `top`, as Cairo's pixels or with 16 bits. */
void developer_paint(const Developer *developer, int top, int rows, guint32 *pixels);
void developer_paint_deep(const Developer *developer, int top, int rows, DeepPixel *pixels);

/* Whether its points are to be seen one by one, and are not melted by denoising. */
gboolean developer_shows_points(const Developer *developer);

/* Adds a dot for each cell that was hit. FALSE, with nothing added, if the dots would be too small
 * or more than `most`, or do not show. */
gboolean developer_trace_dots(const Developer *developer, guint most, Shapes *shapes);
