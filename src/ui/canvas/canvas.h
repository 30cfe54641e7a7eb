/* The picture on the screen, with what is drawn over it. input.h has what works on it. */
#pragma once

#include "editing/viewport.h"
#include "ui/player/player.h"

typedef struct Canvas Canvas;

/* Sets up `area`, and lives as long as it does. It tells the player its size. */
Canvas *canvas_new(GtkWidget *area, Document *document, Player *player);

GtkWidget *canvas_widget(const Canvas *canvas);

/* What the canvas shows now. During a gesture, its view is ahead of the picture's. */
Viewport canvas_viewport(const Canvas *canvas);

gboolean canvas_has_overview(const Canvas *canvas);

/* Takes the focus and selects what is at `pixel`. Returns the handle there, or -1. */
int canvas_press(Canvas *canvas, Point pixel);

/* These tell it what the user is doing, which decides what is drawn over the picture. */
void canvas_hover(Canvas *canvas, int handle);
void canvas_leave(Canvas *canvas);
void canvas_set_dragging(Canvas *canvas, gboolean is_dragging);
void canvas_note_key(Canvas *canvas);
void canvas_hide_hint(Canvas *canvas);
