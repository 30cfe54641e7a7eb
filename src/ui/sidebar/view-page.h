/* The controls of the view. */
#pragma once

#include "editing/viewport.h"
#include "ui/sidebar/control.h"

typedef struct ViewPage ViewPage;

/* It lives as long as `box`, to which it adds itself. */
ViewPage *view_page_add(GtkWidget *box, Document *document);

/* The view on the canvas. While the figure is framed automatically, its center is shown, and
 * editing it starts from here. */
void view_page_set_view(ViewPage *page, const Viewport *viewport);
