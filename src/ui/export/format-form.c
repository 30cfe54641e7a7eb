#include "ui/export/format-form.h"

#include "render/drawings/drawings.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/widgets.h"

typedef enum { FORMAT_PNG, FORMAT_DEEP_PNG, FORMAT_SVG, FORMAT_PDF, N_FORMATS } Format;

/* How formats are remembered. The one left out is an SVG file around a bitmap. */
static const guint codes[N_FORMATS] = {0, FORMAT_CODE_DEEP_PNG, 1, 3};
enum { CODE_SVG_BITMAP = 2 };

typedef enum { NUMBER_LEVELS, NUMBER_PEN, N_NUMBERS } NumberId;

static const Param params[N_NUMBERS] = {
    {"export-levels", N_("Levels"),
     N_("How often each polygon is split into smaller ones; auto goes down to the finest detail"),
     .keyword = "auto", .type = PARAM_WHOLE, .range = {1, 1000}, .slider = {1, 12}},
    {"export-pen", N_("Pen in mm"), N_("The width of the lines"), .range = {0.01, 10},
     .slider = {0.05, 1}}};

typedef struct {
  FormatForm *form;
  NumberId id;
  NumberRow *row;
  double value;
} Number;

struct FormatForm {
  void (*changed)(gpointer data);
  gpointer data;
  GtkWidget *format, *content, *style;
  Number numbers[N_NUMBERS];

  VectorContent offered[3]; /* by the chooser */
  int n_offered;
  VectorContent wanted;
  gboolean has_wish; /* the user has chosen that */
  gboolean can_draw, suits_drawing, has_levels;
  gboolean is_showing; /* the widgets' signals are not the user's */
};

ExportKind format_form_kind(const FormatForm *form) {
  const Format format = chooser_selected(form->format);
  return format == FORMAT_SVG ? EXPORT_SVG : format == FORMAT_PDF ? EXPORT_PDF : EXPORT_PNG;
}

/* Its place in the chooser. */
static int chosen_content(const FormatForm *form) {
  for (int i = 0; form->has_wish && i < form->n_offered; i++)
    if (form->offered[i] == form->wanted)
      return i;
  return 0;
}

FileOptions format_form_options(const FormatForm *form, double dpi) {
  const double levels = form->numbers[NUMBER_LEVELS].value;
  return (FileOptions){.content = form->offered[chosen_content(form)],
                       .drawing = {.levels = isnan(levels) ? 0 : (int)levels,
                                   .pen = chooser_selected(form->style)
                                              ? form->numbers[NUMBER_PEN].value * dpi / 25.4
                                              : 0},
                       .is_deep = chooser_selected(form->format) == FORMAT_DEEP_PNG,
                       .dpi = dpi};
}

static void offer_contents(FormatForm *form) {
  static const char *const labels[] = {[VECTOR_SHAPES] = N_("Traced shapes"),
                                       [VECTOR_BITMAP] = N_("A bitmap"),
                                       [VECTOR_OUTLINES] = N_("Outlines")};
  VectorContent offered[3] = {0};
  int n = 0;
  if (form->suits_drawing)
    offered[n++] = VECTOR_OUTLINES;
  if (format_form_kind(form) != EXPORT_PDF)
    offered[n++] = VECTOR_SHAPES;
  offered[n++] = VECTOR_BITMAP;
  if (form->can_draw && !form->suits_drawing)
    offered[n++] = VECTOR_OUTLINES;
  /* A new list would close its popup. */
  if (n == form->n_offered && memcmp(offered, form->offered, sizeof offered) == 0)
    return;
  memcpy(form->offered, offered, sizeof offered);
  form->n_offered = n;
  const char *words[G_N_ELEMENTS(offered) + 1] = {0};
  for (int i = 0; i < n; i++)
    words[i] = _(labels[offered[i]]);
  GListModel *list = gtk_drop_down_get_model(GTK_DROP_DOWN(form->content));
  gtk_string_list_splice(GTK_STRING_LIST(list), 0, g_list_model_get_n_items(list), words);
}

static void show(FormatForm *form) {
  form->is_showing = TRUE;
  offer_contents(form);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->content), chosen_content(form));
  const FileOptions options = format_form_options(form, 1);
  const gboolean is_drawn = export_is_drawn(format_form_kind(form), &options);
  gtk_widget_set_visible(gtk_widget_get_parent(form->content),
                         format_form_kind(form) != EXPORT_PNG);
  gtk_widget_set_visible(gtk_widget_get_parent(form->style), is_drawn);
  gtk_widget_set_visible(number_row_widget(form->numbers[NUMBER_LEVELS].row),
                         is_drawn && form->has_levels);
  gtk_widget_set_visible(number_row_widget(form->numbers[NUMBER_PEN].row),
                         is_drawn && options.drawing.pen > 0);
  for (NumberId id = 0; id < N_NUMBERS; id++)
    number_row_show(form->numbers[id].row, form->numbers[id].value);
  form->is_showing = FALSE;
}

static void tell(FormatForm *form) {
  if (form->is_showing)
    return;
  show(form);
  form->changed(form->data);
}

static void take_content(FormatForm *form) {
  if (form->is_showing)
    return;
  form->wanted = form->offered[chooser_selected(form->content)];
  form->has_wish = TRUE;
  tell(form);
}

static gboolean edit_number(gpointer data, const char *text, gconstpointer gesture G_GNUC_UNUSED) {
  Number *number = data;
  Value value = {0};
  if (!param_parse(&params[number->id], text, &value, NULL))
    return FALSE;
  number->value = value.number;
  tell(number->form);
  return TRUE;
}

void format_form_follow(FormatForm *form, const Scene *scene) {
  form->can_draw = drawing_check(scene, NULL);
  form->suits_drawing = drawing_suits(scene);
  form->has_levels = scene_has(scene, TRAIT_PICKS);
  show(form);
}

void format_form_reset(FormatForm *form, guint code, const Scene *scene) {
  Format format = code == CODE_SVG_BITMAP ? FORMAT_SVG : FORMAT_PNG;
  for (Format each = 0; each < N_FORMATS; each++)
    format = codes[each] == code ? each : format;
  form->wanted = VECTOR_BITMAP;
  form->has_wish = code == CODE_SVG_BITMAP;
  form->numbers[NUMBER_LEVELS].value = NAN;
  form->is_showing = TRUE;
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->format), format);
  format_form_follow(form, scene);
}

guint format_form_code(const FormatForm *form) {
  const Format format = chooser_selected(form->format);
  return format == FORMAT_SVG && form->offered[chosen_content(form)] == VECTOR_BITMAP
             ? CODE_SVG_BITMAP
             : codes[format];
}

FormatForm *format_form_add(GtkWidget *box, void (*changed)(gpointer data), gpointer data) {
  GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
  FormatForm *form = widget_state_new(column, FormatForm);
  *form = (FormatForm){changed, data};
  form->format = add_chooser(
      column, G_CALLBACK(tell), form, "export-format", _("Format"),
      (const char *const[]){_("PNG picture"), _("PNG with 16 bits"), "SVG", "PDF", NULL});
  form->content = add_chooser(column, G_CALLBACK(take_content), form, "export-content",
                              _("Content"), (const char *const[]){NULL});
  form->style = add_chooser(
      column, G_CALLBACK(tell), form, "export-style", _("Style"),
      (const char *const[]){_("Filled, for print"), _("Lines, for a pen or laser"), NULL});
  for (NumberId id = 0; id < N_NUMBERS; id++) {
    Number *number = &form->numbers[id];
    *number =
        (Number){form, id, number_row_new(&params[id], _(params[id].label), edit_number, number),
                 id == NUMBER_PEN ? 0.3 : NAN};
    gtk_box_append(GTK_BOX(column), number_row_widget(number->row));
  }
  gtk_box_append(GTK_BOX(box), column);
  return form;
}
