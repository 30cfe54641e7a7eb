/* Picks a color in place, and tells of every move: a square of saturation and brightness, and
 * sliders for hue and opacity. Colors are 0xRRGGBBAA. */
#pragma once

#include <gtk/gtk.h>

/* `gesture` is as for document_commit(). */
typedef void (*ColorPicked)(gpointer data, guint32 color, gconstpointer gesture);

typedef struct ColorPicker ColorPicker;

/* It lives as long as its widget. Its parts are named NAME-shade, NAME-hue and NAME-opacity. */
ColorPicker *color_picker_new(const char *name, gboolean has_opacity, ColorPicked picked,
                              gpointer data);
GtkWidget *color_picker_widget(const ColorPicker *picker);
void color_picker_show(ColorPicker *picker, guint32 color);
