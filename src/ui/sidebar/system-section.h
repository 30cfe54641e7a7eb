/* The list of systems, and the controls of the one that is chosen. */
#pragma once

#include "ui/sidebar/control.h"

typedef struct SystemSection SystemSection;

/* It lives as long as `box`, to which it adds itself. */
SystemSection *system_section_add(GtkWidget *box, Document *document);

/* For the controls that take part in a lesson. */
void system_section_show_step(SystemSection *section, const Frame *frame);
