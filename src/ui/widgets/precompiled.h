/* What most of the window includes, compiled once. A file still includes all that it needs. */
#include <glib/gi18n.h>
#include <gtk/gtk.h>
#include <math.h>
