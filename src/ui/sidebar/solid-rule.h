/* The chaos game's rule on a solid: a table of what can be forbidden, by how far away it is. */
#pragma once

#include "ui/sidebar/control.h"

/* A part of `control`. */
GtkWidget *solid_rule_new(Control *control);

void solid_rule_show(GtkWidget *widget, const Scene *scene);
