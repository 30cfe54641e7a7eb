#include "ui/window.h"

#include "base/signals.h"
#include "editing/many-orbits.h"
#include "jobs/state-files.h"
#include "ui/browse/favorites.h"
#include "ui/browse/slideshow.h"
#include "ui/browse/surprise.h"
#include "ui/browse/variations.h"
#include "ui/canvas/input.h"
#include "ui/canvas/lesson-bar.h"
#include "ui/canvas/status-bar.h"
#include "ui/canvas/status-text.h"
#include "ui/edit-actions.h"
#include "ui/export/exporter.h"
#include "ui/files/clipboard.h"
#include "ui/files/kept-palettes.h"
#include "ui/files/last-scene.h"
#include "ui/files/recent.h"
#include "ui/files/set-aside.h"
#include "ui/layout.h"
#include "ui/motion/loop-menu.h"
#include "ui/pages.h"
#include "ui/sidebar/sidebar.h"
#include "ui/title.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/field.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>

struct _MainWindow {
  GtkApplicationWindow parent;
  WindowParts parts;
  Sidebar *sidebar;
  StatusBar *status_bar;
  Gallery *gallery;
  Pages *pages;
  Favorites *favorites;
  Surprise *surprise;
  Saver *saver;
  Title *title;
  LastScene *last_scene;
  Exporter *exporter;
  gboolean is_about_to_close;
};

G_DEFINE_FINAL_TYPE(MainWindow, main_window, GTK_TYPE_APPLICATION_WINDOW)

const WindowParts *main_window_parts(MainWindow *window) {
  return &window->parts;
}

/* What happens in one part and concerns another. */

static void refresh_title(gpointer data) {
  title_refresh(((const MainWindow *)data)->title);
}

/* The keyframes of a favorite are in a file, and need not be put aside. */
static void follow_favorites(gpointer data) {
  const MainWindow *window = data;
  const Animation *animation = document_animation(window->parts.context.document);
  if (animation && favorites_have_scene(window->favorites))
    saver_note_animation(window->saver, animation);
  title_refresh(window->title);
}

/* Escape leaves one thing at a time. */
static void go_back(MainWindow *window) {
  if (pages_present(window->pages) == PAGE_CANVAS && !exporter_leave_panel(window->exporter) &&
      gtk_window_is_fullscreen(GTK_WINDOW(window)))
    gtk_window_unfullscreen(GTK_WINDOW(window));
  pages_show(window->pages, PAGE_CANVAS);
}

static void resize_picture(gpointer player, int width, int height) {
  player_set_size(player, width, height);
}

static void show_frame(MainWindow *window) {
  canvas_show_frame(window->parts.canvas, player_frame(window->parts.player));
  const Viewport viewport = canvas_viewport(window->parts.canvas);
  if (!scene_is_diagram(document_scene(window->parts.context.document)))
    sidebar_set_view(window->sidebar, &viewport);
}

static void draw_many_orbits(MainWindow *window) {
  Document *document = window->parts.context.document;
  const Frame *frame = player_frame(window->parts.player);
  if (!frame || !frame->picture || frame->scene->system != document_scene(document)->system ||
      !status_lacks_figure(frame))
    return;
  g_autoptr(Scene) scene = scene_with_many_orbits(document_scene(document), frame);
  document_commit(document, scene, NULL);
}

static void open_card(gpointer data, const Scene *scene, const Animation *animation) {
  const MainWindow *window = data;
  document_open_animated(window->parts.context.document, scene, animation);
  follow_favorites(data);
}

static void adopt_variation(gpointer data, const Scene *scene,
                            const Animation *animation G_GNUC_UNUSED) {
  MainWindow *window = data;
  pages_show(window->pages, PAGE_CANVAS);
  player_set_pace(window->parts.player, INFINITY);
  document_commit(window->parts.context.document, scene, NULL);
}

static void show_collection(gpointer data, const Source *source) {
  MainWindow *window = data;
  gallery_show_entries(window->gallery, source, document_scene(window->parts.context.document));
  pages_show(window->pages, PAGE_GALLERY);
}

static void start_slideshow(MainWindow *window) {
  GtkWidget *show = GTK_WIDGET(slideshow_open(&window->parts.context));
  player_pause_during(window->parts.player, show);
  screening_pause_during(timeline_screening(window->parts.timeline), show);
}

/* Closing. */

void main_window_shut_down(MainWindow *window) {
  if (context_is_closing(&window->parts.context))
    return;
  field_commit_focused(GTK_WINDOW(window));
  dialogs_destroy_all(GTK_WINDOW(window));
  context_close(&window->parts.context);
  screening_close(timeline_screening(window->parts.timeline));
  player_close(window->parts.player);
  long_run_guard_close(window->parts.guard);
  surprise_close(window->surprise);
  exporter_close(window->exporter);
  last_scene_close(window->last_scene);
  preferences_store_window(GTK_WINDOW(window));
}

static void close_for_good(MainWindow *window) {
  main_window_shut_down(window);
  gtk_window_destroy(GTK_WINDOW(window));
}

static void answer_unsaved_keyframes(gpointer data, int answer) {
  MainWindow *window = data;
  if (answer == 1) {
    last_scene_accept_loss(window->last_scene);
    close_for_good(window);
  } else if (answer == 2) {
    g_action_group_activate_action(G_ACTION_GROUP(window), "save-as", NULL);
  }
}

static void close_if_kept(gpointer data, const char *problem) {
  MainWindow *window = data;
  window->is_about_to_close = FALSE;
  g_autofree char *cause = problem ? sentence_of(problem) : NULL;
  if (cause)
    dialog_ask(
        GTK_WINDOW(window), _("Your keyframes cannot be kept"), cause,
        (const char *const[]){_("_Cancel"), _("Close _Without Them"), _("_Save Elsewhere…"), NULL},
        answer_unsaved_keyframes, window);
  else
    close_for_good(window);
}

/* The window stays until its keyframes are on the disk, so that a failure can still be mended.
 * Asked a second time, it does not wait for a disk that hangs. */
static void close_once_kept(MainWindow *window) {
  if (window->is_about_to_close || !last_scene_has_keyframes_at_stake(window->last_scene)) {
    close_for_good(window);
    return;
  }
  window->is_about_to_close = TRUE;
  last_scene_write(window->last_scene, close_if_kept, window);
}

static void confirm_closing(gpointer window, int answer) {
  if (answer == 1)
    close_once_kept(window);
}

static void ask_during_export(MainWindow *window) {
  GtkWindow *question = dialog_ask(GTK_WINDOW(window), _("Close during the export?"),
                                   _("What is being exported has not been written yet."),
                                   (const char *const[]){_("_Keep Exporting"), _("C_lose"), NULL},
                                   confirm_closing, window);
  /* Once the export has ended, there is nothing left to ask. */
  g_signal_connect_object(context_action(&window->parts.context, "cancel-export"),
                          "notify::enabled", G_CALLBACK(gtk_window_close), question,
                          G_CONNECT_SWAPPED);
}

static gboolean close_request(GtkWindow *gtk_window) {
  MainWindow *window = STIPPLE_MAIN_WINDOW(gtk_window);
  const Frame *frame = player_frame(window->parts.player);
  g_autofree char *unsaved = frame && frame->unsaved ? sentence_of(frame->unsaved) : NULL;
  if (exporter_is_busy(window->exporter))
    ask_during_export(window);
  else if (unsaved)
    dialog_ask(gtk_window, _("This long run cannot be kept"), unsaved,
               (const char *const[]){_("_Cancel"), _("C_lose"), NULL}, confirm_closing, window);
  else
    close_once_kept(window);
  return TRUE;
}

static void dispose(GObject *object) {
  MainWindow *window = STIPPLE_MAIN_WINDOW(object);
  main_window_shut_down(window);
  gtk_window_set_child(GTK_WINDOW(window), NULL);
  gtk_widget_dispose_template(GTK_WIDGET(window), MAIN_WINDOW_TYPE);
  G_OBJECT_CLASS(main_window_parent_class)->dispose(object);
}

/* Tasks hold the window, so by now none is left that could use a part. */
static void finalize(GObject *object) {
  MainWindow *window = STIPPLE_MAIN_WINDOW(object);
  exporter_free(window->exporter);
  last_scene_unref(window->last_scene);
  saver_free(window->saver);
  surprise_free(window->surprise);
  favorites_free(window->favorites);
  resume_offer_free(window->parts.offer);
  opener_free(window->parts.opener);
  long_run_guard_free(window->parts.guard);
  g_object_unref(window->parts.player);
  g_object_unref(window->parts.context.document);
  g_object_unref(window->parts.context.closing);
  G_OBJECT_CLASS(main_window_parent_class)->finalize(object);
}

/* Making. */

static void main_window_class_init(MainWindowClass *class) {
  static const char *const children[] = {
      "overlay",        "pages", "stage",      "sidebar_box",  "gallery_box", "variations_box",
      "canvas_overlay", "area",  "play",       "recent_menu",  "paned",       "side",
      "status_box",     "title", "lesson_box", "timeline_box", "menu",        "step"};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
  GTK_WINDOW_CLASS(class)->close_request = close_request;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/stipple/Stipple/window.ui");
  for (size_t i = 0; i < G_N_ELEMENTS(children); i++)
    gtk_widget_class_bind_template_child_full(widget_class, children[i], FALSE, 0);
}

static void main_window_init(MainWindow *window) {
  gtk_widget_init_template(GTK_WIDGET(window));
}

/* An object of window.ui. */
static gpointer child(MainWindow *window, const char *id) {
  return gtk_widget_get_template_child(GTK_WIDGET(window), MAIN_WINDOW_TYPE, id);
}

static void fade_while_preparing(const WindowParts *parts) {
  canvas_set_outdated(parts->canvas, player_is_preparing(parts->player));
}

static void add_picture_parts(MainWindow *window) {
  static const WindowAction actions[] = {{"many-orbits", G_CALLBACK(draw_many_orbits)}, {0}};
  WindowParts *parts = &window->parts;
  WindowContext *context = &parts->context;
  parts->player = player_new(context, child(window, "play"));
  parts->guard = long_run_guard_new(context, parts->player);
  parts->canvas =
      canvas_new(child(window, "area"), context->document, resize_picture, parts->player);
  canvas_add_input(parts->canvas, context);
  lesson_bar_add(child(window, "lesson_box"), parts->player, context->document,
                 child(window, "step"), child(window, "sidebar_box"));
  window->status_bar =
      status_bar_new(child(window, "status_box"), child(window, "canvas_overlay"), parts->player);
  window->sidebar = sidebar_new(child(window, "sidebar_box"), context->document, parts->player);
  player_watch(parts->player, G_OBJECT(window), G_CALLBACK(show_frame), window);
  player_watch(parts->player, G_OBJECT(window), G_CALLBACK(fade_while_preparing), parts);
  signal_connect_while(parts->player, "busy-changed", G_OBJECT(window),
                       G_CALLBACK(fade_while_preparing), parts);
  parts->panel = diagram_panel_new(context, child(window, "paned"));
  status_bar_add_first_button(window->status_bar, loop_menu_new(context->document));
  status_bar_add_first_button(window->status_bar, diagram_panel_button(parts->panel));
  context_add_actions(context, actions, window);
  edit_actions_add(context);
}

static void add_browsing_parts(MainWindow *window) {
  static const WindowAction actions[] = {{"slideshow", G_CALLBACK(start_slideshow), "F5"}, {0}};
  const WindowContext *context = &window->parts.context;
  window->gallery = gallery_new(child(window, "gallery_box"), open_card, window);
  variations_fill(child(window, "variations_box"), context->document, adopt_variation, window);
  window->pages = pages_new(context, child(window, "pages"), child(window, "stage"),
                            child(window, "area"), window->gallery);
  window->favorites = favorites_new(context, window->gallery, follow_favorites, window);
  status_bar_add_button(window->status_bar, favorites_button(window->favorites));
  window->surprise = surprise_new(context, window->parts.player);
  g_signal_connect_swapped(context_action(context, "surprise"), "activate",
                           G_CALLBACK(pages_leave_gallery), window->pages);
  context_add_actions(context, actions, window);
}

static void add_file_parts(MainWindow *window, gboolean is_last_scene) {
  WindowParts *parts = &window->parts;
  const WindowContext *context = &parts->context;
  window->saver = saver_new(context, refresh_title, window);
  window->title = title_new(context, child(window, "title"), window->saver, window->favorites);
  kept_palettes_add(context);
  parts->opener = opener_new(context, parts->player, window->saver, show_collection, window);
  clipboard_add(context, parts->player, parts->opener, child(window, "overlay"));
  parts->recent_menu = child(window, "recent_menu");
  recent_fill_menu(parts->recent_menu);
  set_aside_add(context, window->saver);
  window->last_scene = last_scene_new(context, window->saver, is_last_scene);
  window->exporter =
      exporter_new(context, &(ExporterParts){parts->player, parts->canvas, window->saver,
                                             child(window, "side"), child(window, "overlay")});
  if (is_last_scene)
    opener_recognize_last_file(parts->opener);
  parts->offer = resume_offer_new(context, parts->player, child(window, "overlay"), is_last_scene);
}

static void add_motion_parts(MainWindow *window) {
  WindowParts *parts = &window->parts;
  parts->timeline = timeline_new(&parts->context, &(TimelineParts){parts->player, window->exporter,
                                                                   child(window, "canvas_overlay"),
                                                                   child(window, "timeline_box")});
  if (resume_offer_holds_player(parts->offer))
    screening_rest(timeline_screening(parts->timeline), 0);
}

/* A menu that closes with a submenu open keeps the focus in GTK 4.8, and then no key works. */
static void take_focus_back(MainWindow *window) {
  GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
  if (!focus || !gtk_widget_get_mapped(focus))
    gtk_window_set_focus(GTK_WINDOW(window), gtk_widget_get_mapped(child(window, "area"))
                                                 ? child(window, "area")
                                                 : NULL);
}

static void add_layout(MainWindow *window) {
  static const WindowAction actions[] = {
      {"back", G_CALLBACK(go_back), "Escape", .yields_to_text = TRUE}, {0}};
  const WindowContext *context = &window->parts.context;
  layout_add(context, &(LayoutWidgets){.side = child(window, "side"),
                                       .status = child(window, "status_box"),
                                       .overlay = child(window, "overlay"),
                                       .picture = child(window, "canvas_overlay"),
                                       .stage = child(window, "stage")});
  context_add_actions(context, actions, window);
  context_connect(context, gtk_menu_button_get_popover(child(window, "menu")), "closed",
                  G_CALLBACK(take_focus_back), window);
  /* An export is composed on the canvas, and of one scene. */
  context_connect(context, child(window, "area"), "unmap", G_CALLBACK(exporter_leave_panel),
                  window->exporter);
  context_listen(context, "opening", G_CALLBACK(exporter_leave_panel), window->exporter);
}

MainWindow *main_window_new(GtkApplication *application, const Scene *scene,
                            const Animation *animation) {
  MainWindow *window = g_object_new(MAIN_WINDOW_TYPE, "application", application, NULL);
  g_autoptr(Animation) last_animation = NULL;
  g_autoptr(Scene) last = scene ? NULL : state_load_last_scene(&last_animation);
  WindowContext *context = &window->parts.context;
  *context = (WindowContext){
      .window = GTK_WINDOW(window),
      .document = document_new_animated(scene ? scene : last, scene ? animation : last_animation),
      .toast = notice_new(child(window, "overlay"), "toast", GTK_ALIGN_END),
      .closing = g_cancellable_new()};
  context_watch(context, G_CALLBACK(notice_note_edit), context->toast);
  add_picture_parts(window);
  add_browsing_parts(window);
  add_file_parts(window, last != NULL);
  add_motion_parts(window);
  add_layout(window);
  context_listen(context, "refused", G_CALLBACK(context_refuse), context);
  preferences_restore_window(GTK_WINDOW(window));
  gtk_window_set_focus(GTK_WINDOW(window), child(window, "area"));
  return window;
}
