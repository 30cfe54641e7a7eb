#include "ui/export/page-form.h"

#include "base/number.h"
#include "editing/page-setup.h"
#include "ui/export/format-form.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/widgets.h"

typedef struct {
  PageForm *form;
  Measure measure;
  Field *field;
  char *mistake; /* the last, which counts while the field is marked */
} MeasureField;

struct PageForm {
  Canvas *canvas;
  void (*changed)(gpointer data);
  gpointer data;
  FormatForm *format;
  GtkWidget *size, *portrait, *landscape, *fitting, *quality;
  MeasureField fields[N_MEASURES];
  NumberRow *margin_row;

  PageSetup setup;
  gboolean is_showing; /* the widgets' signals are not the user's */
  guint origin;        /* of the scene that the setup is for, once it has a size */
};

static PageSource source_of(const PageForm *form) {
  GtkWidget *area = canvas_widget(form->canvas);
  const Viewport viewport = canvas_viewport(form->canvas);
  const int scale = gtk_widget_get_scale_factor(area);
  return (PageSource){viewport,
                      canvas_painted_frame(form->canvas),
                      {scale * viewport.size.x, scale * viewport.size.y},
                      widget_screen_size(area)};
}

PageChoice page_form_choice(const PageForm *form) {
  return (PageChoice){.kind = format_form_kind(form->format),
                      .files = format_form_options(form->format, form->setup.dpi),
                      .is_as_shown = form->setup.size->kind == PAGE_AS_SHOWN};
}

/* Polygons need no points. */
static gboolean has_quality(const PageForm *form, const Scene *scene) {
  const PageChoice choice = page_form_choice(form);
  return scene_has(scene, TRAIT_POINTS) &&
         !(export_is_drawn(choice.kind, &choice.files) && scene_has(scene, TRAIT_PICKS));
}

Scene *page_form_scene(const PageForm *form, const Scene *canvas) {
  const PageSource source = source_of(form);
  PageSetup setup = form->setup;
  if (scene_has(canvas, TRAIT_POINTS) && !has_quality(form, canvas))
    setup.page.quality = QUALITY_SAME_POINTS;
  return page_setup_scene(&setup, &source, canvas);
}

const char *page_form_mistake(const PageForm *form) {
  for (int i = 0; i < N_MEASURES; i++)
    if (field_has_mistake(form->fields[i].field))
      return form->fields[i].mistake;
  return NULL;
}

static void show(PageForm *form) {
  const PageSetup *setup = &form->setup;
  const Scene *scene = document_scene(canvas_viewport(form->canvas).document);
  const gboolean is_computed = setup->size->kind != PAGE_AS_SHOWN;
  format_form_follow(form->format, scene);
  form->is_showing = TRUE;
  for (Measure measure = 0; measure < MEASURE_MARGIN; measure++) {
    g_autofree char *text = number_format_local(page_setup_measure(setup, measure));
    field_show(form->fields[measure].field, text);
  }
  number_row_show(form->margin_row, page_setup_measure(setup, MEASURE_MARGIN));
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->size), setup->size - page_sizes);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->fitting), setup->page.fitting);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->quality), setup->page.quality);
  gtk_toggle_button_set_active(
      GTK_TOGGLE_BUTTON(setup->is_portrait ? form->portrait : form->landscape), TRUE);
  gtk_widget_set_visible(gtk_widget_get_parent(form->fitting),
                         scene_is_diagram(scene) || !scene_is_framed(scene));
  gtk_widget_set_visible(gtk_widget_get_parent(form->quality), has_quality(form, scene));
  gtk_widget_set_sensitive(gtk_widget_get_parent(form->portrait),
                           setup->page.width != setup->page.height);
  gtk_widget_set_sensitive(form->fitting, is_computed && !page_setup_is_own(setup, scene));
  gtk_widget_set_sensitive(form->quality, is_computed);
  form->is_showing = FALSE;
}

static void tell(PageForm *form) {
  show(form);
  form->changed(form->data);
}

static void take_format(gpointer form) {
  tell(form);
}

static void take_choices(PageForm *form) {
  if (form->is_showing)
    return;
  const PageSource source = source_of(form);
  const PageSize *size = &page_sizes[chooser_selected(form->size)];
  form->setup.page.fitting = chooser_selected(form->fitting);
  form->setup.page.quality = chooser_selected(form->quality);
  if (size != form->setup.size)
    page_setup_choose_size(&form->setup, &source, size);
  tell(form);
}

static void turn(PageForm *form) {
  if (form->is_showing)
    return;
  page_setup_turn(&form->setup);
  tell(form);
}

static gboolean edit_measure(gpointer data, const char *text, gconstpointer gesture G_GNUC_UNUSED) {
  MeasureField *self = data;
  const PageSource source = source_of(self->form);
  g_autoptr(GError) error = NULL;
  if (!page_setup_set_measure(&self->form->setup, &source, self->measure, text, &error)) {
    g_free(self->mistake);
    self->mistake = g_strdup(error->message);
    return FALSE;
  }
  tell(self->form);
  return TRUE;
}

/* A field has been marked as wrong, or is so no longer. */
static void note_marking(PageForm *form) {
  if (!form->is_showing)
    form->changed(form->data);
}

static void watch_field(MeasureField *self, Field *field) {
  self->field = field;
  field_keep_mistakes(field);
  g_signal_connect_swapped(field_widget(field), "notify::css-classes", G_CALLBACK(note_marking),
                           self->form);
}

void page_form_follow_canvas(PageForm *form) {
  const PageSource source = source_of(form);
  form->origin = document_origin(source.viewport.document);
  page_setup_follow(&form->setup, &source);
  show(form);
}

void page_form_reset(PageForm *form) {
  const PageSource source = source_of(form);
  const guint origin = document_origin(source.viewport.document);
  form->is_showing = TRUE;
  if (form->setup.size && form->origin == origin) {
    page_setup_resume(&form->setup, &source);
  } else {
    const LastExport last = preferences_last_export();
    form->setup =
        (PageSetup){page_size_find(last.size), {last.width, last.height, last.margin}, last.dpi};
    page_setup_begin(&form->setup, &source);
    format_form_reset(form->format,
                      document_is_from_deep_picture(source.viewport.document) ? FORMAT_CODE_DEEP_PNG
                                                                              : last.format,
                      document_scene(source.viewport.document));
  }
  form->origin = origin;
  for (int i = 0; i < N_MEASURES; i++)
    field_revert(form->fields[i].field);
  show(form);
}

gboolean page_form_finish(PageForm *form) {
  const Page *page = &form->setup.page;
  if (!field_commit_focused(GTK_WINDOW(gtk_widget_get_root(form->size))))
    return FALSE;
  LastExport last = {format_form_code(form->format), .width = page->width, .height = page->height,
                     .dpi = form->setup.dpi, .margin = page->margin};
  g_strlcpy(last.size, form->setup.size->name, sizeof last.size);
  preferences_store_export(&last);
  return TRUE;
}

static void add_measure(PageForm *form, GtkWidget *row, Measure measure, const char *name,
                        const char *label, const char *after) {
  MeasureField *self = &form->fields[measure];
  watch_field(self, field_new(name, label, edit_measure, self));
  gtk_box_append(GTK_BOX(row), field_widget(self->field));
  gtk_box_append(GTK_BOX(row), gtk_label_new(after));
}

static void add_measures(PageForm *form, GtkWidget *box) {
  GtkWidget *const rows[] = {labeled_row_new(_("Pixels"), NULL),
                             labeled_row_new(_("Print size"), NULL),
                             labeled_row_new(_("Resolution"), NULL)};
  add_measure(form, rows[0], MEASURE_WIDTH, "export-width", _("Width in pixels"), "×");
  add_measure(form, rows[0], MEASURE_HEIGHT, "export-height", _("Height in pixels"), "");
  add_measure(form, rows[1], MEASURE_PRINT_WIDTH, "print-width", _("Printed width in centimeters"),
              "×");
  add_measure(form, rows[1], MEASURE_PRINT_HEIGHT, "print-height",
              _("Printed height in centimeters"), _("cm"));
  add_measure(form, rows[2], MEASURE_DPI, "print-dpi", _("Dots per inch"), _("DPI"));
  for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
    gtk_box_append(GTK_BOX(box), rows[i]);
}

static void add_orientation(PageForm *form, GtkWidget *box) {
  GtkWidget *pair = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "hexpand", TRUE, NULL);
  form->portrait =
      g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _("Portrait"), "name", "portrait", NULL);
  form->landscape = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _("Landscape"), "name",
                                 "landscape", "group", form->portrait, NULL);
  gtk_widget_add_css_class(pair, "linked");
  gtk_box_append(GTK_BOX(pair), form->portrait);
  gtk_box_append(GTK_BOX(pair), form->landscape);
  g_signal_connect_swapped(form->portrait, "toggled", G_CALLBACK(turn), form);
  add_labeled_row(box, "", NULL, pair);
}

static void form_free(gpointer data) {
  for (int i = 0; i < N_MEASURES; i++)
    g_free(((PageForm *)data)->fields[i].mistake);
  g_free(data);
}

PageForm *page_form_add(GtkWidget *box, Canvas *canvas, void (*changed)(gpointer data),
                        gpointer data) {
  PageForm *form = widget_state_new_full(box, PageForm, form_free);
  *form = (PageForm){canvas, changed, data};
  for (Measure measure = 0; measure < N_MEASURES; measure++)
    form->fields[measure] = (MeasureField){form, measure};
  g_autoptr(GPtrArray) sizes = g_ptr_array_new_null_terminated(0, NULL, TRUE);
  for (const PageSize *size = page_sizes; size->name; size++)
    g_ptr_array_add(sizes, _(size->label));
  Param margin = scene_common_params[SCENE_MARGIN];
  margin.key = "export-margin";
  form->format = format_form_add(box, take_format, form);
  form->size = add_chooser(box, G_CALLBACK(take_choices), form, "export-size", _("Size"),
                           (const char *const *)sizes->pdata);
  add_orientation(form, box);
  form->margin_row =
      number_row_new(&margin, _(margin.label), edit_measure, &form->fields[MEASURE_MARGIN]);
  watch_field(&form->fields[MEASURE_MARGIN], number_row_field(form->margin_row));
  gtk_box_append(GTK_BOX(box), number_row_widget(form->margin_row));
  form->fitting =
      add_chooser(box, G_CALLBACK(take_choices), form, "export-fitting", _("Framing"),
                  (const char *const[]){_("Crop to the page"), _("All of the canvas"), NULL});
  add_measures(form, box);
  form->quality =
      add_chooser(box, G_CALLBACK(take_choices), form, "export-quality", _("Quality"),
                  (const char *const[]){_("The same points"), _("As dense as the canvas"),
                                        _("4 times as dense"), _("16 times as dense"), NULL});
  return form;
}
