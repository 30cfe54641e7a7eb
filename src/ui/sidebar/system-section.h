/* The list of systems, and the controls of the one that is chosen. */
#pragma once

#include "ui/sidebar/control.h"

/* It lives as long as `box`, to which it adds itself. */
void system_section_add(GtkWidget *box, Document *document);
