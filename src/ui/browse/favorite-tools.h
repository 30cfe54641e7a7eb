/* The buttons on a favorite's card. They activate win.rename-favorite and win.forget-favorite. */
#pragma once

#include <gtk/gtk.h>

/* A widget that holds `card`, with the buttons over its corner. */
GtkWidget *favorite_tools_around(GtkWidget *card, const char *path, const char *title);
