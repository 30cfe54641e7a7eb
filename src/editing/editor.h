/* What a system offers on the canvas: handles to drag or click, and its way of showing a step. The
 * window knows a system's editing only through this. Handles are numbered from 0, and -1 is none.
 */
#pragma once

#include "editing/marks.h"

/* A button that turns the scene into one of another system, with the same picture. */
typedef struct {
  const char *label, *tooltip;
  gboolean (*is_possible)(const Scene *scene);
  Scene *(*convert)(const Scene *scene);
} Conversion;

#define SPACE_HINT N_("Drag to turn · Shift and drag to move · scroll to zoom")

/* All but the hint are optional. Texts are untranslated, and places are in world coordinates. The
 * hooks that take a Scene change a copy of the viewport's, and get only handles that exist. */
typedef struct {
  const char *hint; /* shown until the canvas is first used */

  int (*n_handles)(const Scene *scene);
  int (*handle_at)(const Viewport *viewport, Point pixel);
  void (*draw_handles)(const Marks *marks, int hovered);
  /* Where the keyboard begins; else that is the first or the last handle. */
  int (*first_handle)(const Scene *scene);
  /* After a press beside all handles. What is added comes last, and gets the selection. */
  gboolean keeps_selection;

  /* Handles are either dragged, with the first two of these, or clicked, with the third. Those that
   * are clicked stand in a row, along which the left and right arrow keys go. */
  Point (*place)(const Viewport *viewport, int handle);
  void (*move)(Scene *scene, const Viewport *viewport, int handle, Point to);
  void (*toggle)(Scene *scene, int handle);

  /* These two return whether it could be done. */
  gboolean (*add)(Scene *scene, const Viewport *viewport, Point at);
  gboolean (*remove)(Scene *scene, int handle);
  const char *add_label, *remove_label, *remove_refusal;
  void (*set_start)(Scene *scene, Point at);

  /* For a diagram. Its one handle is the marker, which a click moves, and is always drawn. A pixel
   * is described by what a click there takes, and by what `picture`, which may be NULL or outdated,
   * knows of that. */
  void (*draw_diagram)(const Marks *marks);
  char *(*describe_pixel)(const Viewport *viewport, const Picture *picture, Point pixel);

  /* A lesson, for a frame with a trail. The first two stand in for marks_jumps() and for the place
   * of the last point, and all is large enough for a classroom. */
  void (*draw_step)(const Marks *marks, const Frame *frame);
  char *(*describe_step)(const Frame *frame); /* a line or two */
  /* A picture below one line of those words. */
  void (*draw_legend)(cairo_t *cr, Point size, const Frame *frame);
  /* Takes the place of the automatic view, `whole`, on a canvas of that size. */
  View (*view_step)(const View *whole, Point size, const Frame *frame);

  /* What goes with a control's change, though not with the same one in a file or a command. */
  void (*accompany)(Scene *scene, const Scene *before);

  const Conversion *conversion;
} Editor;

const Editor *editor_of(const Scene *scene);

/* That of the scene's figure, also while it draws a diagram; or NULL. */
const Conversion *conversion_of(const Scene *scene);

/* NULL for a coordinate that has no name. */
char *editor_name_coordinate(const Scene *scene, int axis);

/* What to tell a class about the frame's last step; NULL if its steps are not shown. */
char *editor_describe_step(const Frame *frame);
