/* The chaos game's multiplier: a slider, and a button for the value at which the pieces touch. */
#include "base/number.h"
#include "systems/chaos-game-edit.h"
#include "ui/sidebar/controls.h"
#include "ui/widgets/widgets.h"

static void make_pieces_touch(Control *control) {
  const Value *values = scene_system_values(document_scene(control->document));
  g_autofree char *text = number_format(chaos_pieces_touch_at(values));
  control_edit(control, text, NULL);
}

Control *multiplier_control_new(Document *document, int index) {
  Control *control = usual_control_new(document, index);
  GtkWidget *row = labeled_row_new(
      "", _("Set the multiplier at which the pieces of a regular polygon or solid just touch"));
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", _("Make the Pieces Touch"), "name",
                                   "touch", "hexpand", TRUE, NULL);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(make_pieces_touch), control);
  gtk_box_append(GTK_BOX(row), button);
  control_append(control, row);
  return control;
}
