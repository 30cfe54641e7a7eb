/* A slider for the weight of each of the chaos game's targets. */
#include "systems/chaos-game-edit.h"
#include "ui/sidebar/controls.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/widgets.h"

typedef struct {
  Control *control;
  int target;
  NumberRow *row; /* made when first needed */
} Weight;

typedef struct {
  Control control;
  Param number;
  Weight weights[AFFINE_MAX_MAPS];
} WeightsControl;

static gboolean edit(gpointer data, const char *text, gconstpointer gesture) {
  const Weight *weight = data;
  Document *document = weight->control->document;
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  Value value = {0};
  if (!document_parse(document, &((WeightsControl *)weight->control)->number, text, &value) ||
      !control_is_current(weight->control))
    return FALSE;
  chaos_set_weight(scene_edit_system_values(scene), weight->target, value.number);
  document_commit(document, scene, gesture);
  return TRUE;
}

static void show(Control *control, const Scene *scene) {
  WeightsControl *self = (WeightsControl *)control;
  const Value *values = scene_system_values(scene);
  const int n = chaos_n_targets(values);
  for (int i = 0; i < AFFINE_MAX_MAPS && (i < n || self->weights[i].row); i++) {
    Weight *weight = &self->weights[i];
    if (!weight->row) {
      *weight = (Weight){control, i, number_row_new(&self->number, "", edit, weight)};
      control_append(control, number_row_widget(weight->row));
    }
    g_autofree char *label = chaos_target_label(values, i);
    gtk_widget_set_visible(number_row_widget(weight->row), i < n);
    number_row_set_label(weight->row, label);
    number_row_show(weight->row, chaos_weight(values, i));
  }
}

Control *weights_control_new(Document *document, int index) {
  WeightsControl *self = control_allocate(sizeof *self, document, index, show);
  self->number = *self->control.param;
  self->number.type = PARAM_REAL;
  control_append(&self->control, caption_new(_(self->number.label)));
  return &self->control;
}
