/* Large zeroed blocks straight from the kernel: free until touched, and in huge pages, without
 * which counting scattered points is bound by TLB misses. */
#pragma once

#include <glib.h>

gpointer pages_new(gsize size, GError **error);
void pages_free(gpointer pages, gsize size);
