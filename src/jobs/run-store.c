#include "jobs/run-store.h"

#include "base/error.h"
#include "base/folders.h"
#include "base/progress.h"
#include "formats/source.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

enum { MOST_PUT_ASIDE = 12, LEAST_SECONDS_BETWEEN_SAVES = 30 };

static const double seconds_worth_keeping = 60;

typedef struct {
  char *path;
  Scene *scene;
  guint64 position;
  double seconds;
  gboolean is_written;
  AsideReason reason;
  Run *held; /* while it is not on disk */
} StoredRun;

struct RunStore {
  char *folder;
  int lock, n_files;
  StoredRun *current; /* NULL until the current run is first saved */
  GPtrArray *put_aside;
  GThread *writer;
  /* These two are about the current run. */
  gint64 next_save;
  char *problem;
};

static void stored_free(StoredRun *stored) {
  g_clear_pointer(&stored->held, run_free);
  g_clear_pointer(&stored->scene, scene_free);
  g_free(stored->path);
  g_free(stored);
}

static void stored_discard(StoredRun *stored) {
  g_unlink(stored->path);
  stored_free(stored);
}

RunStore *run_store_new(const char *root) {
  g_autofree char *name = g_uuid_string_random();
  RunStore *store = g_new(RunStore, 1);
  *store = (RunStore){g_build_filename(root, name, NULL), -1, .put_aside = g_ptr_array_new()};
  return store;
}

static void wait_for_writer(RunStore *store) {
  if (store->writer)
    g_thread_join(g_steal_pointer(&store->writer));
}

char *run_store_close(RunStore *store) {
  wait_for_writer(store);
  char *problem = store->problem;
  for (guint i = 0; i < store->put_aside->len; i++) {
    StoredRun *stored = store->put_aside->pdata[i];
    const gboolean is_kept = stored->seconds >= seconds_worth_keeping;
    g_autoptr(GError) error = NULL;
    if (is_kept && stored->held && !checkpoint_write(stored->held, stored->path, &error) &&
        !problem)
      problem = g_strdup(error->message);
    (is_kept ? stored_free : stored_discard)(stored);
  }
  g_ptr_array_unref(store->put_aside);
  g_clear_pointer(&store->current, stored_free);
  g_rmdir(store->folder);
  if (store->lock >= 0)
    close(store->lock);
  g_free(store->folder);
  g_free(store);
  return problem;
}

/* A failure here shows up, with its cause, when the checkpoint is written. */
static void claim_folder(RunStore *store) {
  if (store->lock >= 0 && g_file_test(store->folder, G_FILE_TEST_IS_DIR))
    return;
  if (store->lock >= 0)
    close(store->lock);
  make_folders(store->folder, 0700);
  store->lock = open(store->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (store->lock >= 0)
    flock(store->lock, LOCK_EX);
}

static StoredRun *update_current(RunStore *store, const Run *run) {
  claim_folder(store);
  if (!store->current) {
    store->current = g_new0(StoredRun, 1);
    store->current->path = g_strdup_printf("%s/%d.checkpoint", store->folder, ++store->n_files);
  }
  StoredRun *stored = store->current;
  stored->is_written = stored->is_written && stored->position == run->position &&
                       scene_equal(stored->scene, run->scene);
  g_clear_pointer(&stored->scene, scene_free);
  stored->scene = scene_copy(run->scene);
  stored->position = run->position;
  stored->seconds = run->seconds;
  return stored;
}

gboolean run_store_save(RunStore *store, Run *run) {
  const gint64 began = g_get_monotonic_time();
  StoredRun *stored = update_current(store, run);
  g_autoptr(GError) error = NULL;
  stored->is_written = stored->is_written || checkpoint_write(run, stored->path, &error);
  g_free(store->problem);
  store->problem = error ? g_strdup(error->message) : NULL;
  /* Saving takes at most a fiftieth of the time. */
  const gint64 now = g_get_monotonic_time();
  store->next_save =
      now + MAX(LEAST_SECONDS_BETWEEN_SAVES * G_TIME_SPAN_SECOND, 50 * (now - began));
  return stored->is_written;
}

gboolean run_store_is_save_due(const RunStore *store) {
  return g_get_monotonic_time() >= store->next_save;
}

const char *run_store_problem(const RunStore *store) {
  return store->problem;
}

static gpointer write_held(gpointer data) {
  StoredRun *stored = data;
  stored->is_written = stored->is_written || checkpoint_write(stored->held, stored->path, NULL);
  if (stored->is_written)
    g_clear_pointer(&stored->held, run_free);
  return NULL;
}

static void drop_shortest(RunStore *store) {
  guint shortest = 0;
  for (guint i = 1; i < store->put_aside->len; i++)
    if (((StoredRun *)store->put_aside->pdata[i])->seconds <
        ((StoredRun *)store->put_aside->pdata[shortest])->seconds)
      shortest = i;
  stored_discard(g_ptr_array_remove_index(store->put_aside, shortest));
}

void run_store_put_aside(RunStore *store, Run *run, AsideReason reason) {
  wait_for_writer(store);
  StoredRun *stored = update_current(store, run);
  store->next_save = 0;
  g_clear_pointer(&store->problem, g_free);
  stored->held = run;
  stored->reason = reason;
  g_ptr_array_add(store->put_aside, g_steal_pointer(&store->current));
  if (store->put_aside->len > MOST_PUT_ASIDE)
    drop_shortest(store);
  if (g_ptr_array_find(store->put_aside, stored, NULL))
    store->writer = g_thread_new("store", write_held, stored);
}

gboolean scene_can_carry_on(const Scene *scene, const Scene *run_scene) {
  g_autoptr(Scene) resized = scene_copy(scene);
  scene_copy_page(resized, run_scene);
  return scene_keeps_counts(resized, run_scene, NULL);
}

static gboolean suits(const StoredRun *stored, const Scene *scene) {
  return stored->position <= scene_iterations(scene) && scene_can_carry_on(scene, stored->scene);
}

static StoredRun *find_furthest(const RunStore *store, const Scene *scene, AsideReason reason) {
  StoredRun *best = NULL;
  for (guint i = 0; i < store->put_aside->len; i++) {
    StoredRun *stored = store->put_aside->pdata[i];
    if (stored->reason == reason && suits(stored, scene) &&
        (!best || stored->position > best->position))
      best = stored;
  }
  return best;
}

guint64 run_store_furthest(const RunStore *store, const Scene *scene, AsideReason reason) {
  const StoredRun *best = find_furthest(store, scene, reason);
  return best ? best->position : 0;
}

void run_store_mark_restarted(RunStore *store, const Scene *scene) {
  for (StoredRun *stored = NULL; (stored = find_furthest(store, scene, ASIDE_BY_CHANGE));)
    stored->reason = ASIDE_BY_RESTART;
}

Run *run_store_take(RunStore *store, const Scene *scene, AsideReason reason) {
  for (StoredRun *stored = NULL; (stored = find_furthest(store, scene, reason));) {
    wait_for_writer(store);
    Run *run = g_steal_pointer(&stored->held);
    g_autoptr(Checkpoint) checkpoint = run ? NULL : source_open_checkpoint(stored->path, NULL);
    if (checkpoint)
      run = checkpoint_resume(checkpoint, checkpoint->scene, NULL, NULL);
    if (!run && work_is_cancelled())
      return NULL;
    g_ptr_array_remove(store->put_aside, stored);
    if (run) {
      g_clear_pointer(&store->current, stored_free);
      store->current = stored;
      return run;
    }
    /* What is left of its file stays, for the next start to try. */
    stored_free(stored);
  }
  return NULL;
}
