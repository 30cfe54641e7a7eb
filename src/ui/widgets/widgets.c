#include "ui/widgets/widgets.h"

gpointer widget_own(GtkWidget *widget, const char *key, gpointer data, GDestroyNotify destroy) {
  g_object_set_data_full(G_OBJECT(widget), key, data, destroy);
  return data;
}

void widget_identify(GtkWidget *widget, const char *name, const char *label) {
  if (name)
    gtk_widget_set_name(widget, name);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  /* It wraps a button, which takes the focus and would have no name. */
  if (GTK_IS_DROP_DOWN(widget))
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_first_child(widget)),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

static gboolean name_menu_item(GSignalInvocationHint *hint G_GNUC_UNUSED,
                               guint n_values G_GNUC_UNUSED, const GValue *values,
                               gpointer data G_GNUC_UNUSED) {
  GtkAccessible *item = g_value_get_object(values);
  g_autofree char *text = NULL, *name = NULL;
  if (strcmp(G_OBJECT_TYPE_NAME(item), "GtkModelButton") == 0)
    g_object_get(item, "text", &text, NULL);
  g_autofree char *markup = text && *text ? g_markup_escape_text(text, -1) : NULL;
  if (markup && pango_parse_markup(markup, -1, '_', NULL, &name, NULL, NULL)) {
    gtk_accessible_reset_relation(item, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    gtk_accessible_update_property(item, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  }
  return TRUE;
}

void widgets_name_menu_items(void) {
  /* A class has its signals only once it is in use. */
  G_GNUC_UNUSED g_autoptr(GTypeClass) class = g_type_class_ref(GTK_TYPE_WIDGET);
  g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, name_menu_item, NULL,
                             NULL);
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

void widget_ignore_wheel(GtkWidget *widget) {
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
    if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
      gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller), GTK_PHASE_NONE);
  }
}

void expander_hide_closed_child(GtkWidget *expander) {
  g_object_bind_property(expander, "expanded", gtk_expander_get_child(GTK_EXPANDER(expander)),
                         "visible", G_BINDING_SYNC_CREATE);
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
  gtk_widget_add_css_class(row, "labeled");
  return row;
}

void labeled_row_unalign(GtkWidget *row) {
  g_object_set(gtk_widget_get_first_child(row), "width-request", -1, "wrap", FALSE, NULL);
}

void labeled_row_set_label(GtkWidget *row, const char *label) {
  gtk_label_set_label(GTK_LABEL(gtk_widget_get_first_child(row)), label);
}

GtkWidget *add_labeled_row(GtkWidget *box, const char *label, const char *tooltip,
                           GtkWidget *control) {
  GtkWidget *row = labeled_row_new(label, tooltip);
  gtk_box_append(GTK_BOX(row), control);
  gtk_box_append(GTK_BOX(box), row);
  return row;
}

GtkWidget *icon_button_new(const char *icon, const char *name, const char *label) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", label,
                                   "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  widget_identify(button, name, label);
  return button;
}

GtkWidget *heading_new(const char *text, const char *class) {
  GtkWidget *heading =
      g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                   PANGO_ELLIPSIZE_MIDDLE, "accessible-role", GTK_ACCESSIBLE_ROLE_HEADING, NULL);
  gtk_widget_add_css_class(heading, class);
  return heading;
}

GtkWidget *scroller_new(GtkWidget *content, const char *name) {
  GtkWidget *viewport =
      g_object_new(GTK_TYPE_VIEWPORT, "child", content, "scroll-to-focus", TRUE, NULL);
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "name", name,
                      "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand", TRUE, NULL);
}

GtkWidget *sidebar_popover_new(GtkWidget *content) {
  GtkWidget *scroller = scroller_new(content, "choices");
  g_object_set(scroller, "propagate-natural-height", TRUE, "propagate-natural-width", TRUE, NULL);
  return g_object_new(GTK_TYPE_POPOVER, "child", scroller, "has-arrow", FALSE, "halign",
                      GTK_ALIGN_END, NULL);
}

GtkWidget *wide_menu_button_new(GtkWidget *content, const char *name, const char *label) {
  GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", content, "always-show-arrow",
                                   TRUE, "hexpand", TRUE, NULL);
  gtk_widget_set_halign(gtk_widget_get_parent(content), GTK_ALIGN_FILL);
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
                          gpointer is_narrow) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, NULL);
  if (is_narrow)
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
  gtk_list_item_set_child(item, label);
}

/* A label that may wrap is two lines high in a drop-down, so only a long one may. */
static void bind_choice(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item,
                        gpointer is_narrow) {
  enum { LINE_WIDTH = 182 };
  GtkWidget *label = gtk_list_item_get_child(item);
  const char *text = gtk_string_object_get_string(gtk_list_item_get_item(item));
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(label, text);
  int width = 0;
  pango_layout_get_pixel_size(layout, &width, NULL);
  const gboolean wraps = is_narrow && width > LINE_WIDTH;
  g_object_set(label, "label", text, "wrap", wraps, "lines", wraps ? 2 : -1, NULL);
}

static GtkListItemFactory *choice_factory_new(gboolean is_narrow) {
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_signal_connect(factory, "setup", G_CALLBACK(set_up_choice), GINT_TO_POINTER(is_narrow));
  g_signal_connect(factory, "bind", G_CALLBACK(bind_choice), GINT_TO_POINTER(is_narrow));
  return factory;
}

GtkWidget *chooser_new(const char *const *labels, const char *name, const char *label) {
  GtkWidget *chooser = gtk_drop_down_new_from_strings(labels);
  g_autoptr(GtkListItemFactory) shown = choice_factory_new(TRUE);
  g_autoptr(GtkListItemFactory) listed = choice_factory_new(FALSE);
  g_object_set(chooser, "factory", shown, "list-factory", listed, "hexpand", TRUE, "valign",
               GTK_ALIGN_CENTER, NULL);
  widget_identify(chooser, name, label);
  return chooser;
}

GtkWidget *thumbnail_frame_new(int width, int height, GtkWidget **picture) {
  *picture = g_object_new(GTK_TYPE_PICTURE, "content-fit", GTK_CONTENT_FIT_COVER, "accessible-role",
                          GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  GtkWidget *frame = g_object_new(GTK_TYPE_OVERLAY, "overflow", GTK_OVERFLOW_HIDDEN,
                                  "width-request", width, "height-request", height, NULL);
  /* As an overlay, it takes the frame's size and does not set it. */
  gtk_overlay_add_overlay(GTK_OVERLAY(frame), *picture);
  gtk_widget_add_css_class(frame, "thumbnail");
  return frame;
}

GtkWidget *decoration_new(int width, int height, GtkDrawingAreaDrawFunc draw, gpointer data) {
  GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", width, "content-height",
                                 height, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, data, NULL);
  return area;
}

Point widget_screen_size(GtkWidget *widget) {
  GdkMonitor *monitor = gdk_display_get_monitor_at_surface(
      gtk_widget_get_display(widget), gtk_native_get_surface(gtk_widget_get_native(widget)));
  GdkRectangle area = {.width = 1920, .height = 1080};
  if (monitor)
    gdk_monitor_get_geometry(monitor, &area);
  const int scale = monitor ? gdk_monitor_get_scale_factor(monitor) : 1;
  return (Point){area.width * scale, area.height * scale};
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

GtkWidget *add_chooser(GtkWidget *box, GCallback changed, gpointer data, const char *name,
                       const char *label, const char *const *choices) {
  GtkWidget *chooser = chooser_new(choices, name, label);
  g_signal_connect_swapped(chooser, "notify::selected", changed, data);
  add_labeled_row(box, label, NULL, chooser);
  return chooser;
}
