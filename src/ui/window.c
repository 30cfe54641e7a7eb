#include "ui/window.h"

#include "ui/dialogs.h"
#include "ui/preferences.h"
#include "ui/status.h"
#include "ui/variations.h"
#include "ui/widgets.h"

G_DEFINE_FINAL_TYPE(MainWindow, main_window, GTK_TYPE_APPLICATION_WINDOW)

static const double first_grow_seconds = 1.5, usual_grow_seconds = 0.5;

void window_toast(MainWindow *window, const char *text) {
  notice_show(window->toast, &(Message){text});
}

void window_report(MainWindow *window, const char *problem) {
  notice_show(window->toast, &(Message){problem, TRUE});
}

void window_notify_if_unwatched(MainWindow *window, const char *text) {
  if (gtk_window_is_active(GTK_WINDOW(window)))
    return;
  g_autoptr(GNotification) notification = g_notification_new(text);
  g_notification_set_body(notification, scene_display_title(document_scene(window->document)));
  g_application_send_notification(g_application_get_default(), "finished", notification);
}

Scene *window_canvas_scene(MainWindow *window) {
  int width = 0, height = 0;
  if (!window->live || !canvas_pixel_size(window->canvas, &width, &height))
    return NULL;
  Scene *scene = scene_copy(document_scene(window->document));
  scene_set_size(scene, width, height);
  return scene;
}

static void send_scene(MainWindow *window) {
  g_autoptr(Scene) scene = window_canvas_scene(window);
  const Frame *frame = window->canvas->frame;
  if (!scene)
    return;
  /* An automaton appears row by row, except under a slider. */
  const gboolean has_new_tiles =
      scene->system == &system_automaton && frame && frame->scene->system != scene->system;
  live_set_scene(window->live, scene, has_new_tiles ? first_grow_seconds : window->grow_seconds);
  window->grow_seconds = 0;
}

static void follow_document(MainWindow *window) {
  if (!window->live)
    return;
  g_autofree char *title = g_strdup(scene_display_title(document_scene(window->document)));
  gtk_window_set_title(GTK_WINDOW(window), g_strdelimit(title, "\n", ' '));
  gtk_button_set_icon_name(GTK_BUTTON(window->favorite), "non-starred-symbolic");
  window_update_actions(window);
  send_scene(window);
  window_remember_scene_soon(window);
}

void window_open_scene(MainWindow *window, const Scene *scene) {
  sidebar_reset_pace(window->sidebar);
  window_show_page(window, PAGE_CANVAS);
  window->grow_seconds = MAX(window->grow_seconds, usual_grow_seconds);
  document_open(window->document, scene);
  if (window->canvas->frame)
    window->grow_seconds = 0;
}

static void choose_card(gpointer window, const Scene *scene) {
  window_open_scene(window, scene);
}

static void adopt_variation(gpointer data, const Scene *scene) {
  MainWindow *window = data;
  window_show_page(window, PAGE_CANVAS);
  sidebar_reset_pace(window->sidebar);
  document_commit(window->document, scene, NULL);
}

static void keep_awake(MainWindow *window, gboolean is_needed) {
  GtkApplication *application = GTK_APPLICATION(g_application_get_default());
  if (is_needed && !window->is_kept_awake)
    window->inhibition =
        gtk_application_inhibit(application, GTK_WINDOW(window), GTK_APPLICATION_INHIBIT_SUSPEND,
                                _("A long run is being computed"));
  else if (!is_needed && window->is_kept_awake && window->inhibition)
    gtk_application_uninhibit(application, window->inhibition);
  window->is_kept_awake = is_needed;
}

static void announce_changes(MainWindow *window, const Frame *old, const Frame *frame) {
  if (frame->is_long && frame->state == LIVE_DONE && old->state == LIVE_RUNNING)
    window_notify_if_unwatched(window, _("The run is finished"));
  if (frame->can_bring_back && (!old->can_bring_back || (old->is_long && !frame->is_long)))
    notice_show(window->toast, &(Message){_("The long run was put aside"),
                                          TRUE,
                                          {{_("Bring It Back"), "win.bring-back"}}});
  else if (old->is_long && !frame->is_long &&
           scene_compare(old->scene, frame->scene, NULL) < EFFECT_PAINT)
    window_toast(window, _("The long run was put aside; Undo brings it back"));
  if (frame->unsaved && !old->unsaved) {
    g_autofree char *text =
        g_strdup_printf(_("This run goes on, but would not survive a crash: %s"), frame->unsaved);
    window_report(window, text);
  }
}

static void show_status(MainWindow *window, const Frame *frame) {
  gboolean can_fit = FALSE;
  g_autofree char *progress = status_progress(frame);
  g_autofree char *figure = status_figure(frame);
  g_autofree char *emptiness = status_emptiness(frame, &can_fit);
  g_autofree char *reason = emptiness ? sentence_of(emptiness) : NULL;
  gtk_label_set_label(GTK_LABEL(window->progress_label), progress);
  if (strcmp(figure, gtk_label_get_label(GTK_LABEL(window->figure_label))) != 0)
    g_object_set(window->figure_label, "label", figure, "tooltip-text", *figure ? figure : NULL,
                 NULL);
  gtk_progress_bar_set_fraction(
      GTK_PROGRESS_BAR(window->progress),
      frame->state == LIVE_DONE || frame->is_draft ? 0 : status_fraction(frame));
  gtk_label_set_label(GTK_LABEL(window->empty_label), reason ? reason : "");
  gtk_widget_set_visible(window->empty, reason != NULL);
  gtk_widget_set_visible(window->empty_fit, can_fit);
}

static void show_play_state(MainWindow *window, gboolean is_running) {
  const char *label = is_running ? _("Pause") : _("Start");
  gtk_button_set_icon_name(GTK_BUTTON(window->play), is_running ? "media-playback-pause-symbolic"
                                                                : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text(window->play, label);
  widget_identify(window->play, NULL, label);
}

static void show_frame(gpointer data, Frame *frame) {
  MainWindow *window = data;
  const Frame *old = window->canvas->frame;
  if (old)
    announce_changes(window, old, frame);
  if (!old || (old->state == LIVE_RUNNING) != (frame->state == LIVE_RUNNING))
    show_play_state(window, frame->state == LIVE_RUNNING);
  keep_awake(window, frame->is_long && frame->state == LIVE_RUNNING);
  show_status(window, frame);
  canvas_show(window->canvas, frame);
  const View view = canvas_view(window->canvas);
  sidebar_set_view(window->sidebar, &view);
  window_update_actions(window);
}

static void set_pace(gpointer data, double pace) {
  MainWindow *window = data;
  if (window->live)
    live_set_pace(window->live, pace);
}

static gboolean note_buttons(MainWindow *window, GdkEvent *event) {
  const GdkEventType type = gdk_event_get_event_type(event);
  if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN)
    document_set_button_held(window->document, TRUE);
  else if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_KEY_PRESS ||
           type == GDK_SCROLL)
    document_set_button_held(window->document, FALSE);
  return FALSE;
}

void window_shut_down(MainWindow *window) {
  if (!window->live)
    return;
  GApplication *application = g_application_get_default();
  g_application_hold(application);
  live_close(g_steal_pointer(&window->live), (GDestroyNotify)g_application_release, application);
  keep_awake(window, FALSE);
  g_cancellable_cancel(window->closing);
  g_cancellable_cancel(window->surprise);
  g_signal_handlers_disconnect_by_data(window->document, window);
  g_signal_handlers_disconnect_by_data(gtk_recent_manager_get_default(), window);
  window_close_export(window);
  window_close_memory(window);
  preferences_store_window(GTK_WINDOW(window));
}

static void confirm_closing(gpointer window, int answer) {
  if (answer == 1) {
    window_shut_down(window);
    gtk_window_destroy(window);
  }
}

static gboolean close_request(GtkWindow *gtk_window) {
  MainWindow *window = STIPPLE_MAIN_WINDOW(gtk_window);
  if (!window_is_exporting(window)) {
    window_shut_down(window);
    return FALSE;
  }
  dialog_ask(gtk_window, _("Close during the export?"),
             _("The picture being exported has not been written yet."),
             (const char *const[]){_("_Keep Exporting"), _("C_lose"), NULL}, confirm_closing,
             window);
  return TRUE;
}

static void dispose(GObject *object) {
  MainWindow *window = STIPPLE_MAIN_WINDOW(object);
  window_shut_down(window);
  gtk_window_set_child(GTK_WINDOW(window), NULL);
  gtk_widget_dispose_template(GTK_WIDGET(window), MAIN_WINDOW_TYPE);
  G_OBJECT_CLASS(main_window_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  MainWindow *window = STIPPLE_MAIN_WINDOW(object);
  g_clear_object(&window->document);
  g_clear_object(&window->closing);
  g_clear_object(&window->surprise);
  g_clear_pointer(&window->forgotten_favorite, scene_free);
  g_hash_table_unref(window->scene_paths);
  G_OBJECT_CLASS(main_window_parent_class)->finalize(object);
}

static void main_window_class_init(MainWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
  GTK_WINDOW_CLASS(class)->close_request = close_request;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/stipple/Stipple/window.ui");
#define BIND(member) gtk_widget_class_bind_template_child(widget_class, MainWindow, member)
  BIND(pages), BIND(stage), BIND(sidebar_box), BIND(gallery_box), BIND(variations_box);
  BIND(area), BIND(overlay), BIND(play), BIND(progress), BIND(progress_label), BIND(figure_label);
  BIND(empty), BIND(empty_label), BIND(empty_fit), BIND(recent_menu), BIND(favorite);
  BIND(export_bar), BIND(export_label), BIND(export_progress);
}

static void main_window_init(MainWindow *window) {
  gtk_widget_init_template(GTK_WIDGET(window));
  window->closing = g_cancellable_new();
  window->scene_paths = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  window->grow_seconds = first_grow_seconds;
  window->toast = notice_new(GTK_OVERLAY(window->overlay), "toast", GTK_ALIGN_END);
  window->offer = notice_new(GTK_OVERLAY(window->overlay), "offer", GTK_ALIGN_START);
}

MainWindow *main_window_new(GtkApplication *application, const Scene *scene) {
  MainWindow *window = g_object_new(MAIN_WINDOW_TYPE, "application", application, NULL);
  g_autoptr(Scene) last = scene ? NULL : window_load_last_scene();
  g_autofree char *shelf_root = window_shelf_root();
  window->document = document_new(scene ? scene : last);
  window->live = live_new(shelf_root, show_frame, window);
  window->canvas = canvas_new(window->area, window->document);
  window->sidebar = sidebar_new(window->sidebar_box, window->document, set_pace, window);
  window->gallery = gallery_new(window->gallery_box, choose_card, window);
  variations_fill(window->variations_box, window->document, adopt_variation, window);
  window_add_actions(window);
  window_init_files(window);
  window_offer_abandoned_run(window, NULL);
  preferences_restore_window(GTK_WINDOW(window));

  GtkEventController *buttons = gtk_event_controller_legacy_new();
  gtk_event_controller_set_propagation_phase(buttons, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(buttons, "event", G_CALLBACK(note_buttons), window);
  gtk_widget_add_controller(GTK_WIDGET(window), buttons);
  g_signal_connect_swapped(window->area, "resize", G_CALLBACK(send_scene), window);
  g_signal_connect_swapped(window->area, "notify::scale-factor", G_CALLBACK(send_scene), window);
  g_signal_connect_swapped(window->document, "refused", G_CALLBACK(window_toast), window);
  document_watch(window->document, GTK_WIDGET(window), G_CALLBACK(follow_document), window);
  gtk_window_set_focus(GTK_WINDOW(window), window->area);
  return window;
}
