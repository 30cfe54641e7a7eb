/* The panel below the picture, with a chaos map or a bifurcation diagram to steer it by. */
#pragma once

#include "ui/canvas/canvas.h"
#include "ui/widgets/context.h"

typedef struct DiagramPanel DiagramPanel;

/* It becomes the end child of `paned`, and lives as long as that does. */
DiagramPanel *diagram_panel_new(const WindowContext *context, GtkPaned *paned);

/* Opens and closes it, and shows only for scenes that it can serve. */
GtkWidget *diagram_panel_button(const DiagramPanel *panel);

Canvas *diagram_panel_canvas(const DiagramPanel *panel);
