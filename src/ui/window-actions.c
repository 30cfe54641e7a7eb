/* What the window's buttons, menus and keys do. */
#include "systems/chaos-game.h"
#include "systems/ifs.h"
#include "ui/slideshow.h"
#include "ui/surprise.h"
#include "ui/widgets.h"
#include "ui/window.h"

static const double restart_grow_seconds = 1.5;

static GSimpleAction *find_action(MainWindow *window, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(window), name));
}

static gboolean is_running(const MainWindow *window) {
  return window->canvas->frame && window->canvas->frame->state == LIVE_RUNNING;
}

static void play(MainWindow *window) {
  const Frame *frame = window->canvas->frame;
  if (frame && frame->state == LIVE_DONE)
    live_restart(window->live, restart_grow_seconds);
  else
    live_set_paused(window->live, is_running(window));
}

static void step(MainWindow *window) {
  live_step(window->live);
}

static void restart(MainWindow *window) {
  live_restart(window->live, restart_grow_seconds);
}

static void bring_back(MainWindow *window) {
  live_bring_back(window->live);
}

static void undo(MainWindow *window) {
  notice_hide(window->toast);
  document_undo(window->document);
}

static void redo(MainWindow *window) {
  document_redo(window->document);
}

static void zoom_in(MainWindow *window) {
  canvas_zoom(window->canvas, 2);
}

static void zoom_out(MainWindow *window) {
  canvas_zoom(window->canvas, 0.5);
}

static void fit(MainWindow *window) {
  canvas_fit(window->canvas);
}

static void show_surprise(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  g_autoptr(Scene) scene = surprise_finish(result);
  if (!scene)
    return;
  MainWindow *window = data;
  sidebar_reset_pace(window->sidebar);
  document_replace(window->document, scene);
}

static void surprise(MainWindow *window) {
  g_cancellable_cancel(window->surprise);
  g_clear_object(&window->surprise);
  window->surprise = g_cancellable_new();
  if (g_strcmp0(gtk_stack_get_visible_child_name(GTK_STACK(window->pages)), "gallery") == 0)
    window_show_page(window, PAGE_CANVAS);
  surprise_find(document_scene(window->document), !document_look_is_chosen(window->document),
                window->surprise, show_surprise, window);
}

static gboolean can_convert(const Scene *scene) {
  if (scene->system != &system_chaos_game)
    return FALSE;
  const PickRule rule = chaos_rule(scene_system_values(scene));
  return !rule.after_last && !rule.after_second &&
         chaos_n_targets(scene_system_values(scene)) <= IFS_MAX_MAPS;
}

static void convert(MainWindow *window) {
  const Scene *game = document_scene(window->document);
  AffineSet set;
  game->system->build(scene_system_values(game), scene_seed(game), &set);
  IfsMap maps[IFS_MAX_MAPS];
  double total = 0;
  for (int i = 0; i < set.n_maps; i++)
    total += set.weights[i];
  for (int i = 0; i < set.n_maps; i++)
    maps[i] = ifs_planar_map(&set.maps[i], total > 0 ? set.weights[i] / total : 0);
  g_autoptr(Scene) scene = scene_copy(game);
  scene_set_system(scene, &system_ifs);
  scene_copy_values(scene, game, SCENE_SPAN, SCENE_ROTATION);
  scene_reset(scene, SCENE_SKIP);
  ifs_set_maps(scene_edit_system_values(scene), maps, set.n_maps);
  document_commit(window->document, scene, NULL);
}

static void resume_after_slideshow(MainWindow *window) {
  if (window->live && !(window->canvas->frame && window->canvas->frame->state == LIVE_DONE))
    live_set_paused(window->live, FALSE);
}

static void slideshow(MainWindow *window) {
  GtkWindow *show = slideshow_open(GTK_WINDOW(window));
  if (!is_running(window))
    return;
  live_set_paused(window->live, TRUE);
  g_signal_connect_object(show, "unrealize", G_CALLBACK(resume_after_slideshow), window,
                          G_CONNECT_SWAPPED);
}

void window_show_page(MainWindow *window, Page page) {
  gtk_stack_set_visible_child_name(GTK_STACK(window->pages),
                                   page == PAGE_GALLERY ? "gallery" : "work");
  gtk_stack_set_visible_child_name(GTK_STACK(window->stage),
                                   page == PAGE_VARIATIONS ? "variations" : "canvas");
  g_simple_action_set_state(find_action(window, "gallery"),
                            g_variant_new_boolean(page == PAGE_GALLERY));
  g_simple_action_set_state(find_action(window, "variations"),
                            g_variant_new_boolean(page == PAGE_VARIATIONS));
  if (page == PAGE_CANVAS)
    gtk_widget_grab_focus(window->area);
}

static void toggle_page(MainWindow *window, GVariant *state, GSimpleAction *action) {
  const Page page = action == find_action(window, "gallery") ? PAGE_GALLERY : PAGE_VARIATIONS;
  const gboolean is_shown = g_variant_get_boolean(state);
  if (is_shown && page == PAGE_GALLERY)
    gallery_show_collection(window->gallery);
  window_show_page(window, is_shown ? page : PAGE_CANVAS);
}

static void back(MainWindow *window) {
  window_show_page(window, PAGE_CANVAS);
}

static void open_recent(MainWindow *window, GVariant *path) {
  window_open_path(window, g_variant_get_bytestring(path));
}

static void take_code(MainWindow *window, GVariant *code) {
  document_set(window->document, "code", g_variant_get_string(code, NULL), NULL);
}

static void forget_favorite(MainWindow *window, GVariant *path) {
  window_forget_favorite(window, g_variant_get_bytestring(path));
}

static const struct {
  const char *name;
  void (*run)(MainWindow *window);
  const char *keys;
  gboolean yields_to_text; /* its keys have a meaning of their own in an entry */
} plain_actions[] = {
    {"play", play, "<Control>space"},
    {"step", step, "<Control>period"},
    {"restart", restart, "<Control>r"},
    {"bring-back", bring_back},
    {"undo", undo, "<Control>z"},
    {"redo", redo, "<Control><Shift>z|<Control>y"},
    {"zoom-in", zoom_in, "<Control>plus|<Control>equal"},
    {"zoom-out", zoom_out, "<Control>minus"},
    {"fit", fit, "<Control>0"},
    {"surprise", surprise, "<Control>u"},
    {"convert", convert},
    {"slideshow", slideshow, "F5"},
    {"back", back, "Escape", TRUE},
    {"open", window_choose_file, "<Control>o"},
    {"open-palette", window_choose_palette},
    {"save", window_save, "<Control>s"},
    {"save-as", window_save_as, "<Control><Shift>s"},
    {"export", window_export, "<Control>e"},
    {"cancel-export", window_cancel_export},
    {"copy", window_copy, "<Control>c", TRUE},
    {"paste", window_paste, "<Control>v", TRUE},
    {"favorite", window_add_favorite, "<Control>d"},
    {"restore-favorite", window_restore_favorite},
    {"resume", window_resume_offered},
    {"discard", window_discard_offered},
};

static void add_action(MainWindow *window, GSimpleAction *action, const char *signal,
                       GCallback callback) {
  g_signal_connect_swapped(action, signal, callback, window);
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
  g_object_unref(action);
}

/* The application's accelerators come before any widget sees the key; the window's come after. */
static void add_keys(MainWindow *window, GtkEventController *late, const char *name,
                     const char *keys, gboolean yields_to_text) {
  g_autofree char *action = g_strconcat("win.", name, NULL);
  g_auto(GStrv) accelerators = g_strsplit(keys, "|", -1);
  if (yields_to_text)
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(late),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys), gtk_named_action_new(action)));
  else
    gtk_application_set_accels_for_action(gtk_window_get_application(GTK_WINDOW(window)), action,
                                          (const char *const *)accelerators);
}

void window_add_actions(MainWindow *window) {
  GtkEventController *late = gtk_shortcut_controller_new();
  gtk_widget_add_controller(GTK_WIDGET(window), late);
  for (size_t i = 0; i < G_N_ELEMENTS(plain_actions); i++) {
    add_action(window, g_simple_action_new(plain_actions[i].name, NULL), "activate",
               G_CALLBACK(plain_actions[i].run));
    if (plain_actions[i].keys)
      add_keys(window, late, plain_actions[i].name, plain_actions[i].keys,
               plain_actions[i].yields_to_text);
  }
  static const char *const pages[][2] = {{"gallery", "<Control>g"}, {"variations", "<Control>t"}};
  for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
    add_action(window,
               g_simple_action_new_stateful(pages[i][0], NULL, g_variant_new_boolean(FALSE)),
               "change-state", G_CALLBACK(toggle_page));
    add_keys(window, late, pages[i][0], pages[i][1], FALSE);
  }
  add_action(window, g_simple_action_new("code", G_VARIANT_TYPE_STRING), "activate",
             G_CALLBACK(take_code));
  add_action(window, g_simple_action_new("open-recent", G_VARIANT_TYPE_BYTESTRING), "activate",
             G_CALLBACK(open_recent));
  add_action(window, g_simple_action_new("forget-favorite", G_VARIANT_TYPE_BYTESTRING), "activate",
             G_CALLBACK(forget_favorite));
}

void window_update_actions(MainWindow *window) {
  const Scene *scene = document_scene(window->document);
  const gboolean has_picture = window->canvas->frame && window->canvas->frame->picture;
  const struct {
    const char *name;
    gboolean is_enabled;
  } states[] = {
      {"undo", document_can_undo(window->document)},
      {"redo", document_can_redo(window->document)},
      {"fit", !scene_is_keyword(scene, SCENE_SPAN)},
      {"convert", can_convert(scene)},
      {"export", has_picture && !window_is_exporting(window)},
      {"copy", has_picture},
      {"play", has_picture},
      {"step", has_picture},
      {"restart", has_picture},
      {"bring-back", has_picture && window->canvas->frame->can_bring_back},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(states); i++)
    g_simple_action_set_enabled(find_action(window, states[i].name), states[i].is_enabled);
}
