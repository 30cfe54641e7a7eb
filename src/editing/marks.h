/* Drawing over the picture: handles, and the steps of a lesson. None of it is ever exported. */
#pragma once

#include "editing/viewport.h"
#include "jobs/frame.h"
#include "paint/inks.h"

#include <pango/pango.h>

/* Colors are 0xRRGGBBAA. */
#define MARK_ACCENT 0x3d9bffffU
#define MARK_WHITE 0xffffffffU

typedef struct {
  cairo_t *cr;
  PangoContext *text;
  const Viewport *viewport;
  Camera camera;
  double unit;        /* for a lesson, whose marks grow with the canvas: a thin line's width */
  gboolean is_lesson; /* the marks of a step are on the canvas */
  guint32 ink, paper; /* what stands out from the scene's background, and what does not */
} Marks;

/* Sets the source to screen_ground(), with checkers for a transparent one. */
void set_screen_ground(cairo_t *cr, const Scene *scene);

Marks marks_begin(cairo_t *cr, PangoContext *text, const Viewport *viewport);

guint32 color_faded(guint32 color, double opacity);

/* From world coordinates to pixels, which is what all the others take. */
Point marks_place(const Marks *marks, Point world);

/* The same for a point of the frame's figure, which may be in space. */
Point marks_place_point(const Marks *marks, const Frame *frame, Vector point);

void marks_stroke(const Marks *marks, guint32 color, double width);
void marks_line(const Marks *marks, Point from, Point to, guint32 color, double width);
void marks_disc(const Marks *marks, Point at, double radius, guint32 fill, guint32 rim);
/* `height` is that of the font, in pixels; 0 gives the usual small one. */
void marks_text(const Marks *marks, Point at, const char *text, double height, guint32 color);
void marks_number(const Marks *marks, Point at, int number, double height, guint32 color);

/* A disc with a number in it, or a small one if `number` is negative. */
void marks_handle(const Marks *marks, Point at, int number, gboolean is_active);

/* A few words on a backing. `anchor` is the place in it that comes to lie at `at`, in shares of its
 * size. */
void marks_label(const Marks *marks, const char *text, Point at, Point anchor, gboolean is_strong);
Point marks_label_size(const Marks *marks, const char *text);

/* A line of text along the bottom edge. */
void marks_caption(const Marks *marks, const char *text);

/* For a frame with a trail: its last jump, and those before it fading; or a flow's tail. */
void marks_jumps(const Marks *marks, const Frame *frame);
