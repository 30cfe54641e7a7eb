/* The surface of a solid figure as the light meets it. It knows nothing of the light or the colors,
 * so changing those needs no new one. Reference counted. */
#pragma once

#include "paint/sculpting.h"

/* One cell of it. */
typedef struct {
  gint8 x, y; /* of the unit normal, in 127ths: to the right, and up */
  guint8 sky; /* how much of the light gets here, from 1 to 255; 0 where there is no surface */
  guint8 tint;
} Facet;

typedef struct {
  int width, height;
  Sculpting sculpting;
  RowStore rows; /* of Facets */
} Relief;

gsize relief_bytes(int width, int height);

/* From a density with DEPTH_NEAREST. It is on disk if that is. */
Relief *relief_new(const Density *density, const Sculpting *sculpting, GError **error);
Relief *relief_ref(Relief *relief);
void relief_unref(Relief *relief);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Relief, relief_unref)
