#include "ui/sidebar/sections.h"

#include "scene/lens.h"
#include "ui/sidebar/controls.h"
#include "ui/widgets/widgets.h"

GtkWidget *column_new(void) {
  return gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
}

GtkWidget *add_section(GtkWidget *box) {
  GtkWidget *section = column_new();
  gtk_widget_add_css_class(section, "section");
  gtk_box_append(GTK_BOX(box), section);
  return section;
}

GtkWidget *add_fold(GtkWidget *box, const char *name, const char *label) {
  GtkWidget *content = column_new();
  GtkWidget *fold = g_object_new(GTK_TYPE_EXPANDER, "label", label, "child", content, NULL);
  expander_hide_closed_child(fold);
  widget_identify(fold, name, label);
  gtk_widget_set_margin_top(content, 4);
  gtk_box_append(GTK_BOX(box), fold);
  return content;
}

void add_control(Document *document, int index, GtkWidget *box, GPtrArray *controls) {
  static Control *(*const makers[N_CONTROLS])(Document *, int) = {
      [CONTROL_USUAL] = usual_control_new,
      [CONTROL_NONE] = NULL,
      [CONTROL_LOG_SLIDER] = usual_control_new,
      [CONTROL_MULTIPLIER] = multiplier_control_new,
      [CONTROL_CHAOS_RULE] = rule_control_new,
      [CONTROL_WEIGHTS] = weights_control_new,
      [CONTROL_CASES] = cases_control_new,
      [CONTROL_MAPS] = maps_control_new,
      [CONTROL_EQUATIONS] = equations_control_new,
      [CONTROL_PALETTE] = palette_control_new,
      [CONTROL_BACKGROUND] = background_control_new,
      [CONTROL_COEFFICIENT] = coefficient_control_new,
      [CONTROL_AXIS] = axis_control_new,
  };
  const ParamControl kind = scene_param(document_scene(document), index)->control;
  if (!makers[kind])
    return;
  Control *control = makers[kind](document, index);
  g_ptr_array_add(controls, control);
  gtk_box_append(GTK_BOX(box), control->widget);
}

void add_lens_controls(Document *document, gboolean rare, GtkWidget *box, GPtrArray *controls) {
  for (SceneParam i = 0; i < SCENE_N_COMMON; i++)
    if (lens_has_param(i) && scene_common_params[i].is_rare == rare)
      add_control(document, i, box, controls);
}

void add_common_controls(Document *document, ParamGroup group, gboolean rare, GtkWidget *box,
                         GPtrArray *controls) {
  for (SceneParam i = 0; i < SCENE_N_COMMON; i++)
    if (scene_common_params[i].group == group && scene_common_params[i].is_rare == rare &&
        !lens_has_param(i))
      add_control(document, i, box, controls);
}

void add_diagram_controls(Document *document, gboolean edges, GtkWidget *box, GPtrArray *controls) {
  for (SceneParam i = 0; i < SCENE_N_COMMON; i++)
    if (scene_common_params[i].group == GROUP_DIAGRAM &&
        (scene_common_params[i].type == PARAM_REAL) == edges)
      add_control(document, i, box, controls);
}

void update_controls(const GPtrArray *controls) {
  for (guint i = 0; i < controls->len; i++)
    control_update(controls->pdata[i]);
}
