/* What one window leaves for the next: the last scene, and long runs to resume. */
#include "base/number.h"
#include "jobs/shelf.h"
#include "ui/widgets.h"
#include "ui/window.h"

#include <glib/gstdio.h>

enum { REMEMBER_AFTER_MILLISECONDS = 700 };

static char *state_path(const char *name) {
  return g_build_filename(g_get_user_state_dir(), "stipple", name, NULL);
}

char *window_shelf_root(void) {
  return state_path("runs");
}

Scene *window_load_last_scene(void) {
  g_autofree char *path = state_path("last.stipple");
  g_autoptr(Source) source = source_open(path, NULL);
  Scene *scene = source ? source_scene(source, NULL, NULL) : NULL;
  return scene ? scene : scene_new(NULL);
}

static gboolean release_application(gpointer application) {
  g_application_release(application);
  return G_SOURCE_REMOVE;
}

static void write_last_scene(gpointer data, gpointer application) {
  g_autoptr(Scene) scene = data;
  g_autofree char *path = state_path("last.stipple");
  g_autofree char *folder = g_path_get_dirname(path);
  g_mkdir_with_parents(folder, 0700);
  source_save_scene(scene, path, NULL);
  g_idle_add(release_application, application);
}

static void remember_scene(gpointer data) {
  /* One thread, so that the scene written last is the newest. */
  static GThreadPool *writer;
  MainWindow *window = data;
  if (!writer)
    writer = g_thread_pool_new(write_last_scene, g_application_get_default(), 1, FALSE, NULL);
  window->remembering = 0;
  g_application_hold(g_application_get_default());
  g_thread_pool_push(writer, scene_copy(document_scene(window->document)), NULL);
}

void window_remember_scene_soon(MainWindow *window) {
  if (!window->remembering)
    window->remembering = g_timeout_add_once(REMEMBER_AFTER_MILLISECONDS, remember_scene, window);
}

void window_resume(MainWindow *window, Checkpoint *checkpoint, const char *spent) {
  g_autoptr(Scene) scene = window_canvas_scene(window);
  live_resume(window->live, scene ? scene : checkpoint->scene, checkpoint, spent);
}

static void drop_offer(MainWindow *window) {
  g_clear_pointer(&window->offered, checkpoint_free);
  g_clear_pointer(&window->offered_path, g_free);
}

void window_resume_offered(MainWindow *window) {
  if (!window->offered)
    return;
  g_autoptr(Scene) scene = scene_copy(window->offered->scene);
  scene_copy_values(scene, document_scene(window->document), SCENE_SIZE, SCENE_SIZE);
  window_open_scene(window, scene);
  window_resume(window, g_steal_pointer(&window->offered), window->offered_path);
  drop_offer(window);
  window_offer_abandoned_run(window, scene);
}

void window_discard_offered(MainWindow *window) {
  if (window->offered_path && g_unlink(window->offered_path) == 0)
    window_offer_abandoned_run(window, NULL);
  drop_offer(window);
}

static void find_abandoned(GTask *task, gpointer window G_GNUC_UNUSED, gpointer except,
                           GCancellable *cancellable G_GNUC_UNUSED) {
  g_autofree char *root = window_shelf_root();
  char *path = NULL;
  Checkpoint *checkpoint = shelf_find_abandoned(root, except, &path);
  g_object_set_data_full(G_OBJECT(task), "path", path, g_free);
  g_task_return_pointer(task, checkpoint, checkpoint ? (GDestroyNotify)checkpoint_free : NULL);
}

static void make_offer(GObject *object, GAsyncResult *result, gpointer data G_GNUC_UNUSED) {
  MainWindow *window = STIPPLE_MAIN_WINDOW(object);
  Checkpoint *checkpoint = g_task_propagate_pointer(G_TASK(result), NULL);
  if (!checkpoint)
    return;
  drop_offer(window);
  window->offered = checkpoint;
  window->offered_path = g_strdup(g_object_get_data(G_OBJECT(result), "path"));
  g_autofree char *time = number_format_duration(checkpoint->seconds);
  g_autofree char *points = number_format_count((double)checkpoint->position);
  g_autofree char *text =
      g_strdup_printf(_("A run of “%s” is kept from before: %s points, %s of work."),
                      scene_display_title(checkpoint->scene), points, time);
  notice_show(window->offer,
              &(Message){text, TRUE, {{_("Resume"), "win.resume"}, {_("Discard"), "win.discard"}}});
}

void window_offer_abandoned_run(MainWindow *window, const Scene *except) {
  g_autoptr(GTask) task = g_task_new(window, window->closing, make_offer, NULL);
  if (except)
    g_task_set_task_data(task, scene_copy(except), (GDestroyNotify)scene_free);
  g_task_run_in_thread(task, find_abandoned);
}

void window_close_memory(MainWindow *window) {
  g_clear_handle_id(&window->remembering, g_source_remove);
  remember_scene(window);
  drop_offer(window);
}
