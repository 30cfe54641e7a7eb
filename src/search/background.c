#include "search/background.h"

#include "search/mutate.h"
#include "search/search.h"

static void search(GTask *task, gpointer source G_GNUC_UNUSED, gpointer base,
                   GCancellable *cancellable) {
  Random random = random_stream(g_random_int(), RANDOM_SEARCH, g_random_int());
  Scene *scene = search_surprise(base, &random, cancellable);
  g_task_return_pointer(task, scene, scene ? (GDestroyNotify)scene_free : NULL);
}

void surprise_find(const Scene *base, gboolean chooses_look, GCancellable *cancellable,
                   GAsyncReadyCallback found, gpointer data) {
  Scene *scene = scene_copy(base);
  Random random = random_stream(g_random_int(), RANDOM_SEARCH, 0);
  if (chooses_look)
    choose_look(scene, &random);
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, found, data);
  g_task_set_task_data(task, scene, (GDestroyNotify)scene_free);
  g_task_run_in_thread(task, search);
}

Scene *surprise_finish(GAsyncResult *result) {
  return g_task_propagate_pointer(G_TASK(result), NULL);
}
