#include "ui/sidebar/view-page.h"

#include "base/number.h"
#include "editing/turning.h"
#include "ui/sidebar/sections.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/widgets.h"

/* The span or a coordinate of the center, which automatic framing overrules. */
typedef struct {
  ViewPage *page;
  SceneParam index;
  NumberRow *row;
} FramingRow;

struct ViewPage {
  Document *document;
  GtkWidget *framing; /* which a diagram does not have */
  GtkWidget *fit;
  GtkWidget *camera; /* which only a figure in space has */
  Viewport viewport;
  FramingRow span, center_x, center_y;
  GPtrArray *controls; /* the others */
};

static void page_free(gpointer data) {
  g_ptr_array_unref(((ViewPage *)data)->controls);
  g_free(data);
}

static void show_row(const FramingRow *framing, double when_framed) {
  const Scene *scene = document_scene(framing->page->document);
  number_row_show(framing->row, scene_is_keyword(scene, SCENE_SPAN)
                                    ? when_framed
                                    : scene_number(scene, framing->index));
}

static void show_framing(const ViewPage *page) {
  const View *view = &page->viewport.view;
  show_row(&page->span, NAN);
  show_row(&page->center_x, number_round(view->center.x, view->span * 1e-5));
  show_row(&page->center_y, number_round(view->center.y, view->span * 1e-5));
}

void view_page_set_view(ViewPage *page, const Viewport *viewport) {
  page->viewport = *viewport;
  show_framing(page);
}

static void follow_document(ViewPage *page) {
  const gboolean is_diagram = scene_is_diagram(document_scene(page->document));
  gtk_widget_set_visible(page->framing, !is_diagram);
  gtk_widget_set_visible(page->camera, scene_has(document_scene(page->document), TRAIT_SPACE));
  gtk_button_set_label(GTK_BUTTON(page->fit),
                       is_diagram ? _("Fit the Diagram") : _("Fit the Figure"));
  update_controls(page->controls);
  show_framing(page);
}

/* Typing a span or a center ends the automatic framing. The rest of the view stays as it is seen.
 */
static gboolean edit_framing(gpointer data, const char *text, gconstpointer gesture) {
  const FramingRow *framing = data;
  Document *document = framing->page->document;
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  Value value = {0};
  if (!document_parse(document, scene_param(scene, framing->index), text, &value))
    return FALSE;
  if (scene_is_keyword(scene, SCENE_SPAN) && !value_is_keyword(&value))
    view_store(&framing->page->viewport.view, scene);
  scene_set_number(scene, framing->index, value.number);
  document_commit(document, scene, gesture);
  return TRUE;
}

static void add_framing_row(ViewPage *page, FramingRow *framing, SceneParam index, GtkWidget *box) {
  const Param *param = &scene_common_params[index];
  *framing =
      (FramingRow){page, index, number_row_new(param, _(param->label), edit_framing, framing)};
  gtk_box_append(GTK_BOX(box), number_row_widget(framing->row));
}

static void take_lens_number(gpointer page, int index, double number, gconstpointer gesture) {
  turning_set(&((const ViewPage *)page)->viewport, index, number, gesture);
}

static GtkWidget *sides_new(void) {
  static const char *const sides[N_SEEN_FROM][3] = {
      {N_("Front"), "win.from-front", N_("Look from the front (1)")},
      {N_("Side"), "win.from-side", N_("Look from the side (2)")},
      {N_("Top"), "win.from-top", N_("Look from the top (3)")}};
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "hexpand", TRUE, NULL);
  gtk_widget_add_css_class(box, "linked");
  gtk_widget_add_css_class(box, "sides");
  for (int i = 0; i < N_SEEN_FROM; i++)
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_BUTTON, "label", _(sides[i][0]), "action-name",
                                sides[i][1], "name", sides[i][1] + strlen("win."), "tooltip-text",
                                _(sides[i][2]), NULL));
  return box;
}

static void fill_camera(ViewPage *page) {
  gtk_widget_add_css_class(page->camera, "camera");
  add_labeled_row(page->camera, _("Seen from"), NULL, sides_new());
  add_lens_controls(page->document, FALSE, page->camera, page->controls);
  add_lens_controls(page->document, TRUE,
                    add_fold(page->camera, "more-camera", _("More camera settings")),
                    page->controls);
  for (guint i = 0; i < page->controls->len; i++) {
    Control *control = page->controls->pdata[i];
    control->take_number = take_lens_number;
    control->taker = page;
  }
}

ViewPage *view_page_add(GtkWidget *box, Document *document) {
  ViewPage *page = widget_state_new_full(box, ViewPage, page_free);
  *page = (ViewPage){.document = document,
                     .viewport = {document, {.span = 1, .stretch = 1}},
                     .controls = g_ptr_array_new()};
  page->camera = add_section(box);
  fill_camera(page);
  GtkWidget *section = add_section(box);
  page->framing = column_new();
  gtk_box_append(GTK_BOX(section), page->framing);
  add_framing_row(page, &page->span, SCENE_SPAN, page->framing);
  add_framing_row(page, &page->center_x, SCENE_CENTER_X, page->framing);
  add_framing_row(page, &page->center_y, SCENE_CENTER_Y, page->framing);
  add_diagram_controls(document, TRUE, section, page->controls);
  add_common_controls(document, GROUP_VIEW, FALSE, section, page->controls);
  page->fit = g_object_new(GTK_TYPE_BUTTON, "name", "fit-view", "action-name", "win.fit", "hexpand",
                           TRUE, "margin-top", 4, NULL);
  add_labeled_row(section, "", NULL, page->fit);
  add_labeled_row(section, "", NULL,
                  g_object_new(GTK_TYPE_BUTTON, "label", _("Full Screen"), "name", "full-screen",
                               "action-name", "win.full-screen", "hexpand", TRUE, "tooltip-text",
                               "F11", NULL));
  document_watch(document, G_OBJECT(box), G_CALLBACK(follow_document), page);
  return page;
}
