/* Light or dark: as the desktop prefers, also when that changes, unless the user has chosen the
 * other here.
 *
 * GTK follows the desktop by itself only from 4.20 on, and only until a program sets a style. So
 * the preference is read from the desktop's settings portal, and GTK is always told the result. */
#pragma once

#include <gtk/gtk.h>

/* The action "dark-style", for an application that has started up. */
GAction *dark_style_action_new(GtkApplication *application);
