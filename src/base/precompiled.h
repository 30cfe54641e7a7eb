/* What most of the core includes, compiled once. A file still includes all that it needs. */
#include <cairo.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <math.h>

#ifdef __AVX2__
#include <immintrin.h>
#endif
