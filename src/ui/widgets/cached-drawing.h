/* A small drawing that is kept as pixels. A GtkDrawingArea keeps Cairo's commands, and goes through
 * them again whenever that part of the window is painted. */
#pragma once

#include <gtk/gtk.h>

#define CACHED_DRAWING_TYPE (cached_drawing_get_type())
G_DECLARE_FINAL_TYPE(CachedDrawing, cached_drawing, STIPPLE, CACHED_DRAWING, GtkWidget)

typedef void (*DrawCached)(gpointer data, cairo_t *cr);

/* Screen readers pass over it. gtk_widget_queue_draw() has it drawn anew. */
GtkWidget *cached_drawing_new(DrawCached draw, gpointer data);
