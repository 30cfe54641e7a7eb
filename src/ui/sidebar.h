/* The controls, built from the parameter tables. */
#pragma once

#include "scene/view.h"
#include "ui/document.h"

typedef struct Sidebar Sidebar;

/* Gets steps a second, or INFINITY for full speed. */
typedef void (*SidebarPace)(gpointer data, double pace);

/* Fills `box`, and lives as long as it does. */
Sidebar *sidebar_new(GtkWidget *box, Document *document, SidebarPace set_pace, gpointer data);

/* While the figure is framed automatically, its center is shown, and editing it starts from here.
 */
void sidebar_set_view(Sidebar *sidebar, const View *view);

/* Back to full speed: a new scene is chosen to be seen. */
void sidebar_reset_pace(Sidebar *sidebar);
