/* The palette: a chooser that shows the gradients, a button for each color, and the background. */
#include "paint/shapes.h"
#include "scene/palette.h"
#include "ui/control.h"
#include "ui/widgets.h"

enum { MOST_STOPS = 9 };

typedef struct {
  Control control;
  GtkWidget *button, *preview, *name, *add, *remove;
  GtkWidget *stops[MOST_STOPS];
} PaletteEditor;

static GdkRGBA rgba_of(guint32 color) {
  double rgba[4];
  color_unpack(color, rgba);
  return (GdkRGBA){(float)rgba[0], (float)rgba[1], (float)rgba[2], (float)rgba[3]};
}

static guint32 chosen_color(GtkWidget *button) {
  GdkRGBA rgba;
  gtk_color_chooser_get_rgba(GTK_COLOR_CHOOSER(button), &rgba);
  return color_pack((const double[]){rgba.red, rgba.green, rgba.blue, rgba.alpha});
}

static void show_color(GtkWidget *button, guint32 color) {
  const GdkRGBA rgba = rgba_of(color);
  if (chosen_color(button) != color)
    gtk_color_chooser_set_rgba(GTK_COLOR_CHOOSER(button), &rgba);
}

/* The background at the left, and from there the colors. */
static void draw_gradient(const Scene *scene, cairo_t *cr, int width, int height) {
  const double radius = 3, ground = MIN(width / 8.0, 14);
  for (int corner = 0; corner < 4; corner++)
    cairo_arc(cr, corner % 3 ? width - radius : radius, corner < 2 ? radius : height - radius,
              radius, G_PI + corner * G_PI_2, G_PI + (corner + 1) * G_PI_2);
  cairo_close_path(cr);
  paint_set_color(cr, scene_is_keyword(scene, SCENE_BACKGROUND)
                          ? 0
                          : (guint32)scene_number(scene, SCENE_BACKGROUND));
  cairo_fill_preserve(cr);
  int n = 0;
  const double *colors = value_list(&scene->values[SCENE_COLORS], &n);
  cairo_pattern_t *gradient = cairo_pattern_create_linear(ground, 0, width, 0);
  for (int i = -1; i < n; i++) {
    const GdkRGBA rgba = rgba_of((guint32)colors[MAX(i, 0)]);
    cairo_pattern_add_color_stop_rgba(gradient, i < 0 ? 0 : 0.1 + 0.9 * i / MAX(n - 1, 1), rgba.red,
                                      rgba.green, rgba.blue, i < 0 ? 0 : rgba.alpha);
  }
  cairo_set_source(cr, gradient);
  cairo_pattern_destroy(gradient);
  cairo_fill_preserve(cr);
  cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.5);
  cairo_set_line_width(cr, 1);
  cairo_stroke(cr);
}

static void draw_current(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                         gpointer document) {
  draw_gradient(document_scene(document), cr, width, height);
}

static void draw_built_in(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                          gpointer data) {
  g_autoptr(Scene) scene = scene_new(NULL);
  scene_set(scene, "palette", ((const Palette *)data)->name, NULL);
  draw_gradient(scene, cr, width, height);
}

static void choose_built_in(PaletteEditor *editor, GtkWidget *button) {
  gtk_menu_button_popdown(GTK_MENU_BUTTON(editor->button));
  control_edit(editor, gtk_widget_get_name(button), NULL);
}

static GtkWidget *popover_new(PaletteEditor *editor) {
  enum { COLUMNS = 3 };
  GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
  int i = 0;
  for (const Palette *palette = palettes; palette->name; palette++, i++) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    gtk_box_append(GTK_BOX(box), decoration_new(96, 22, draw_built_in, (gpointer)palette));
    gtk_box_append(GTK_BOX(box), gtk_label_new(_(palette->label)));
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, NULL);
    widget_identify(button, palette->name, _(palette->label));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(choose_built_in), editor);
    gtk_grid_attach(GTK_GRID(grid), button, i % COLUMNS, i / COLUMNS, 1, 1);
  }
  GtkWidget *open = g_object_new(GTK_TYPE_BUTTON, "label", _("Open a Palette File…"), "action-name",
                                 "win.open-palette", "valign", GTK_ALIGN_CENTER, "margin-start", 6,
                                 "margin-end", 6, NULL);
  g_signal_connect_swapped(open, "clicked", G_CALLBACK(gtk_menu_button_popdown), editor->button);
  gtk_grid_attach(GTK_GRID(grid), open, i % COLUMNS, i / COLUMNS, COLUMNS - i % COLUMNS, 1);
  return g_object_new(GTK_TYPE_POPOVER, "child", grid, "position", GTK_POS_RIGHT, NULL);
}

/* The scene's palette in `n` evenly spaced colors: its own, if it has that many. */
static void sample_stops(const Scene *scene, int n, double *stops) {
  int length = 0;
  const double *colors = value_list(&scene->values[SCENE_COLORS], &length);
  for (int i = 0; i < n; i++) {
    double rgba[4];
    palette_sample(colors, length, n > 1 ? (double)i / (n - 1) : 1, rgba);
    stops[i] = color_pack(rgba);
  }
}

static int n_stops(const Scene *scene) {
  int length = 0;
  value_list(&scene->values[SCENE_COLORS], &length);
  return MIN(length, MOST_STOPS);
}

static void edit_stops(PaletteEditor *editor, GtkWidget *sender) {
  const Scene *scene = document_scene(editor->control.document);
  const int n = n_stops(scene) + (sender == editor->add) - (sender == editor->remove);
  double stops[MOST_STOPS + 1];
  sample_stops(scene, n, stops);
  for (int i = 0; i < MIN(n, MOST_STOPS); i++)
    if (sender == editor->stops[i])
      stops[i] = chosen_color(sender);
  g_auto(Value) colors = {0};
  value_set_list(&colors, stops, n);
  g_autofree char *text = param_format(scene_param(scene, SCENE_COLORS), &colors);
  document_set(editor->control.document, "colors", text, NULL);
}

static void show_palette(Control *control, const Scene *scene) {
  PaletteEditor *editor = (PaletteEditor *)control;
  const char *name = value_text(&scene->values[SCENE_PALETTE]);
  const Palette *built_in = palette_find(name);
  gtk_label_set_label(GTK_LABEL(editor->name), built_in ? _(built_in->label)
                                               : strcmp(name, PALETTE_CUSTOM) == 0 ? _("Custom")
                                                                                   : name);
  gtk_widget_queue_draw(editor->preview);
  const int n = n_stops(scene);
  double stops[MOST_STOPS];
  sample_stops(scene, n, stops);
  for (int i = 0; i < MOST_STOPS; i++) {
    gtk_widget_set_visible(editor->stops[i], i < n);
    if (i < n)
      show_color(editor->stops[i], (guint32)stops[i]);
  }
  gtk_widget_set_sensitive(editor->add, n < MOST_STOPS);
  gtk_widget_set_sensitive(editor->remove, n > 1);
}

static GtkWidget *color_button_new(const char *name, const char *label) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_COLOR_BUTTON, "title", label, "tooltip-text", label, "show-editor",
                   TRUE, "modal", TRUE, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  widget_identify(button, name, label);
  /* Its swatch asks for more width than a row of them has. */
  gtk_widget_set_size_request(gtk_widget_get_first_child(gtk_widget_get_first_child(button)), 10,
                              16);
  /* A new one claims to be black, but shows nothing until it is given a color. */
  show_color(button, 0xffffffff);
  return button;
}

static GtkWidget *stops_row_new(PaletteEditor *editor) {
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 1);
  gtk_widget_add_css_class(row, "stops");
  for (int i = 0; i < MOST_STOPS; i++) {
    g_autofree char *name = g_strdup_printf("color-%d", i + 1);
    g_autofree char *label = g_strdup_printf(_("Color %d of the Palette"), i + 1);
    editor->stops[i] = color_button_new(name, label);
    g_signal_connect_swapped(editor->stops[i], "color-set", G_CALLBACK(edit_stops), editor);
    gtk_box_append(GTK_BOX(row), editor->stops[i]);
  }
  editor->add = icon_button_new("list-add-symbolic", "add-color", _("More Colors"));
  editor->remove = icon_button_new("list-remove-symbolic", "remove-color", _("Fewer Colors"));
  GtkWidget *const buttons[] = {editor->add, editor->remove};
  for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++) {
    g_signal_connect_swapped(buttons[i], "clicked", G_CALLBACK(edit_stops), editor);
    gtk_box_append(GTK_BOX(row), buttons[i]);
  }
  return row;
}

Control *palette_editor_new(Document *document, int index) {
  PaletteEditor *editor = control_allocate(sizeof *editor, document, index, show_palette);
  Control *control = &editor->control;
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  editor->preview = decoration_new(90, 16, draw_current, document);
  g_object_set(editor->preview, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  editor->name =
      g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 8, NULL);
  gtk_box_append(GTK_BOX(content), editor->preview);
  gtk_box_append(GTK_BOX(content), editor->name);
  editor->button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", content, "always-show-arrow", TRUE,
                                "hexpand", TRUE, NULL);
  gtk_widget_set_halign(gtk_widget_get_parent(content), GTK_ALIGN_FILL);
  widget_identify(editor->button, "palette", _(control->param->label));
  gtk_menu_button_set_popover(GTK_MENU_BUTTON(editor->button), popover_new(editor));
  GtkWidget *row = labeled_row_new(_(control->param->label), _(control->param->tooltip));
  gtk_box_append(GTK_BOX(row), editor->button);
  control_append(control, row);
  control_append(control, stops_row_new(editor));
  return control;
}

typedef struct {
  Control control;
  GtkWidget *color, *clear;
} BackgroundEditor;

static void edit_background(BackgroundEditor *editor, GtkWidget *sender) {
  const gboolean is_clear =
      sender == editor->clear && gtk_check_button_get_active(GTK_CHECK_BUTTON(sender));
  g_autofree char *color = color_format(chosen_color(editor->color) | 0xff);
  control_edit(editor, is_clear ? editor->control.param->keyword : color, NULL);
}

static void show_background(Control *control, const Scene *scene) {
  BackgroundEditor *editor = (BackgroundEditor *)control;
  const Value *value = &scene->values[control->index];
  gtk_check_button_set_active(GTK_CHECK_BUTTON(editor->clear), value_is_keyword(value));
  if (!value_is_keyword(value))
    show_color(editor->color, (guint32)value->number);
}

Control *background_editor_new(Document *document, int index) {
  BackgroundEditor *editor = control_allocate(sizeof *editor, document, index, show_background);
  const Param *param = editor->control.param;
  GtkWidget *row = labeled_row_new(_(param->label), _(param->tooltip));
  editor->color = color_button_new(param->key, _(param->label));
  editor->clear =
      g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Transparent"), "name", param->keyword, NULL);
  g_signal_connect_swapped(editor->color, "color-set", G_CALLBACK(edit_background), editor);
  g_signal_connect_swapped(editor->clear, "toggled", G_CALLBACK(edit_background), editor);
  gtk_box_append(GTK_BOX(row), editor->color);
  gtk_box_append(GTK_BOX(row), editor->clear);
  control_append(&editor->control, row);
  return &editor->control;
}
