/* The palette: a chooser that shows the gradients, a button for each color, and the background. */
#include "editing/palette-stops.h"
#include "paint/surface.h"
#include "scene/palette.h"
#include "ui/sidebar/controls.h"
#include "ui/widgets/widgets.h"

typedef struct {
  Control control;
  GtkWidget *button, *preview, *name, *add, *remove;
  GtkWidget *stops[MOST_STOPS];
} PaletteControl;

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

static void choose_built_in(PaletteControl *self, GtkWidget *button) {
  gtk_menu_button_popdown(GTK_MENU_BUTTON(self->button));
  control_edit(self, gtk_widget_get_name(button), NULL);
}

static GtkWidget *popover_new(PaletteControl *self) {
  enum { COLUMNS = 3 };
  GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
  int i = 0;
  for (const Palette *palette = palettes; palette->name; palette++, i++) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    gtk_box_append(GTK_BOX(box), decoration_new(96, 22, draw_built_in, (gpointer)palette));
    gtk_box_append(GTK_BOX(box), gtk_label_new(_(palette->label)));
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, NULL);
    widget_identify(button, palette->name, _(palette->label));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(choose_built_in), self);
    gtk_grid_attach(GTK_GRID(grid), button, i % COLUMNS, i / COLUMNS, 1, 1);
  }
  GtkWidget *open = g_object_new(GTK_TYPE_BUTTON, "label", _("Open a Palette File…"), "action-name",
                                 "win.open-palette", "valign", GTK_ALIGN_CENTER, "margin-start", 6,
                                 "margin-end", 6, NULL);
  g_signal_connect_swapped(open, "clicked", G_CALLBACK(gtk_menu_button_popdown), self->button);
  gtk_grid_attach(GTK_GRID(grid), open, i % COLUMNS, i / COLUMNS, COLUMNS - i % COLUMNS, 1);
  return g_object_new(GTK_TYPE_POPOVER, "child", grid, "position", GTK_POS_RIGHT, NULL);
}

static void edit_stops(PaletteControl *self, GtkWidget *sender) {
  Document *document = self->control.document;
  if (sender == self->add)
    palette_add_stop(document);
  if (sender == self->remove)
    palette_remove_stop(document);
  for (int i = 0; i < MOST_STOPS; i++)
    if (sender == self->stops[i])
      palette_set_stop(document, i, chosen_color(sender));
}

static void show_palette(Control *control, const Scene *scene) {
  PaletteControl *self = (PaletteControl *)control;
  const char *name = value_text(&scene->values[SCENE_PALETTE]);
  const Palette *built_in = palette_find(name);
  gtk_label_set_label(GTK_LABEL(self->name), built_in ? _(built_in->label)
                                             : strcmp(name, PALETTE_CUSTOM) == 0 ? _("Custom")
                                                                                 : name);
  gtk_widget_queue_draw(self->preview);
  const int n = palette_n_stops(scene);
  double stops[MOST_STOPS];
  palette_read_stops(scene, n, stops);
  for (int i = 0; i < MOST_STOPS; i++) {
    gtk_widget_set_visible(self->stops[i], i < n);
    if (i < n)
      show_color(self->stops[i], (guint32)stops[i]);
  }
  gtk_widget_set_sensitive(self->add, n < MOST_STOPS);
  gtk_widget_set_sensitive(self->remove, n > 1);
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

static GtkWidget *stops_row_new(PaletteControl *self) {
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 1);
  gtk_widget_add_css_class(row, "stops");
  for (int i = 0; i < MOST_STOPS; i++) {
    g_autofree char *name = g_strdup_printf("color-%d", i + 1);
    g_autofree char *label = g_strdup_printf(_("Color %d of the Palette"), i + 1);
    self->stops[i] = color_button_new(name, label);
    g_signal_connect_swapped(self->stops[i], "color-set", G_CALLBACK(edit_stops), self);
    gtk_box_append(GTK_BOX(row), self->stops[i]);
  }
  self->add = icon_button_new("list-add-symbolic", "add-color", _("More Colors"));
  self->remove = icon_button_new("list-remove-symbolic", "remove-color", _("Fewer Colors"));
  GtkWidget *const buttons[] = {self->add, self->remove};
  for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++) {
    g_signal_connect_swapped(buttons[i], "clicked", G_CALLBACK(edit_stops), self);
    gtk_box_append(GTK_BOX(row), buttons[i]);
  }
  return row;
}

Control *palette_control_new(Document *document, int index) {
  PaletteControl *self = control_allocate(sizeof *self, document, index, show_palette);
  Control *control = &self->control;
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  self->preview = decoration_new(90, 16, draw_current, document);
  g_object_set(self->preview, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  self->name =
      g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 8, NULL);
  gtk_box_append(GTK_BOX(content), self->preview);
  gtk_box_append(GTK_BOX(content), self->name);
  self->button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", content, "always-show-arrow", TRUE,
                              "hexpand", TRUE, NULL);
  gtk_widget_set_halign(gtk_widget_get_parent(content), GTK_ALIGN_FILL);
  widget_identify(self->button, "palette", _(control->param->label));
  gtk_menu_button_set_popover(GTK_MENU_BUTTON(self->button), popover_new(self));
  GtkWidget *row = labeled_row_new(_(control->param->label), _(control->param->tooltip));
  gtk_box_append(GTK_BOX(row), self->button);
  control_append(control, row);
  control_append(control, stops_row_new(self));
  return control;
}

typedef struct {
  Control control;
  GtkWidget *color, *clear;
} BackgroundControl;

static void edit_background(BackgroundControl *self, GtkWidget *sender) {
  const gboolean is_clear =
      sender == self->clear && gtk_check_button_get_active(GTK_CHECK_BUTTON(sender));
  g_autofree char *color = color_format(chosen_color(self->color) | 0xff);
  control_edit(self, is_clear ? self->control.param->keyword : color, NULL);
}

static void show_background(Control *control, const Scene *scene) {
  BackgroundControl *self = (BackgroundControl *)control;
  const Value *value = &scene->values[control->index];
  gtk_check_button_set_active(GTK_CHECK_BUTTON(self->clear), value_is_keyword(value));
  if (!value_is_keyword(value))
    show_color(self->color, (guint32)value->number);
}

Control *background_control_new(Document *document, int index) {
  BackgroundControl *self = control_allocate(sizeof *self, document, index, show_background);
  const Param *param = self->control.param;
  GtkWidget *row = labeled_row_new(_(param->label), _(param->tooltip));
  self->color = color_button_new(param->key, _(param->label));
  self->clear =
      g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Transparent"), "name", param->keyword, NULL);
  g_signal_connect_swapped(self->color, "color-set", G_CALLBACK(edit_background), self);
  g_signal_connect_swapped(self->clear, "toggled", G_CALLBACK(edit_background), self);
  gtk_box_append(GTK_BOX(row), self->color);
  gtk_box_append(GTK_BOX(row), self->clear);
  control_append(&self->control, row);
  return &self->control;
}
