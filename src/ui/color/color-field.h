/* A color in the sidebar: a swatch that unfolds a picker, and a field for its code. */
#pragma once

#include "editing/document.h"
#include "ui/color/color-picker.h"

typedef struct ColorField ColorField;

/* It lives as long as its widget. The field is called `name`, and the swatch NAME-swatch. A code
 * that is no color is refused through `document`. */
ColorField *color_field_new(Document *document, const char *name, gboolean has_opacity,
                            ColorPicked picked, gpointer data);
GtkWidget *color_field_widget(const ColorField *self);

void color_field_show(ColorField *self, const char *label, guint32 color);
void color_field_unfold(ColorField *self);
