/* A number as a slider with an entry, which has all its digits once it has the focus. A keyword has
 * a notch at the slider's end: "auto" at the left, any other at the right. */
#pragma once

#include "systems/param.h"
#include "ui/widgets/field.h"

typedef struct NumberRow NumberRow;

/* The row lives as long as its widget. `edit` gets text as param_parse() takes it. */
NumberRow *number_row_new(const Param *param, const char *label, FieldEdit edit, gpointer data);
GtkWidget *number_row_widget(const NumberRow *row);
Field *number_row_field(const NumberRow *row);
void number_row_set_label(NumberRow *row, const char *label);

/* For a row with a slider and no keyword: what the slider spans. */
void number_row_set_range(NumberRow *row, Range range);

/* Lays the slider over `backdrop`, which then gets all that the pointer does. Returns the slider.
 */
GtkWidget *number_row_set_backdrop(NumberRow *row, GtkWidget *backdrop);

/* NaN shows the keyword. */
void number_row_show(NumberRow *row, double number);
