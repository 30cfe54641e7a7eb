#include "ui/export/export-dialog.h"

#include "base/number.h"
#include "base/parallel.h"
#include "editing/enlarge.h"
#include "ui/widgets/field.h"
#include "ui/widgets/widgets.h"

typedef enum { SIZE_CANVAS, SIZE_TWICE, SIZE_FOURFOLD, SIZE_CUSTOM, FIRST_FIXED_SIZE } SizeChoice;
typedef enum { WIDTH, HEIGHT, PRINT_WIDTH, PRINT_HEIGHT, DPI, N_MEASURES } Measure;

static const struct {
  const char *label;
  int width, height;
} fixed_sizes[] = {{N_("Full HD screen"), 1920, 1080},
                   {N_("4K screen"), 3840, 2160},
                   {N_("8K screen"), 7680, 4320},
                   {N_("Square"), 2048, 2048},
                   {N_("Phone"), 1080, 2340},
                   {N_("A4 at 300 DPI"), 3508, 2480},
                   {N_("Letter at 300 DPI"), 3300, 2550},
                   {N_("A3 at 300 DPI"), 4961, 3508},
                   {N_("A1 poster at 300 DPI"), 9933, 7016}};

static const double centimeters_per_inch = 2.54;

typedef struct Dialog Dialog;

typedef struct {
  Dialog *dialog;
  Measure measure;
  Field *field;
} MeasureField;

struct Dialog {
  GtkWidget *window, *format, *size, *quality, *estimate, *accept;
  MeasureField fields[N_MEASURES];
  Scene *canvas;             /* as it is on the canvas, with the points it is to have */
  double rate;               /* points a second */
  int own_width, own_height; /* the size that the scene's file gives, or 0 */
  int width, height;
  double dpi;
  ExportChosen chosen;
  gpointer data;
};

/* What the last export was, for the next dialog to begin with. */
static struct {
  gboolean is_set;
  guint format, size;
  int width, height;
  double dpi;
} last;

static void dialog_free(gpointer data) {
  Dialog *dialog = data;
  scene_free(dialog->canvas);
  g_free(dialog);
}

static guint selected(GtkWidget *chooser) {
  return gtk_drop_down_get_selected(GTK_DROP_DOWN(chooser));
}

static Scene *chosen_scene(const Dialog *dialog) {
  const gboolean has_own_size =
      dialog->width == dialog->own_width && dialog->height == dialog->own_height;
  return scene_enlarge(dialog->canvas, dialog->width, dialog->height,
                       (Quality)selected(dialog->quality), has_own_size);
}

static char *describe_cost(const Dialog *dialog, const Scene *scene, const Budget *budget) {
  const double points = (double)scene_iterations(scene);
  const gboolean has_points = scene_has(scene, TRAIT_POINTS);
  g_autofree char *time = number_format_duration(export_seconds(scene, budget, dialog->rate));
  g_autofree char *count = number_format_count(points);
  g_autofree char *memory = g_format_size(budget->peak);
  return has_points ? g_strdup_printf(_("%s points: about %s, with up to %s of memory."), count,
                                      time, memory)
                    : g_strdup_printf(_("About %s."), time);
}

static void show_estimate(Dialog *dialog) {
  const gboolean is_as_shown = selected(dialog->size) == SIZE_CANVAS;
  g_autoptr(Scene) scene = chosen_scene(dialog);
  g_autoptr(GError) error = NULL;
  Budget budget;
  const gboolean fits = is_as_shown || budget_plan(scene, budget_memory(0), FALSE, &budget, &error);
  g_autofree char *text =
      is_as_shown ? g_strdup(_("The picture as it is now, with all the points computed so far."))
      : fits      ? describe_cost(dialog, scene, &budget)
                  : sentence_of(error->message);
  gtk_label_set_label(GTK_LABEL(dialog->estimate), text);
  gtk_widget_set_sensitive(dialog->accept, fits);
  gtk_widget_set_sensitive(dialog->quality, !is_as_shown);
}

static void show_measures(Dialog *dialog) {
  const double per_pixel = centimeters_per_inch / dialog->dpi;
  const double numbers[N_MEASURES] = {dialog->width, dialog->height,
                                      number_round(dialog->width * per_pixel, 0.1),
                                      number_round(dialog->height * per_pixel, 0.1), dialog->dpi};
  for (int i = 0; i < N_MEASURES; i++) {
    g_autofree char *text = number_format_local(numbers[i]);
    field_show(dialog->fields[i].field, text);
  }
  show_estimate(dialog);
}

static void choose_size(Dialog *dialog) {
  const guint choice = selected(dialog->size);
  if (choice >= FIRST_FIXED_SIZE) {
    dialog->width = fixed_sizes[choice - FIRST_FIXED_SIZE].width;
    dialog->height = fixed_sizes[choice - FIRST_FIXED_SIZE].height;
    dialog->dpi = 300;
  } else if (choice != SIZE_CUSTOM) {
    dialog->width = MIN(scene_width(dialog->canvas) << choice, SCENE_MAX_SIDE);
    dialog->height = MIN(scene_height(dialog->canvas) << choice, SCENE_MAX_SIDE);
  }
  show_measures(dialog);
}

static gboolean edit_measure(gpointer data, const char *text, gconstpointer gesture G_GNUC_UNUSED) {
  const MeasureField *self = data;
  Dialog *dialog = self->dialog;
  const double per_pixel = centimeters_per_inch / dialog->dpi;
  const gboolean is_printed = self->measure == PRINT_WIDTH || self->measure == PRINT_HEIGHT;
  Param param = {self->measure == WIDTH || self->measure == PRINT_WIDTH ? _("Width") : _("Height"),
                 .type = PARAM_WHOLE, .range = {1, SCENE_MAX_SIDE}};
  if (is_printed)
    param = (Param){param.key, .range = {0.1, floor(SCENE_MAX_SIDE * per_pixel)}};
  else if (self->measure == DPI)
    param = (Param){_("DPI"), .range = {10, 10000}};
  Value value = {0};
  g_autoptr(GError) error = NULL;
  if (!param_parse(&param, text, &value, &error)) {
    gtk_label_set_label(GTK_LABEL(dialog->estimate), error->message);
    return FALSE;
  }
  if (self->measure == DPI) {
    dialog->dpi = value.number;
  } else {
    const int pixels = (int)MAX(1, round(is_printed ? value.number / per_pixel : value.number));
    *(self->measure == WIDTH || self->measure == PRINT_WIDTH ? &dialog->width : &dialog->height) =
        pixels;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(dialog->size), SIZE_CUSTOM);
  }
  show_measures(dialog);
  return TRUE;
}

static void respond(GtkWindow *window, int response, Dialog *dialog) {
  for (int i = 0; response == GTK_RESPONSE_ACCEPT && i < N_MEASURES; i++)
    if (!field_commit(dialog->fields[i].field))
      return;
  g_autoptr(Scene) scene = selected(dialog->size) == SIZE_CANVAS ? NULL : chosen_scene(dialog);
  const ExportChoice choice = {(ExportKind)selected(dialog->format), dialog->dpi, scene};
  const ExportChosen chosen = dialog->chosen;
  gpointer data = dialog->data;
  if (response == GTK_RESPONSE_ACCEPT)
    last = (typeof(last)){TRUE,          choice.kind,    selected(dialog->size),
                          dialog->width, dialog->height, dialog->dpi};
  gtk_window_destroy(window);
  if (response == GTK_RESPONSE_ACCEPT)
    chosen(data, &choice);
}

static GtkWidget *add_chooser(GtkWidget *box, const char *name, const char *label,
                              const char *const *choices) {
  GtkWidget *row = labeled_row_new(label, NULL), *chooser = chooser_new(choices, name, label);
  gtk_box_append(GTK_BOX(row), chooser);
  gtk_box_append(GTK_BOX(box), row);
  return chooser;
}

static void add_measure(Dialog *dialog, GtkWidget *row, Measure measure, const char *name,
                        const char *label, const char *after) {
  MeasureField *self = &dialog->fields[measure];
  *self = (MeasureField){dialog, measure, field_new(name, label, edit_measure, self)};
  gtk_box_append(GTK_BOX(row), field_widget(self->field));
  gtk_box_append(GTK_BOX(row), gtk_label_new(after));
}

static void add_controls(Dialog *dialog, GtkWidget *box) {
  const char *sizes[FIRST_FIXED_SIZE + G_N_ELEMENTS(fixed_sizes) + 1] = {
      _("As on the canvas"), _("Twice the canvas"), _("Four times the canvas"), _("Custom")};
  for (size_t i = 0; i < G_N_ELEMENTS(fixed_sizes); i++)
    sizes[FIRST_FIXED_SIZE + i] = _(fixed_sizes[i].label);
  dialog->format = add_chooser(box, "export-format", _("Format"),
                               (const char *const[]){_("PNG picture"), _("SVG vector art"), NULL});
  dialog->size = add_chooser(box, "export-size", _("Size"), sizes);
  GtkWidget *pixels = labeled_row_new(_("Pixels"), NULL),
            *print = labeled_row_new(_("Print size"), NULL);
  add_measure(dialog, pixels, WIDTH, "export-width", _("Width in pixels"), "×");
  add_measure(dialog, pixels, HEIGHT, "export-height", _("Height in pixels"), "");
  add_measure(dialog, print, PRINT_WIDTH, "print-width", _("Printed width in centimeters"), "×");
  add_measure(dialog, print, PRINT_HEIGHT, "print-height", _("Printed height in centimeters"),
              _("cm at"));
  add_measure(dialog, print, DPI, "print-dpi", _("Dots per inch"), _("DPI"));
  gtk_box_append(GTK_BOX(box), pixels);
  gtk_box_append(GTK_BOX(box), print);
  dialog->quality = add_chooser(box, "export-quality", _("Quality"),
                                (const char *const[]){_("The same points, enlarged"),
                                                      _("As many points per pixel as the canvas"),
                                                      _("Fine: 4 times as many"),
                                                      _("Finest: 16 times as many"), NULL});
  gtk_widget_set_visible(gtk_widget_get_parent(dialog->quality),
                         scene_has(dialog->canvas, TRAIT_POINTS));
  dialog->estimate = caption_new("");
  g_object_set(dialog->estimate, "name", "export-estimate", "height-request", 40, NULL);
  gtk_box_append(GTK_BOX(box), dialog->estimate);
}

static void choose_defaults(Dialog *dialog, const Scene *own, const Frame *frame) {
  enum { MOST_COUNTABLE_DOTS = 1000000 };
  g_autoptr(Scene) usual = scene_new(NULL);
  const gboolean has_own_size = !value_equal(&own->values[SCENE_SIZE], &usual->values[SCENE_SIZE]);
  const gboolean is_unfinished = frame->state != LIVE_DONE && !frame->is_draft;
  dialog->own_width = has_own_size ? scene_width(own) : 0;
  dialog->own_height = has_own_size ? scene_height(own) : 0;
  dialog->width = has_own_size ? dialog->own_width : last.width;
  dialog->height = has_own_size ? dialog->own_height : last.height;
  dialog->dpi = last.is_set ? last.dpi : 300;
  gtk_drop_down_set_selected(GTK_DROP_DOWN(dialog->format), last.format);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(dialog->quality),
                             scene_iterations(dialog->canvas) <= MOST_COUNTABLE_DOTS
                                 ? QUALITY_SAME_POINTS
                                 : QUALITY_LIKE_CANVAS);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(dialog->size), frame->is_long || is_unfinished
                                                              ? SIZE_CANVAS
                                                          : has_own_size ? SIZE_CUSTOM
                                                          : last.is_set  ? last.size
                                                                         : SIZE_TWICE);
  choose_size(dialog);
}

void export_dialog_open(GtkWindow *parent, const Scene *own, const Frame *frame,
                        ExportChosen chosen, gpointer data) {
  GtkWidget *window = gtk_dialog_new_with_buttons(
      _("Export"), parent,
      GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT | GTK_DIALOG_USE_HEADER_BAR, _("_Cancel"),
      GTK_RESPONSE_CANCEL, _("_Export…"), GTK_RESPONSE_ACCEPT, NULL);
  Dialog *dialog = widget_state_new_full(window, Dialog, dialog_free);
  *dialog =
      (Dialog){window, .canvas = scene_copy(frame->is_draft ? frame->scene : frame->picture->scene),
               .chosen = chosen, .data = data};
  const gboolean is_endless = scene_is_keyword(frame->scene, SCENE_ITERATIONS);
  scene_edit(dialog->canvas, SCENE_ITERATIONS)->number =
      is_endless ? (double)MAX(frame->position, 1) : scene_number(frame->scene, SCENE_ITERATIONS);
  dialog->rate = frame->position > 50000000 && frame->seconds > 0
                     ? (double)frame->position / frame->seconds
                     : 3e8 * parallel_threads();
  dialog->accept = gtk_dialog_get_widget_for_response(GTK_DIALOG(window), GTK_RESPONSE_ACCEPT);
  gtk_widget_set_name(dialog->accept, "export-accept");
  /* A field that lost the focus would drop a bad value before respond() saw it. */
  gtk_widget_set_focus_on_click(dialog->accept, FALSE);
  gtk_dialog_set_default_response(GTK_DIALOG(window), GTK_RESPONSE_ACCEPT);
  gtk_window_set_resizable(GTK_WINDOW(window), FALSE);
  GtkWidget *box = gtk_dialog_get_content_area(GTK_DIALOG(window));
  gtk_box_set_spacing(GTK_BOX(box), 8);
  gtk_widget_add_css_class(box, "form");
  add_controls(dialog, box);
  choose_defaults(dialog, own, frame);
  g_signal_connect_swapped(dialog->size, "notify::selected", G_CALLBACK(choose_size), dialog);
  g_signal_connect_swapped(dialog->quality, "notify::selected", G_CALLBACK(show_estimate), dialog);
  g_signal_connect(window, "response", G_CALLBACK(respond), dialog);
  gtk_window_set_focus(GTK_WINDOW(window), dialog->accept);
  gtk_window_present(GTK_WINDOW(window));
}
