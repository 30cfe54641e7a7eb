/* Two small pictures of a page, from which the size of its files is foreseen. What a fractal takes
 * to store grows as a power of its area, and two sizes tell which power. */
#pragma once

#include "render/picture.h"

typedef struct {
  const Scene *page;
  Picture *small, *large; /* `large` is the page itself, if that is quickly made */
} Samples;

/* It takes a few tenths of a second. `page` must outlast the samples. */
gboolean samples_take(Samples *samples, const Scene *page, GError **error);
void samples_clear(Samples *samples);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Samples, samples_clear)

/* How much the page has of something of which the samples have these amounts. */
double samples_extrapolate(const Samples *samples, double small, double large);

/* What picture_shapes() would give for the page, which has `growth` times the large sample's
 * detail. More than `most` means that it would fail. */
ShapeCount samples_count_shapes(const Samples *samples, double growth, guint most);
