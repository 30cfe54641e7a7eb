/* The picture on the screen, with what is drawn over it. input.h has what works on it. */
#pragma once

#include "editing/viewport.h"
#include "jobs/frame.h"

#include <gtk/gtk.h>

enum { CANVAS_PAN_PIXELS = 60 }; /* how far an arrow key moves the view */

typedef struct Canvas Canvas;

/* Gets the size, in device pixels, that pictures should have. */
typedef void (*CanvasResized)(gpointer data, int width, int height);

/* Sets up `area`, and lives as long as it does. */
Canvas *canvas_new(GtkWidget *area, Document *document, CanvasResized resized, gpointer data);

void canvas_show_frame(Canvas *canvas, Frame *frame);

/* Fades the picture, which is of another scene than the one being worked out. */
void canvas_set_outdated(Canvas *canvas, gboolean is_outdated);

/* The latest with a picture, or NULL. */
const Frame *canvas_painted_frame(const Canvas *canvas);

/* A hint in place of the editor's own. It is static, and untranslated. */
void canvas_set_hint(Canvas *canvas, const char *hint);

/* Outlines a page that has `view`; NULL ends that. */
void canvas_show_page(Canvas *canvas, const Scene *page, const View *view);

/* Magnifies, with `pixel` staying put. */
void canvas_zoom_at(Canvas *canvas, Point pixel, double factor);
void canvas_zoom_in(Canvas *canvas);
void canvas_zoom_out(Canvas *canvas);
void canvas_fit(Canvas *canvas);

GtkWidget *canvas_widget(const Canvas *canvas);

/* What the canvas shows now. During a gesture, its view is ahead of the picture's. */
Viewport canvas_viewport(const Canvas *canvas);

gboolean canvas_has_overview(const Canvas *canvas);

/* Takes the focus and selects what is at `pixel`. Returns the handle there, or -1. */
int canvas_press(Canvas *canvas, Point pixel);

/* These tell it what the user is doing, which decides what is drawn over the picture. */
void canvas_hover(Canvas *canvas, Point pixel, int handle, gboolean is_on_lamp);
void canvas_leave(Canvas *canvas);
void canvas_set_dragging(Canvas *canvas, gboolean is_dragging);
void canvas_note_key(Canvas *canvas);
void canvas_hide_hint(Canvas *canvas);
