/* The GtkApplication. Every start is a process of its own, so one crash takes no other window. */
#pragma once

#include "scene/scene.h"

#include <gtk/gtk.h>

/* With its style, actions and keys, and no window yet. */
GtkApplication *application_new(void);

/* `scene` and `file` may be NULL. Returns the exit code. */
int application_run(const Scene *scene, const char *file, gboolean slideshow);
