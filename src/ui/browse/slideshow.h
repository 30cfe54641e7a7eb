/* A fullscreen window in which pictures grow, rest and fade into the next. Ctrl+D makes the one
 * on show a favorite. Any other key or a click closes the window, and Enter opens the picture. */
#pragma once

#include "ui/widgets/context.h"

GtkWindow *slideshow_open(const WindowContext *context);
