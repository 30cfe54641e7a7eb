#include "ui/color/color-field.h"

#include "base/error.h"
#include "ui/color/swatches.h"
#include "ui/widgets/field.h"
#include "ui/widgets/widgets.h"

struct ColorField {
  Document *document;
  GtkWidget *widget, *line, *swatch;
  Field *code;
  ColorPicker *picker;
  guint32 color;
  gboolean has_opacity;
  ColorPicked picked;
  gpointer data;
};

static void draw_swatch(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                        gpointer data) {
  path_rounded_box(cr, 0.5, 0.5, width - 1, height - 1, 3);
  paint_set_color(cr, ((const ColorField *)data)->color);
  swatch_fill(cr);
}

static gboolean type(gpointer data, const char *text, gconstpointer gesture) {
  const ColorField *self = data;
  g_autofree char *marked = g_strconcat("#", text, NULL);
  guint32 color = 0;
  if ((color_parse(text, &color) || color_parse(marked, &color)) &&
      (self->has_opacity || (color & 0xff) == 0xff)) {
    self->picked(self->data, color, gesture);
    return TRUE;
  }
  g_autofree char *excerpt = error_excerpt(text);
  g_autofree char *problem =
      g_strdup_printf(_("%s cannot be “%s”: use %s"),
                      gtk_label_get_label(GTK_LABEL(gtk_widget_get_first_child(self->line))),
                      excerpt, _("a color such as #1a2b3c or navy"));
  document_refuse(self->document, problem);
  return FALSE;
}

ColorField *color_field_new(Document *document, const char *name, gboolean has_opacity,
                            ColorPicked picked, gpointer data) {
  GtkWidget *widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
  ColorField *self = widget_state_new(widget, ColorField);
  g_autofree char *swatch_name = g_strconcat(name, "-swatch", NULL);
  *self =
      (ColorField){.document = document,
                   .widget = widget,
                   .swatch = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child",
                                          decoration_new(24, 18, draw_swatch, self), "name",
                                          swatch_name, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER,
                                          "tooltip-text", _("Pick the color"), NULL),
                   .code = field_new(name, "", type, self),
                   .picker = color_picker_new(name, has_opacity, picked, data),
                   .has_opacity = has_opacity,
                   .picked = picked,
                   .data = data};
  gtk_widget_add_css_class(self->swatch, "swatch");
  gtk_widget_add_css_class(field_widget(self->code), "monospace");
  gtk_editable_set_width_chars(GTK_EDITABLE(field_widget(self->code)), 9);
  self->line = add_labeled_row(widget, "", NULL, self->swatch);
  gtk_box_append(GTK_BOX(self->line), field_widget(self->code));
  gtk_box_append(GTK_BOX(widget), color_picker_widget(self->picker));
  g_object_bind_property(self->swatch, "active", color_picker_widget(self->picker), "visible",
                         G_BINDING_SYNC_CREATE);
  return self;
}

GtkWidget *color_field_widget(const ColorField *self) {
  return self->widget;
}

void color_field_show(ColorField *self, const char *label, guint32 color) {
  g_autofree char *code = color_format(color), *picking = g_strdup_printf(_("Pick: %s"), label);
  self->color = color;
  labeled_row_set_label(self->line, label);
  widget_identify(self->swatch, NULL, picking);
  widget_identify(field_widget(self->code), NULL, label);
  field_show(self->code, code);
  color_picker_show(self->picker, color);
  gtk_widget_queue_draw(gtk_button_get_child(GTK_BUTTON(self->swatch)));
}

void color_field_unfold(ColorField *self) {
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->swatch), TRUE);
}
