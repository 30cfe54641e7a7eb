/* What is remembered in GSettings. Without its schema the program runs and remembers nothing. */
#pragma once

#include <gtk/gtk.h>

void preferences_restore_window(GtkWindow *window);
void preferences_store_window(GtkWindow *window);

/* The action "dark-style", in step with GTK's own setting. */
GAction *preferences_dark_style_action(void);
