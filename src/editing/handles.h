/* Working on the handles of whatever system the document has. Each does nothing where the system's
 * editor cannot do it, or the handle does not exist (any more). */
#pragma once

#include "editing/editor.h"

/* The handle under `pixel`, or -1. */
int handle_at(const Viewport *viewport, Point pixel);

/* Where a handle that can be dragged is. FALSE for any other. */
gboolean handle_pixel(const Viewport *viewport, int handle, Point *pixel);

/* Selects as a press on `handle` does; -1 is a press beside them all. */
void handle_press(Document *document, int handle);

/* `direction` is 1 or -1. */
void handle_select_next(Document *document, int direction);

void handle_move(const Viewport *viewport, int handle, Point pixel);
void handle_toggle(Document *document, int handle);
void handle_add(const Viewport *viewport, Point pixel);
void handle_remove_selected(Document *document);

/* Starts the orbit at `pixel`. Returns whether that changed the scene. */
gboolean handle_set_start(const Viewport *viewport, Point pixel);
