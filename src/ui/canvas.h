/* The picture, with what is drawn over it, and the pointer and keys that work on it. */
#pragma once

#include "jobs/frame.h"
#include "ui/document.h"

enum { OVERVIEW_FROM_ZOOM = 2 };

typedef struct {
  GtkWidget *area;
  Document *document;
  Frame *frame;     /* the latest, or NULL */
  Frame *last_good; /* the one before, while `frame` is a failure */
  Bounds figure;    /* what the frames of an IFS are images of; it holds still during a drag */

  cairo_surface_t *overview; /* the whole figure, small; or NULL */
  View overview_view;
  Scene *overview_scene; /* what was last ordered */
  GCancellable *overview_job;

  gboolean is_hovered, is_dragging, has_been_used;
  gboolean is_keyed; /* the keyboard was used on it more recently than the pointer */
  int hovered_handle;
} Canvas;

/* Sets up `area`, and lives as long as it does. */
Canvas *canvas_new(GtkWidget *area, Document *document);

/* Takes `frame`. */
void canvas_show(Canvas *canvas, Frame *frame);

/* The size in device pixels. FALSE before there is one. */
gboolean canvas_pixel_size(const Canvas *canvas, int *width, int *height);

/* The view that the canvas shows now: during a gesture, that is ahead of the picture. */
View canvas_view(const Canvas *canvas);
Camera canvas_camera(const Canvas *canvas);

/* The span that shows the whole figure. */
double canvas_whole_span(const Canvas *canvas);

/* Zooms about the middle. */
void canvas_zoom(Canvas *canvas, double factor);
void canvas_fit(Canvas *canvas);

/* For the canvas's own files. */
void canvas_settle_frames(Canvas *canvas);
void canvas_add_input(Canvas *canvas);
void canvas_draw_overlay(const Canvas *canvas, cairo_t *cr);
