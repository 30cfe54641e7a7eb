/* The palette, and the background. */
#include "ui/color/color-field.h"
#include "ui/color/gradient-editor.h"
#include "ui/color/palette-chooser.h"
#include "ui/sidebar/controls.h"
#include "ui/widgets/widgets.h"

Control *palette_control_new(Document *document, int index) {
  Control *control = control_allocate(sizeof *control, document, index, NULL);
  control_add_row(control, palette_chooser_new(document));
  control_append(control, gradient_editor_new(document, keep_palette_button_new(document)));
  return control;
}

typedef struct {
  Control control;
  ColorField *color;
  GtkWidget *clear;
  guint32 opaque; /* the last color that it had */
} BackgroundControl;

static void pick_background(gpointer control, guint32 color, gconstpointer gesture) {
  g_autofree char *text = color_format(color);
  control_edit(control, text, gesture);
}

static void toggle_transparency(BackgroundControl *self) {
  if (gtk_check_button_get_active(GTK_CHECK_BUTTON(self->clear)))
    control_edit(self, self->control.param->keyword, NULL);
  else
    pick_background(self, self->opaque, NULL);
}

static void show_background(Control *control, const Scene *scene) {
  BackgroundControl *self = (BackgroundControl *)control;
  const Value *value = &scene->values[control->index];
  gtk_check_button_set_active(GTK_CHECK_BUTTON(self->clear), value_is_keyword(value));
  if (!value_is_keyword(value))
    self->opaque = (guint32)value->number;
  color_field_show(self->color, _(control->param->label), self->opaque);
}

Control *background_control_new(Document *document, int index) {
  BackgroundControl *self = control_allocate(sizeof *self, document, index, show_background);
  const Param *param = self->control.param;
  self->opaque = 0xffffffff;
  self->color = color_field_new(document, param->key, FALSE, pick_background, self);
  self->clear =
      g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Transparent"), "name", param->keyword, NULL);
  g_signal_connect_swapped(self->clear, "toggled", G_CALLBACK(toggle_transparency), self);
  control_append(&self->control, color_field_widget(self->color));
  add_labeled_row(self->control.widget, "", NULL, self->clear);
  return &self->control;
}
