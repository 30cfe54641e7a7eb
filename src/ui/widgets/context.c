#include "ui/widgets/context.h"

#include "ui/widgets/dialogs.h"
#include "ui/widgets/field.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>

void context_close(const WindowContext *context) {
  g_cancellable_cancel(context->closing);
  /* This invalidates the closures that context_watch() and context_listen() have tied to it. */
  g_object_run_dispose(G_OBJECT(context->closing));
}

void context_watch(const WindowContext *context, GCallback callback, gpointer part) {
  document_watch(context->document, G_OBJECT(context->closing), callback, part);
}

void context_listen(const WindowContext *context, const char *signal, GCallback callback,
                    gpointer part) {
  context_connect(context, context->document, signal, callback, part);
}

void context_connect(const WindowContext *context, gpointer object, const char *signal,
                     GCallback callback, gpointer part) {
  signal_connect_while(object, signal, G_OBJECT(context->closing), callback, part);
}

static void unref_on_main_thread(gpointer window) {
  g_idle_add_once(g_object_unref, window);
}

/* The task's last reference may be its worker's, and a window must not end on that thread. */
GTask *context_task_new(const WindowContext *context, GCancellable *cancellable,
                        GAsyncReadyCallback done, gpointer data) {
  GTask *task = g_task_new(NULL, cancellable, done, data);
  g_object_set_data_full(G_OBJECT(task), "window", g_object_ref(context->window),
                         unref_on_main_thread);
  return task;
}

void context_show(const WindowContext *context, const Message *message) {
  if (!context_is_closing(context))
    notice_show(context->toast, message);
}

void context_toast(const WindowContext *context, const char *text) {
  context_show(context, &(Message){.text = text});
}

void context_report(const WindowContext *context, const char *problem) {
  context_show(context, &(Message){.text = problem, .stays = TRUE});
}

void context_refuse(const WindowContext *context, const char *problem) {
  context_show(context, &(Message){.text = problem, .stays = TRUE, .is_refusal = TRUE});
}

void context_report_loss(const WindowContext *context, const char *problem) {
  if (context && !context_is_closing(context)) {
    context_report(context, problem);
    return;
  }
  g_message("%s", problem);
  g_autofree char *sentence = sentence_of(problem);
  dialog_tell(_("Work from a closed window was not saved"), sentence);
}

typedef struct {
  const WindowContext *context;
  char *path;
} Launch;

static void finish_launch(GObject *window, GAsyncResult *result, gpointer data) {
  g_autofree Launch *launch = data;
  g_autofree char *path = launch->path, *name = g_filename_display_name(path);
  g_autofree char *text = g_strdup_printf(_("No program here opens %s"), name);
  if (!gtk_show_uri_full_finish(GTK_WINDOW(window), result, NULL))
    context_report(launch->context, text);
}

void context_launch(const WindowContext *context, const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autofree char *uri = g_file_get_uri(file);
  Launch *launch = g_new(Launch, 1);
  *launch = (Launch){context, g_strdup(path)};
  gtk_show_uri_full(context->window, uri, GDK_CURRENT_TIME, NULL, finish_launch, launch);
}

void context_notify_if_unwatched(const WindowContext *context, const char *text) {
  if (gtk_window_is_active(context->window))
    return;
  g_autoptr(GNotification) notification = g_notification_new(text);
  g_notification_set_body(notification, scene_display_title(document_scene(context->document)));
  g_application_send_notification(g_application_get_default(), "finished", notification);
}

/* The application's accelerators come before any widget sees the key; the window's come after. */
static void add_keys(const WindowContext *context, const WindowAction *action) {
  g_autofree char *name = g_strconcat("win.", action->name, NULL);
  if (action->yields_to_text) {
    GtkEventController *late = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(late),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(action->keys),
                         gtk_named_action_new(name)));
    gtk_widget_add_controller(GTK_WIDGET(context->window), late);
    return;
  }
  g_auto(GStrv) accelerators = g_strsplit(action->keys, "|", -1);
  gtk_application_set_accels_for_action(gtk_window_get_application(context->window), name,
                                        (const char *const *)accelerators);
}

static void take_typed(GSimpleAction *action, GVariant *parameter G_GNUC_UNUSED,
                       GtkWindow *window) {
  const WindowAction *entry = g_object_get_data(G_OBJECT(action), "entry");
  if (!field_commit_focused(window) && entry->stores_scene)
    g_signal_stop_emission_by_name(action, "activate");
}

void context_add_actions(const WindowContext *context, const WindowAction *actions, gpointer part) {
  for (const WindowAction *entry = actions; entry->name; entry++) {
    const GVariantType *type = entry->parameter ? G_VARIANT_TYPE(entry->parameter) : NULL;
    g_autoptr(GSimpleAction) action =
        entry->is_toggle
            ? g_simple_action_new_stateful(entry->name, type, g_variant_new_boolean(FALSE))
            : g_simple_action_new(entry->name, type);
    g_object_set_data(G_OBJECT(action), "entry", (gpointer)entry);
    g_signal_connect(action, entry->is_toggle ? "change-state" : "activate", G_CALLBACK(take_typed),
                     context->window);
    g_signal_connect_swapped(action, entry->is_toggle ? "change-state" : "activate", entry->run,
                             part);
    g_action_map_add_action(G_ACTION_MAP(context->window), G_ACTION(action));
    if (entry->keys)
      add_keys(context, entry);
  }
}

GSimpleAction *context_action(const WindowContext *context, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(context->window), name));
}

void context_enable(const WindowContext *context, const char *name, gboolean is_enabled) {
  g_simple_action_set_enabled(context_action(context, name), is_enabled);
}

void context_set_state(const WindowContext *context, const char *name, gboolean is_on) {
  g_simple_action_set_state(context_action(context, name), g_variant_new_boolean(is_on));
}
