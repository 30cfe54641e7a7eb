#include "ui/layout.h"

#include "ui/widgets/widgets.h"

typedef struct {
  const WindowContext *context;
  LayoutWidgets widgets;
  gboolean has_sidebar, is_full;
  gboolean had_sidebar, had_diagram; /* before the full screen */
} Layout;

static gboolean is_on(const Layout *self, const char *action) {
  g_autoptr(GVariant) state = g_action_get_state(G_ACTION(context_action(self->context, action)));
  return g_variant_get_boolean(state);
}

static void show_side(Layout *self) {
  const gboolean is_exporting =
      g_strcmp0(gtk_stack_get_visible_child_name(GTK_STACK(self->widgets.side)), "export") == 0;
  const gboolean is_shown = self->has_sidebar || is_exporting;
  GtkWidget *focus = gtk_window_get_focus(self->context->window);
  if (!is_shown && focus && gtk_widget_is_ancestor(focus, self->widgets.side))
    gtk_widget_child_focus(self->widgets.stage, GTK_DIR_TAB_FORWARD);
  gtk_widget_set_visible(self->widgets.side, is_shown);
  context_set_state(self->context, "sidebar", self->has_sidebar);
  context_enable(self->context, "show-sidebar", !is_shown);
}

static void set_sidebar(Layout *self, GVariant *state) {
  self->has_sidebar = g_variant_get_boolean(state);
  show_side(self);
}

static void show_sidebar(Layout *self) {
  self->has_sidebar = TRUE;
  show_side(self);
}

static void ask_for_full_screen(Layout *self, GVariant *state) {
  (g_variant_get_boolean(state) ? gtk_window_fullscreen
                                : gtk_window_unfullscreen)(self->context->window);
}

static void set_diagram(const Layout *self, gboolean is_shown) {
  if (is_on(self, "diagram") != is_shown)
    g_action_change_state(G_ACTION(context_action(self->context, "diagram")),
                          g_variant_new_boolean(is_shown));
}

/* The desktop has the last word, and may also change it unasked. GTK hides the title bar. */
static void follow_window(Layout *self) {
  if (gtk_window_is_fullscreen(self->context->window) == self->is_full ||
      context_is_closing(self->context))
    return;
  self->is_full = !self->is_full;
  if (self->is_full) {
    self->had_sidebar = self->has_sidebar;
    self->had_diagram = is_on(self, "diagram");
    self->has_sidebar = FALSE;
    set_diagram(self, FALSE);
    g_action_activate(G_ACTION(context_action(self->context, "show-picture")), NULL);
    context_show(self->context,
                 &(Message){.text = _("Esc or F11 ends the full screen"), .is_brief = TRUE});
  } else {
    self->has_sidebar |= self->had_sidebar;
    set_diagram(self, self->had_diagram || is_on(self, "diagram"));
    notice_hide_passing(self->context->toast);
  }
  context_set_state(self->context, "full-screen", self->is_full);
  gtk_widget_set_visible(self->widgets.status, !self->is_full);
  show_side(self);
}

static gboolean place_message(Layout *self, GtkWidget *message G_GNUC_UNUSED, GdkRectangle *room) {
  GtkWidget *overlay = GTK_WIDGET(self->widgets.overlay);
  GtkWidget *below = gtk_widget_get_mapped(self->widgets.picture) ? self->widgets.picture
                     : gtk_widget_get_mapped(self->widgets.stage) ? self->widgets.stage
                                                                  : overlay;
  graphene_rect_t bounds;
  if (!gtk_widget_compute_bounds(below, overlay, &bounds))
    return FALSE;
  *room = (GdkRectangle){(int)bounds.origin.x, (int)bounds.origin.y, (int)bounds.size.width,
                         (int)bounds.size.height};
  return TRUE;
}

void layout_add(const WindowContext *context, const LayoutWidgets *widgets) {
  static const WindowAction actions[] = {
      {"sidebar", G_CALLBACK(set_sidebar), "F9", .is_toggle = TRUE},
      {"show-sidebar", G_CALLBACK(show_sidebar)},
      {"full-screen", G_CALLBACK(ask_for_full_screen), "F11", .is_toggle = TRUE},
      {0}};
  Layout *self = widget_state_new(GTK_WIDGET(context->window), Layout);
  *self = (Layout){.context = context, .widgets = *widgets, .has_sidebar = TRUE};
  context_add_actions(context, actions, self);
  g_signal_connect_swapped(context->window, "notify::fullscreened", G_CALLBACK(follow_window),
                           self);
  g_signal_connect_swapped(widgets->overlay, "get-child-position", G_CALLBACK(place_message), self);
  context_connect(context, widgets->side, "notify::visible-child", G_CALLBACK(show_side), self);
  show_side(self);
}
