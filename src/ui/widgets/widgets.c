#include "ui/widgets/widgets.h"

enum { LABEL_WIDTH = 92 };

gpointer widget_own(GtkWidget *widget, const char *key, gpointer data, GDestroyNotify destroy) {
  g_object_set_data_full(G_OBJECT(widget), key, data, destroy);
  return data;
}

void widget_identify(GtkWidget *widget, const char *name, const char *label) {
  if (name)
    gtk_widget_set_name(widget, name);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  /* These wrap a button, and it is that button which takes the focus. */
  if (GTK_IS_DROP_DOWN(widget) || GTK_IS_COLOR_BUTTON(widget))
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_first_child(widget)),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

void widget_listen(GtkWidget *widget, gpointer controller, const char *signal, GCallback callback,
                   gpointer data) {
  if (!gtk_event_controller_get_widget(controller))
    gtk_widget_add_controller(widget, controller);
  g_signal_connect_swapped(controller, signal, callback, data);
}

GtkWidget *built_widget(GtkBuilder *builder, const char *id) {
  return GTK_WIDGET(gtk_builder_get_object(builder, id));
}

void widget_remove_children(GtkWidget *box) {
  /* Until GTK moves the focus off a widget that is gone, keys are lost. */
  GtkRoot *root = gtk_widget_get_root(box);
  GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
  if (focus && gtk_widget_is_ancestor(focus, box))
    gtk_root_set_focus(root, NULL);
  for (GtkWidget *child = NULL; (child = gtk_widget_get_first_child(box));) {
    if (GTK_IS_FLOW_BOX(box))
      gtk_flow_box_remove(GTK_FLOW_BOX(box), child);
    else
      gtk_widget_unparent(child);
  }
}

void widget_set_class(GtkWidget *widget, const char *class, gboolean present) {
  (present ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, class);
}

GtkWidget *labeled_row_new(const char *label, const char *tooltip) {
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  gtk_box_append(GTK_BOX(row),
                 g_object_new(GTK_TYPE_LABEL, "label", label, "xalign", 0.0, "width-request",
                              LABEL_WIDTH, "wrap", TRUE, "max-width-chars", 1, NULL));
  gtk_widget_set_tooltip_text(row, tooltip);
  return row;
}

void labeled_row_set_label(GtkWidget *row, const char *label) {
  gtk_label_set_label(GTK_LABEL(gtk_widget_get_first_child(row)), label);
}

GtkWidget *icon_button_new(const char *icon, const char *name, const char *label) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", label,
                                   "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  widget_identify(button, name, label);
  return button;
}

GtkWidget *caption_new(const char *text) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                  "max-width-chars", 1, NULL);
  gtk_widget_add_css_class(label, "note");
  return label;
}

static void set_up_choice(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item,
                          gpointer ellipsize) {
  gtk_list_item_set_child(item,
                          g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                       GPOINTER_TO_INT(ellipsize), "max-width-chars",
                                       GPOINTER_TO_INT(ellipsize) ? 1 : -1, "hexpand", TRUE, NULL));
}

static void bind_choice(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item) {
  gtk_label_set_label(GTK_LABEL(gtk_list_item_get_child(item)),
                      gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static GtkListItemFactory *choice_factory_new(PangoEllipsizeMode ellipsize) {
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_signal_connect(factory, "setup", G_CALLBACK(set_up_choice), GINT_TO_POINTER(ellipsize));
  g_signal_connect(factory, "bind", G_CALLBACK(bind_choice), NULL);
  return factory;
}

GtkWidget *chooser_new(const char *const *labels, const char *name, const char *label) {
  GtkWidget *chooser = gtk_drop_down_new_from_strings(labels);
  g_autoptr(GtkListItemFactory) shown = choice_factory_new(PANGO_ELLIPSIZE_END);
  g_autoptr(GtkListItemFactory) listed = choice_factory_new(PANGO_ELLIPSIZE_NONE);
  g_object_set(chooser, "factory", shown, "list-factory", listed, "hexpand", TRUE, "valign",
               GTK_ALIGN_CENTER, NULL);
  widget_identify(chooser, name, label);
  return chooser;
}

GtkWidget *decoration_new(int width, int height, GtkDrawingAreaDrawFunc draw, gpointer data) {
  GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", width, "content-height",
                                 height, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, data, NULL);
  return area;
}

void widget_set_source_ink(GtkWidget *widget, cairo_t *cr, double opacity) {
  GdkRGBA ink;
  gtk_style_context_get_color(gtk_widget_get_style_context(widget), &ink);
  cairo_set_source_rgba(cr, ink.red, ink.green, ink.blue, ink.alpha * opacity);
}

GdkTexture *texture_of_surface(cairo_surface_t *surface) {
  const int height = cairo_image_surface_get_height(surface),
            stride = cairo_image_surface_get_stride(surface);
  g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(
      cairo_image_surface_get_data(surface), (gsize)height * stride,
      (GDestroyNotify)cairo_surface_destroy, cairo_surface_reference(surface));
  return gdk_memory_texture_new(cairo_image_surface_get_width(surface), height, GDK_MEMORY_DEFAULT,
                                pixels, stride);
}

char *sentence_of(const char *message) {
  /* A file's name keeps its spelling. */
  const gboolean begins_with_name = strchr(":./", message[strcspn(message, " :./")]) != NULL;
  if (begins_with_name)
    return g_strdup(message);
  GString *sentence =
      g_string_append_unichar(g_string_new(NULL), g_unichar_totitle(g_utf8_get_char(message)));
  return g_string_free(g_string_append(sentence, g_utf8_next_char(message)), FALSE);
}
