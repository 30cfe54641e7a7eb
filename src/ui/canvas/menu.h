/* The canvas's context menu. */
#pragma once

#include "ui/canvas/canvas.h"

typedef struct CanvasMenu CanvasMenu;

/* It lives as long as the canvas. */
CanvasMenu *canvas_menu_new(Canvas *canvas);

/* Selects what is at `pixel`, and offers what can be done there. */
void canvas_menu_open(CanvasMenu *menu, Point pixel);
gboolean canvas_menu_is_open(const CanvasMenu *menu);
