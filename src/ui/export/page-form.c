#include "ui/export/page-form.h"

#include "base/number.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/widgets.h"

typedef enum { WIDTH, HEIGHT, PRINT_WIDTH, PRINT_HEIGHT, DPI, MARGIN, N_MEASURES } Measure;
typedef enum { FORMAT_PNG, FORMAT_SHAPES, FORMAT_BITMAP, N_FORMATS } Format;

static const double centimeters_per_inch = 2.54;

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
  GtkWidget *format, *size, *portrait, *landscape, *fitting, *quality;
  MeasureField fields[N_MEASURES];
  NumberRow *margin_row;

  int width, height;
  double dpi, margin;
  gboolean is_portrait;
  gboolean is_turned_by_hand; /* so that another size does not turn it back */
  gboolean is_showing;        /* the widgets' signals are not the user's */
  guint origin;               /* 1 more than that of the scene exported last; or 0 */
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

static gboolean is_default(const Scene *scene, SceneParam index) {
  g_autoptr(Scene) usual = scene_new(NULL);
  return value_equal(&scene->values[index], &usual->values[index]);
}

/* A scene that was opened with a size or a margin of its own was framed for that. */
static gboolean has_own_size(const Scene *scene) {
  return !is_default(scene, SCENE_SIZE) || !is_default(scene, SCENE_MARGIN);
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
  for (int i = 0; i < N_MEASURES; i++)
    if (field_has_mistake(form->fields[i].field))
      return form->fields[i].mistake;
  return NULL;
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
  case PAGE_PAPER:
    return (Point){round(size->width * form->dpi / PAPER_DPI),
                   round(size->height * form->dpi / PAPER_DPI)};
  default:
    return (Point){size->width, size->height};
  }
}

static gboolean figure_suits_portrait(const Viewport *viewport) {
  const double aspect = figure_aspect(viewport);
  return aspect > 0 ? aspect < 1.05 : viewport->size.y > viewport->size.x;
}

/* Paper goes by the figure. So does the canvas's shape, if that would be mostly empty. */
static gboolean suits_portrait(const PageForm *form, Point size) {
  const Viewport viewport = canvas_viewport(form->canvas);
  const double aspect = figure_aspect(&viewport);
  const PageKind kind = chosen_size(form)->kind;
  if (kind == PAGE_PAPER)
    return figure_suits_portrait(&viewport);
  return size.y > size.x ||
         (kind == PAGE_OF_CANVAS && aspect > 0 && aspect < 0.8 && scene_is_framed(scene_of(form)));
}

/* Unless it `may_turn`, the page stays the way up that it is. */
static void apply_size(PageForm *form, gboolean may_turn) {
  const Point size = unturned_size(form);
  const PageKind kind = chosen_size(form)->kind;
  if (may_turn)
    form->is_portrait = suits_portrait(form, size);
  const int longer = (int)CLAMP(MAX(size.x, size.y), 1, SCENE_MAX_SIDE),
            shorter = (int)CLAMP(MIN(size.x, size.y), 1, SCENE_MAX_SIDE);
  form->width = form->is_portrait ? shorter : longer;
  form->height = form->is_portrait ? longer : shorter;
  if (kind == PAGE_AS_SHOWN)
    form->margin = 0;
}

static void show(PageForm *form) {
  const Scene *scene = scene_of(form);
  const gboolean is_computed = chosen_size(form)->kind != PAGE_AS_SHOWN;
  const double per_pixel = centimeters_per_inch / form->dpi;
  const double numbers[MARGIN] = {form->width, form->height,
                                  number_round(form->width * per_pixel, 0.1),
                                  number_round(form->height * per_pixel, 0.1), form->dpi};
  form->is_showing = TRUE;
  for (int i = 0; i < MARGIN; i++) {
    g_autofree char *text = number_format_local(numbers[i]);
    field_show(form->fields[i].field, text);
  }
  number_row_show(form->margin_row, form->margin);
  gtk_toggle_button_set_active(
      GTK_TOGGLE_BUTTON(form->is_portrait ? form->portrait : form->landscape), TRUE);
  gtk_widget_set_sensitive(gtk_widget_get_parent(form->portrait), form->width != form->height);
  gtk_widget_set_visible(gtk_widget_get_parent(form->fitting),
                         !scene_is_diagram(scene) && !scene_is_framed(scene));
  gtk_widget_set_visible(gtk_widget_get_parent(form->quality), scene_has(scene, TRAIT_POINTS));
  gtk_widget_set_sensitive(form->fitting, is_computed && !is_own_page(form));
  gtk_widget_set_sensitive(form->quality, is_computed);
  form->is_showing = FALSE;
}

static void tell(PageForm *form) {
  if (form->is_showing)
    return;
  show(form);
  form->changed(form->data);
}

static void choose_size(PageForm *form) {
  if (form->is_showing)
    return;
  const PageKind kind = chosen_size(form)->kind;
  if (kind == PAGE_PAPER)
    form->dpi = PAPER_DPI;
  apply_size(form, !form->is_turned_by_hand || (kind != PAGE_PAPER && kind != PAGE_OF_CANVAS));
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

/* A sheet of paper keeps its centimeters at another resolution, and any other page its pixels. */
static double most_dpi(const PageForm *form) {
  const PageSize *size = chosen_size(form);
  return size->kind == PAGE_PAPER ? floor((double)PAPER_DPI * SCENE_MAX_SIDE / size->width) : 10000;
}

static Param measure_param(const PageForm *form, Measure measure) {
  const char *side = measure == WIDTH || measure == PRINT_WIDTH ? _("Width") : _("Height");
  switch (measure) {
  case MARGIN:
    return (Param){_("Margin"), .range = scene_common_params[SCENE_MARGIN].range};
  case DPI:
    return (Param){_("Resolution"), .range = {10, most_dpi(form)}};
  case PRINT_WIDTH:
  case PRINT_HEIGHT:
    return (Param){side, .range = {0.1, floor(SCENE_MAX_SIDE * centimeters_per_inch / form->dpi)}};
  default:
    return (Param){side, .type = PARAM_WHOLE, .range = {1, SCENE_MAX_SIDE}};
  }
}

static void set_measure(PageForm *form, Measure measure, double number) {
  const PageKind kind = chosen_size(form)->kind;
  if (measure == DPI) {
    form->dpi = number;
    if (kind == PAGE_PAPER)
      apply_size(form, FALSE);
    return;
  }
  if (measure == MARGIN) {
    form->margin = number;
  } else {
    const double pixels =
        measure >= PRINT_WIDTH ? number * form->dpi / centimeters_per_inch : number;
    *(measure == WIDTH || measure == PRINT_WIDTH ? &form->width : &form->height) =
        (int)MAX(1, round(pixels));
    form->is_portrait = form->height > form->width;
  }
  if (measure != MARGIN || kind == PAGE_AS_SHOWN)
    set_size_choice(form, "custom");
}

static gboolean edit_measure(gpointer data, const char *text, gconstpointer gesture G_GNUC_UNUSED) {
  MeasureField *self = data;
  const Param param = measure_param(self->form, self->measure);
  Value value = {0};
  g_autoptr(GError) error = NULL;
  if (!param_parse(&param, text, &value, &error)) {
    g_free(self->mistake);
    self->mistake = g_strdup(error->message);
    return FALSE;
  }
  set_measure(self->form, self->measure, value.number);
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
  const PageKind kind = chosen_size(form)->kind;
  /* A page must not turn under someone who is framing it. */
  if (kind == PAGE_AS_SHOWN || kind == PAGE_OF_CANVAS)
    apply_size(form, kind == PAGE_AS_SHOWN);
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
  form->margin = is_own ? scene_number(scene, SCENE_MARGIN) : last.margin;
  for (int i = 0; i < N_MEASURES; i++)
    field_revert(form->fields[i].field);
  const gboolean keeps_points =
      points <= MOST_COUNTABLE_DOTS || (is_own && !is_default(scene, SCENE_ITERATIONS));
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->quality),
                             keeps_points ? QUALITY_SAME_POINTS : QUALITY_LIKE_CANVAS);
  form->is_turned_by_hand = FALSE;
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->format),
                             last.format < N_FORMATS ? last.format : FORMAT_PNG);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->fitting),
                             scene_is_framed(scene) || figure_is_cut(&viewport) ? FITTING_CROP
                                                                                : FITTING_ALL);
  set_size_choice(form, frame->is_long || is_unfinished ? "canvas" : is_own ? "custom" : last.size);
  form->is_portrait = form->height > form->width;
  /* A size that was typed for another figure turns as paper does. */
  if (chosen_size(form)->kind == PAGE_CUSTOM && !is_own &&
      form->origin != document_origin(viewport.document) + 1)
    form->is_portrait = figure_suits_portrait(&viewport);
  apply_size(form, chosen_size(form)->kind != PAGE_CUSTOM);
  show(form);
}

gboolean page_form_finish(PageForm *form) {
  if (!field_commit_focused(GTK_WINDOW(gtk_widget_get_root(form->size))))
    return FALSE;
  LastExport last = {selected(form->format), .width = form->width, .height = form->height,
                     .dpi = form->dpi, .margin = form->margin};
  g_strlcpy(last.size, chosen_size(form)->name, sizeof last.size);
  preferences_store_export(&last);
  form->origin = document_origin(canvas_viewport(form->canvas).document) + 1;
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
  watch_field(self, field_new(name, label, edit_measure, self));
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
  form->format = add_chooser(
      form, box, "export-format", _("Format"),
      (const char *const[]){_("PNG picture"), _("SVG of shapes"), _("SVG around a bitmap"), NULL},
      tell);
  form->size = add_chooser(form, box, "export-size", _("Size"), (const char *const *)sizes->pdata,
                           choose_size);
  add_orientation(form, box);
  form->margin_row = number_row_new(&margin, _(margin.label), edit_measure, &form->fields[MARGIN]);
  watch_field(&form->fields[MARGIN], number_row_field(form->margin_row));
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
