/* The picture as the user has it before them at one moment, and changes of its view. Pixels here
 * are those of the pointer, whatever the screen's scale. */
#pragma once

#include "editing/document.h"
#include "scene/survey.h"

typedef struct {
  Document *document;
  View view;
  Point size;
  Bounds figure; /* it holds still during a drag */
  Body body;     /* these two are the Frame's, for a figure in space */
  Vector pivot;
  double whole_span; /* shows the whole figure */
} Viewport;

static inline const Scene *viewport_scene(const Viewport *viewport) {
  return document_scene(viewport->document);
}

static inline Camera viewport_camera(const Viewport *viewport) {
  return camera_new(&viewport->view, viewport->size.x, viewport->size.y);
}

static inline Point viewport_middle(const Viewport *viewport) {
  return (Point){viewport->size.x / 2, viewport->size.y / 2};
}

/* For a diagram: the values at the edges. */
static inline Bounds viewport_box(const Viewport *viewport) {
  return view_box(&viewport->view, viewport->size.x, viewport->size.y);
}

/* Rounded to a tenth of a pixel, so that the numbers stay short. */
Point viewport_world_at(const Viewport *viewport, Point pixel);

/* Magnifies with `pixel` staying put. */
void viewport_zoom(const Viewport *viewport, Point pixel, double factor);

/* Moves the figure by `shift` pixels from where it is in this viewport. */
void viewport_pan(const Viewport *viewport, Point shift);

gboolean scene_is_framed(const Scene *scene);

/* Goes back to automatic framing. */
void fit_figure(Document *document);
