#include "ui/edit-actions.h"

#include "editing/editor.h"
#include "editing/retyping.h"
#include "ui/widgets/field.h"

/* Equations have their own history while they are typed, with their mistakes in it. */
static gboolean step_typing(const WindowContext *context, gboolean is_back) {
  GtkWidget *focus = gtk_window_get_focus(context->window);
  GtkTextBuffer *buffer =
      GTK_IS_TEXT_VIEW(focus) ? gtk_text_view_get_buffer(GTK_TEXT_VIEW(focus)) : NULL;
  if (!buffer || !(is_back ? gtk_text_buffer_get_can_undo : gtk_text_buffer_get_can_redo)(buffer))
    return FALSE;
  (is_back ? gtk_text_buffer_undo : gtk_text_buffer_redo)(buffer);
  field_commit_focused(context->window);
  return TRUE;
}

static void undo(const WindowContext *context) {
  GtkWidget *offered = notice_undo_button(context->toast);
  notice_hide(context->toast);
  if (offered)
    gtk_widget_activate_action(offered, gtk_actionable_get_action_name(GTK_ACTIONABLE(offered)),
                               NULL);
  else if (!step_typing(context, TRUE))
    document_undo(context->document);
}

static void redo(const WindowContext *context) {
  if (!step_typing(context, FALSE))
    document_redo(context->document);
}

static void convert(const WindowContext *context) {
  const Scene *scene = document_scene(context->document);
  g_autoptr(Scene) converted = conversion_of(scene)->convert(scene);
  document_commit(context->document, converted, NULL);
}

static void read_as_flow(const WindowContext *context) {
  g_autofree char *flow = equations_as_flow(document_scene(context->document));
  if (flow)
    document_offer_draft(context->document, flow);
}

static void take_code(const WindowContext *context, GVariant *code) {
  document_set(context->document, "code", g_variant_get_string(code, NULL), NULL);
}

static void tell(const WindowContext *context, GVariant *text) {
  context_toast(context, g_variant_get_string(text, NULL));
}

static void update_actions(const WindowContext *context) {
  const Scene *scene = document_scene(context->document);
  const Conversion *conversion = conversion_of(scene);
  context_enable(context, "undo",
                 document_can_undo(context->document) || notice_undo_button(context->toast));
  context_enable(context, "redo", document_can_redo(context->document));
  context_enable(context, "convert", conversion && conversion->is_possible(scene));
}

static gboolean note_buttons(Document *document, GdkEvent *event) {
  const GdkEventType type = gdk_event_get_event_type(event);
  if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN)
    document_set_button_held(document, TRUE);
  else if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_KEY_PRESS ||
           type == GDK_SCROLL)
    document_set_button_held(document, FALSE);
  return FALSE;
}

void edit_actions_add(WindowContext *context) {
  static const WindowAction actions[] = {
      {"undo", G_CALLBACK(undo), "<Control>z"},
      {"redo", G_CALLBACK(redo), "<Control><Shift>z|<Control>y"},
      {"convert", G_CALLBACK(convert)},
      {"read-as-flow", G_CALLBACK(read_as_flow)},
      {"code", G_CALLBACK(take_code), .parameter = "s"},
      {"tell", G_CALLBACK(tell), .parameter = "s"},
      {0},
  };
  context_add_actions(context, actions, context);
  context_watch(context, G_CALLBACK(update_actions), context);
  context_connect(context, notice_widget(context->toast), "notify::visible",
                  G_CALLBACK(update_actions), context);
  GtkEventController *buttons = gtk_event_controller_legacy_new();
  gtk_event_controller_set_propagation_phase(buttons, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(buttons, "event", G_CALLBACK(note_buttons), context->document);
  gtk_widget_add_controller(GTK_WIDGET(context->window), buttons);
}
