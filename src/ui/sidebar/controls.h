/* The kinds of control. sections.c has the table that chooses among them. */
#pragma once

#include "ui/sidebar/control.h"

/* By the parameter's type: a slider, a list of choices, a check box or a field. */
Control *usual_control_new(Document *document, int index);

Control *multiplier_control_new(Document *document, int index);
Control *rule_control_new(Document *document, int index);
Control *weights_control_new(Document *document, int index);
Control *cases_control_new(Document *document, int index);
Control *maps_control_new(Document *document, int index);
Control *palette_control_new(Document *document, int index);
Control *background_control_new(Document *document, int index);
