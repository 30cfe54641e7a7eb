/* What is on show around the picture: the sidebar or the export's panel beside it, the status line
 * below it, or nothing on the full screen. It also keeps messages over the picture, clear of those.
 */
#pragma once

#include "ui/widgets/context.h"

typedef struct {
  GtkWidget *side; /* a stack with the children "controls" and "export" */
  GtkWidget *status;
  GtkOverlay *overlay; /* has the messages */
  GtkWidget *picture,
      *stage; /* they go over the first of these that is on show, or else anywhere */
} LayoutWidgets;

/* It lives as long as the widgets. It needs the actions win.show-picture and win.diagram. */
void layout_add(const WindowContext *context, const LayoutWidgets *widgets);
