/* Shows how a formula was understood. */
#pragma once

#include "formula/formula.h"

#include <gtk/gtk.h>

GtkWidget *formula_reading_new(void);
void formula_reading_show(GtkWidget *widget, const Formula *formula);
