/* Large zeroed blocks straight from the kernel: free until touched, and in huge pages, without
 * which counting scattered points is bound by TLB misses. */
#pragma once

#include <glib.h>

gpointer large_alloc(gsize size, GError **error);
void large_free(gpointer memory, gsize size);
