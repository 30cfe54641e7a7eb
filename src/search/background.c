#include "search/background.h"

#include "search/mutate.h"
#include "search/nearest-chaos.h"
#include "search/search.h"

static void find_surprise(GTask *task, gpointer source G_GNUC_UNUSED, gpointer base,
                          GCancellable *cancellable) {
  Random random = random_stream(g_random_int(), RANDOM_SEARCH, g_random_int());
  Scene *scene = search_surprise(base, &random, cancellable);
  g_task_return_pointer(task, scene, scene ? (GDestroyNotify)scene_free : NULL);
}

static void find_nearest_chaos(GTask *task, gpointer source G_GNUC_UNUSED, gpointer base,
                               GCancellable *cancellable) {
  Scene *scene = search_nearest_chaos(base, cancellable);
  g_task_return_pointer(task, scene, scene ? (GDestroyNotify)scene_free : NULL);
}

/* Takes `base`. */
static void begin(GTaskThreadFunc find, Scene *base, GCancellable *cancellable,
                  GAsyncReadyCallback found, gpointer data) {
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, found, data);
  g_task_set_task_data(task, base, (GDestroyNotify)scene_free);
  g_task_run_in_thread(task, find);
}

void surprise_find(const Scene *base, gboolean chooses_look, GCancellable *cancellable,
                   GAsyncReadyCallback found, gpointer data) {
  Scene *scene = scene_copy(base);
  Random random = random_stream(g_random_int(), RANDOM_SEARCH, 0);
  if (chooses_look)
    choose_look(scene, &random);
  begin(find_surprise, scene, cancellable, found, data);
}

void nearest_chaos_find(const Scene *base, GCancellable *cancellable, GAsyncReadyCallback found,
                        gpointer data) {
  begin(find_nearest_chaos, scene_copy(base), cancellable, found, data);
}

gboolean search_was_cancelled(GAsyncResult *result) {
  return g_task_had_error(G_TASK(result));
}

Scene *search_finish(GAsyncResult *result) {
  return g_task_propagate_pointer(G_TASK(result), NULL);
}
