/* The GtkApplication. Every start is a process of its own, so one crash takes no other window. */
#pragma once

#include "motion/animation.h"

#include <gtk/gtk.h>

/* With its style, actions and keys, and no window yet. */
GtkApplication *application_new(void);

/* `scene`, its `animation` and `file` may be NULL. Returns the exit code. */
int application_run(const Scene *scene, const Animation *animation, const char *file,
                    gboolean slideshow);
