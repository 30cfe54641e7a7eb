/* The kinds of control. sections.c has the table that chooses among them. */
#pragma once

#include "ui/sidebar/control.h"
#include "ui/widgets/number-row.h"

/* By the parameter's type: a slider, a list of choices, a check box or a field. */
Control *usual_control_new(Document *document, int index);

/* Gives the row the parameter's label and value. */
void show_number_row(const Control *control, NumberRow *row, const Scene *scene);

Control *coefficient_control_new(Document *document, int index);
Control *axis_control_new(Document *document, int index);
Control *multiplier_control_new(Document *document, int index);
Control *rule_control_new(Document *document, int index);
Control *weights_control_new(Document *document, int index);
Control *cases_control_new(Document *document, int index);
Control *maps_control_new(Document *document, int index);
Control *equations_control_new(Document *document, int index);
Control *palette_control_new(Document *document, int index);
Control *background_control_new(Document *document, int index);
