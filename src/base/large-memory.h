/* Large zeroed blocks straight from the kernel: free until touched, and in huge pages, without
 * which counting scattered points is bound by TLB misses. */
#pragma once

#include <glib.h>

gpointer large_alloc(gsize size, GError **error);
/* A file, read only as far as it is looked at. NULL sets errno. */
GBytes *large_map(int descriptor);

/* Says that these bytes have been read. If they are of such a file, they take no memory until they
 * are read again. */
void large_release(gconstpointer data, gsize size);

void large_free(gpointer memory, gsize size);
