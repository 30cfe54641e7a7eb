#include "ui/sidebar/view-section.h"

#include "base/number.h"
#include "ui/sidebar/sections.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/widgets.h"

/* The span or a coordinate of the center, which automatic framing overrules. */
typedef struct {
  ViewSection *section;
  SceneParam index;
  NumberRow *row;
} FramingRow;

struct ViewSection {
  Document *document;
  GtkWidget *widget;
  View view;
  FramingRow span, center_x, center_y;
  GPtrArray *controls; /* the others */
};

static void section_free(gpointer data) {
  g_ptr_array_unref(((ViewSection *)data)->controls);
  g_free(data);
}

static void show_row(const FramingRow *framing, double when_framed) {
  const Scene *scene = document_scene(framing->section->document);
  number_row_show(framing->row, scene_is_keyword(scene, SCENE_SPAN)
                                    ? when_framed
                                    : scene_number(scene, framing->index));
}

static void show_framing(const ViewSection *section) {
  const View *view = &section->view;
  show_row(&section->span, NAN);
  show_row(&section->center_x, number_round(view->center.x, view->span * 1e-5));
  show_row(&section->center_y, number_round(view->center.y, view->span * 1e-5));
}

void view_section_set_view(ViewSection *section, const View *view) {
  section->view = *view;
  show_framing(section);
}

static void follow_document(ViewSection *section) {
  gtk_widget_set_visible(section->widget, !scene_is_diagram(document_scene(section->document)));
  update_controls(section->controls);
  show_framing(section);
}

/* Typing a span or a center ends the automatic framing. The rest of the view stays as it is seen.
 */
static gboolean edit_framing(gpointer data, const char *text, gconstpointer gesture) {
  const FramingRow *framing = data;
  Document *document = framing->section->document;
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  Value value = {0};
  if (!document_parse(document, scene_param(scene, framing->index), text, &value))
    return FALSE;
  if (scene_is_keyword(scene, SCENE_SPAN) && !value_is_keyword(&value))
    view_store(&framing->section->view, scene);
  scene_set_number(scene, framing->index, value.number);
  document_commit(document, scene, gesture);
  return TRUE;
}

static void add_framing_row(ViewSection *section, FramingRow *framing, SceneParam index,
                            GtkWidget *box) {
  const Param *param = &scene_common_params[index];
  *framing =
      (FramingRow){section, index, number_row_new(param, _(param->label), edit_framing, framing)};
  gtk_box_append(GTK_BOX(box), number_row_widget(framing->row));
}

ViewSection *view_section_add(GtkWidget *box, Document *document) {
  ViewSection *section = widget_state_new_full(box, ViewSection, section_free);
  *section = (ViewSection){
      .document = document, .view = {.span = 1, .stretch = 1}, .controls = g_ptr_array_new()};
  GtkWidget *shown = section->widget = add_section(box, _("View"));
  add_framing_row(section, &section->span, SCENE_SPAN, shown);
  add_common_controls(document, GROUP_VIEW, FALSE, shown, section->controls);
  GtkWidget *fold = add_fold(shown, "more-view", _("More view settings"));
  add_framing_row(section, &section->center_x, SCENE_CENTER_X, fold);
  add_framing_row(section, &section->center_y, SCENE_CENTER_Y, fold);
  add_common_controls(document, GROUP_VIEW, TRUE, fold, section->controls);
  document_watch(document, G_OBJECT(box), G_CALLBACK(follow_document), section);
  return section;
}
