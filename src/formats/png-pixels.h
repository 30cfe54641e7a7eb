/* A picture's pixels as the zlib stream of a PNG file, painted and packed on all cores. The bytes
 * do not depend on how many there are. */
#pragma once

#include "render/picture.h"

/* Takes the next piece of the stream, which ends before row `rows_done`. FALSE stops the work. */
typedef gboolean (*PngPieceFunc)(gpointer data, const guint8 *piece, gsize size, int rows_done);

/* RGB, with alpha unless the picture is opaque. Returns FALSE if `take` did. */
gboolean png_pixels_pack(const Picture *picture, gboolean is_deep, PngPieceFunc take,
                         gpointer data);
