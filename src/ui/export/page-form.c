#include "ui/export/page-form.h"

#include "base/number.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/widgets.h"

typedef enum { WIDTH, HEIGHT, PRINT_WIDTH, PRINT_HEIGHT, DPI, N_MEASURES } Measure;
typedef enum { FORMAT_PNG, FORMAT_SHAPES, FORMAT_BITMAP, N_FORMATS } Format;

static const double centimeters_per_inch = 2.54;

typedef struct {
  PageForm *form;
  Measure measure;
  Field *field;
} MeasureField;

struct PageForm {
  Canvas *canvas;
  void (*changed)(gpointer data);
  gpointer data;
  GtkWidget *format, *size, *portrait, *landscape, *fitting, *quality;
  MeasureField fields[N_MEASURES];
  NumberRow *margin_row;

  int width, height;
  double dpi, margin;
  gboolean is_portrait;
  gboolean is_turned_by_hand; /* so that another size does not turn it back */
  gboolean is_showing;        /* the widgets' signals are not the user's */
  char *mistake;
};

static guint selected(GtkWidget *chooser) {
  return gtk_drop_down_get_selected(GTK_DROP_DOWN(chooser));
}

static const PageSize *chosen_size(const PageForm *form) {
  return &page_sizes[selected(form->size)];
}

static const Scene *scene_of(const PageForm *form) {
  return document_scene(canvas_viewport(form->canvas).document);
}

static void set_size_choice(PageForm *form, const char *name) {
  const gboolean was_showing = form->is_showing;
  form->is_showing = TRUE;
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->size), page_size_find(name));
  form->is_showing = was_showing;
}

/* A scene that was opened with a size of its own was framed for that. */
static gboolean has_own_size(const Scene *scene) {
  g_autoptr(Scene) usual = scene_new(NULL);
  return !value_equal(&scene->values[SCENE_SIZE], &usual->values[SCENE_SIZE]);
}

static gboolean is_own_page(const PageForm *form) {
  const Scene *scene = scene_of(form);
  return has_own_size(scene) && form->width == scene_width(scene) &&
         form->height == scene_height(scene) && form->margin == scene_number(scene, SCENE_MARGIN);
}

PageChoice page_form_choice(const PageForm *form) {
  const Format format = selected(form->format);
  return (PageChoice){.kind = format == FORMAT_PNG ? EXPORT_PNG : EXPORT_SVG,
                      .svg = format == FORMAT_BITMAP ? SVG_BITMAP : SVG_SHAPES,
                      .dpi = form->dpi,
                      .is_as_shown = chosen_size(form)->kind == PAGE_AS_SHOWN,
                      .page = {form->width, form->height, form->margin, selected(form->quality),
                               is_own_page(form) ? FITTING_SAME_VIEW : selected(form->fitting)}};
}

const char *page_form_mistake(const PageForm *form) {
  return form->mistake;
}

static Point unturned_size(const PageForm *form) {
  const PageSize *size = chosen_size(form);
  GtkWidget *area = canvas_widget(form->canvas);
  const Picture *picture = canvas_painted_frame(form->canvas)->picture;
  const int scale = gtk_widget_get_scale_factor(area);
  switch (size->kind) {
  case PAGE_AS_SHOWN: {
    const Frame *frame = canvas_painted_frame(form->canvas);
    const Scene *shown = frame->is_draft ? frame->scene : picture->scene;
    return (Point){scene_width(shown), scene_height(shown)};
  }
  case PAGE_OF_CANVAS:
    return (Point){size->width * scale * gtk_widget_get_width(area),
                   size->width * scale * gtk_widget_get_height(area)};
  case PAGE_THIS_SCREEN:
    return widget_screen_size(area);
  case PAGE_CUSTOM:
    return (Point){form->width, form->height};
  default:
    return (Point){size->width, size->height};
  }
}

/* Paper goes by the figure. So does the canvas's shape, if that would be mostly empty. */
static gboolean suits_portrait(const PageForm *form, Point size) {
  const Viewport viewport = canvas_viewport(form->canvas);
  const double aspect = figure_aspect(&viewport);
  const PageKind kind = chosen_size(form)->kind;
  if (kind == PAGE_PAPER)
    return aspect > 0 ? aspect < 1.05 : viewport.size.y > viewport.size.x;
  return size.y > size.x ||
         (kind == PAGE_OF_CANVAS && aspect > 0 && aspect < 0.8 && scene_is_framed(scene_of(form)));
}

static void apply_size(PageForm *form) {
  const Point size = unturned_size(form);
  const PageKind kind = chosen_size(form)->kind;
  if (!form->is_turned_by_hand || (kind != PAGE_PAPER && kind != PAGE_OF_CANVAS))
    form->is_portrait = suits_portrait(form, size);
  const int longer = (int)CLAMP(MAX(size.x, size.y), 1, SCENE_MAX_SIDE),
            shorter = (int)CLAMP(MIN(size.x, size.y), 1, SCENE_MAX_SIDE);
  form->width = form->is_portrait ? shorter : longer;
  form->height = form->is_portrait ? longer : shorter;
  if (kind == PAGE_AS_SHOWN)
    form->margin = scene_number(scene_of(form), SCENE_MARGIN);
}

static void show_row(GtkWidget *control, gboolean is_shown) {
  gtk_widget_set_visible(gtk_widget_get_parent(control), is_shown);
}

static void show(PageForm *form) {
  const Scene *scene = scene_of(form);
  const gboolean is_computed = chosen_size(form)->kind != PAGE_AS_SHOWN;
  const double per_pixel = centimeters_per_inch / form->dpi;
  const double numbers[N_MEASURES] = {form->width, form->height,
                                      number_round(form->width * per_pixel, 0.1),
                                      number_round(form->height * per_pixel, 0.1), form->dpi};
  form->is_showing = TRUE;
  for (int i = 0; i < N_MEASURES; i++) {
    g_autofree char *text = number_format_local(numbers[i]);
    field_show(form->fields[i].field, text);
  }
  number_row_show(form->margin_row, form->margin);
  gtk_toggle_button_set_active(
      GTK_TOGGLE_BUTTON(form->is_portrait ? form->portrait : form->landscape), TRUE);
  gtk_widget_set_sensitive(gtk_widget_get_parent(form->portrait), form->width != form->height);
  show_row(form->fitting, is_computed && !scene_is_diagram(scene) && !scene_is_framed(scene) &&
                              !is_own_page(form));
  show_row(form->quality, is_computed && scene_has(scene, TRAIT_POINTS));
  form->is_showing = FALSE;
}

static void tell(PageForm *form) {
  if (form->is_showing)
    return;
  g_clear_pointer(&form->mistake, g_free);
  show(form);
  form->changed(form->data);
}

static void choose_size(PageForm *form) {
  if (form->is_showing)
    return;
  if (chosen_size(form)->kind == PAGE_PAPER)
    form->dpi = PAPER_DPI;
  apply_size(form);
  tell(form);
}

/* Neither the canvas's own picture nor this screen can be had any other way round. */
static void turn(PageForm *form) {
  if (form->is_showing)
    return;
  const PageKind kind = chosen_size(form)->kind;
  const int width = form->width;
  form->width = form->height;
  form->height = width;
  form->is_portrait = !form->is_portrait;
  form->is_turned_by_hand = TRUE;
  if (kind == PAGE_AS_SHOWN || kind == PAGE_THIS_SCREEN)
    set_size_choice(form, "custom");
  tell(form);
}

static gboolean parse(PageForm *form, const Param *param, const char *text, double *number) {
  Value value = {0};
  g_autoptr(GError) error = NULL;
  if (param_parse(param, text, &value, &error)) {
    *number = value.number;
    return TRUE;
  }
  g_free(form->mistake);
  form->mistake = g_strdup(error->message);
  form->changed(form->data);
  return FALSE;
}

static gboolean edit_margin(gpointer data, const char *text, gconstpointer gesture G_GNUC_UNUSED) {
  PageForm *form = data;
  if (!parse(form, &(Param){_("Margin"), .range = scene_common_params[SCENE_MARGIN].range}, text,
             &form->margin))
    return FALSE;
  if (chosen_size(form)->kind == PAGE_AS_SHOWN)
    set_size_choice(form, "custom");
  tell(form);
  return TRUE;
}

static gboolean edit_side(PageForm *form, Measure measure, const char *text) {
  const gboolean is_width = measure == WIDTH || measure == PRINT_WIDTH,
                 is_printed = measure >= PRINT_WIDTH;
  const double per_pixel = is_printed ? centimeters_per_inch / form->dpi : 1;
  const Param param = {is_width ? _("Width") : _("Height"),
                       .type = is_printed ? PARAM_REAL : PARAM_WHOLE,
                       .range = {is_printed ? 0.1 : 1, floor(SCENE_MAX_SIDE * per_pixel)}};
  double side = 0;
  if (!parse(form, &param, text, &side))
    return FALSE;
  *(is_width ? &form->width : &form->height) = (int)MAX(1, round(side / per_pixel));
  form->is_portrait = form->height > form->width;
  set_size_choice(form, "custom");
  return TRUE;
}

/* A sheet of paper keeps its size, and gets more or fewer pixels. Any other page keeps its pixels.
 */
static gboolean edit_dpi(PageForm *form, const char *text) {
  const double before = form->dpi;
  const gboolean is_paper = chosen_size(form)->kind == PAGE_PAPER;
  const double most =
      is_paper ? floor(before * SCENE_MAX_SIDE / MAX(form->width, form->height)) : 10000;
  if (!parse(form, &(Param){_("DPI"), .range = {10, most}}, text, &form->dpi))
    return FALSE;
  if (is_paper) {
    form->width = (int)round(form->width * form->dpi / before);
    form->height = (int)round(form->height * form->dpi / before);
    set_size_choice(form, "custom");
  }
  return TRUE;
}

static gboolean edit_measure(gpointer data, const char *text, gconstpointer gesture G_GNUC_UNUSED) {
  const MeasureField *self = data;
  if (!(self->measure == DPI ? edit_dpi(self->form, text)
                             : edit_side(self->form, self->measure, text)))
    return FALSE;
  tell(self->form);
  return TRUE;
}

void page_form_follow_canvas(PageForm *form) {
  const PageKind kind = chosen_size(form)->kind;
  /* A page must not turn under someone who is framing it. */
  const gboolean was_turned_by_hand = form->is_turned_by_hand;
  form->is_turned_by_hand = TRUE;
  if (kind == PAGE_AS_SHOWN || kind == PAGE_OF_CANVAS)
    apply_size(form);
  form->is_turned_by_hand = was_turned_by_hand;
  show(form);
}

void page_form_reset(PageForm *form) {
  enum { MOST_COUNTABLE_DOTS = 1000000 };
  const Viewport viewport = canvas_viewport(form->canvas);
  const Frame *frame = canvas_painted_frame(form->canvas);
  const Scene *scene = scene_of(form);
  const LastExport last = preferences_last_export();
  const gboolean is_own = has_own_size(scene),
                 is_unfinished = frame->state != LIVE_DONE && !frame->is_draft;
  const guint64 points = scene_is_endless(scene) ? frame->position : scene_iterations(scene);
  form->is_showing = TRUE;
  form->width = is_own ? scene_width(scene) : last.width;
  form->height = is_own ? scene_height(scene) : last.height;
  form->dpi = last.dpi;
  form->margin =
      is_own || scene_margin(scene) > 0 ? scene_number(scene, SCENE_MARGIN) : last.margin;
  form->is_turned_by_hand = FALSE;
  g_clear_pointer(&form->mistake, g_free);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->format),
                             last.format < N_FORMATS ? last.format : FORMAT_PNG);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->quality), points <= MOST_COUNTABLE_DOTS
                                                               ? QUALITY_SAME_POINTS
                                                               : QUALITY_LIKE_CANVAS);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->fitting),
                             scene_is_framed(scene) || figure_is_cut(&viewport) ? FITTING_CROP
                                                                                : FITTING_ALL);
  set_size_choice(form, frame->is_long || is_unfinished ? "canvas" : is_own ? "custom" : last.size);
  apply_size(form);
  show(form);
}

gboolean page_form_finish(PageForm *form) {
  if (!field_commit_focused(GTK_WINDOW(gtk_widget_get_root(form->size))))
    return FALSE;
  LastExport last = {selected(form->format), .width = form->width, .height = form->height,
                     .dpi = form->dpi, .margin = form->margin};
  g_strlcpy(last.size, chosen_size(form)->name, sizeof last.size);
  preferences_store_export(&last);
  return TRUE;
}

static GtkWidget *add_chooser(PageForm *form, GtkWidget *box, const char *name, const char *label,
                              const char *const *choices, void (*chosen)(PageForm *form)) {
  GtkWidget *chooser = chooser_new(choices, name, label);
  g_signal_connect_swapped(chooser, "notify::selected", G_CALLBACK(chosen), form);
  add_labeled_row(box, label, NULL, chooser);
  return chooser;
}

static void add_measure(PageForm *form, GtkWidget *row, Measure measure, const char *name,
                        const char *label, const char *after) {
  MeasureField *self = &form->fields[measure];
  *self = (MeasureField){form, measure, field_new(name, label, edit_measure, self)};
  gtk_box_append(GTK_BOX(row), field_widget(self->field));
  gtk_box_append(GTK_BOX(row), gtk_label_new(after));
}

static void add_measures(PageForm *form, GtkWidget *box) {
  GtkWidget *const rows[] = {labeled_row_new(_("Pixels"), NULL),
                             labeled_row_new(_("Print size"), NULL),
                             labeled_row_new(_("Resolution"), NULL)};
  add_measure(form, rows[0], WIDTH, "export-width", _("Width in pixels"), "×");
  add_measure(form, rows[0], HEIGHT, "export-height", _("Height in pixels"), "");
  add_measure(form, rows[1], PRINT_WIDTH, "print-width", _("Printed width in centimeters"), "×");
  add_measure(form, rows[1], PRINT_HEIGHT, "print-height", _("Printed height in centimeters"),
              _("cm"));
  add_measure(form, rows[2], DPI, "print-dpi", _("Dots per inch"), _("DPI"));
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
  g_free(((PageForm *)data)->mistake);
  g_free(data);
}

PageForm *page_form_add(GtkWidget *box, Canvas *canvas, void (*changed)(gpointer data),
                        gpointer data) {
  PageForm *form = widget_state_new_full(box, PageForm, form_free);
  *form = (PageForm){canvas, changed, data};
  g_autoptr(GPtrArray) sizes = g_ptr_array_new_null_terminated(0, NULL, TRUE);
  for (const PageSize *size = page_sizes; size->name; size++)
    g_ptr_array_add(sizes, _(size->label));
  Param margin = scene_common_params[SCENE_MARGIN];
  margin.key = "export-margin";
  form->format = add_chooser(
      form, box, "export-format", _("Format"),
      (const char *const[]){_("PNG picture"), _("SVG of shapes"), _("SVG around a bitmap"), NULL},
      tell);
  form->size = add_chooser(form, box, "export-size", _("Size"), (const char *const *)sizes->pdata,
                           choose_size);
  add_orientation(form, box);
  form->margin_row = number_row_new(&margin, _(margin.label), edit_margin, form);
  gtk_box_append(GTK_BOX(box), number_row_widget(form->margin_row));
  form->fitting =
      add_chooser(form, box, "export-fitting", _("Framing"),
                  (const char *const[]){_("Crop to the page"), _("All of the canvas"), NULL}, tell);
  add_measures(form, box);
  form->quality =
      add_chooser(form, box, "export-quality", _("Quality"),
                  (const char *const[]){_("The same points"), _("As dense as the canvas"),
                                        _("4 times as dense"), _("16 times as dense"), NULL},
                  tell);
  return form;
}
