/* The controls of the view. */
#pragma once

#include "scene/view.h"
#include "ui/sidebar/control.h"

typedef struct ViewSection ViewSection;

/* It lives as long as `box`, to which it adds itself. */
ViewSection *view_section_add(GtkWidget *box, Document *document);

/* The view on the canvas. While the figure is framed automatically, its center is shown, and
 * editing it starts from here. */
void view_section_set_view(ViewSection *section, const View *view);
