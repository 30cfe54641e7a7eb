/* A fullscreen window in which pictures grow, rest and fade into the next. Any key or click
 * closes it. */
#pragma once

#include <gtk/gtk.h>

GtkWindow *slideshow_open(GtkWindow *parent);
