#include "jobs/abandoned-runs.h"

#include "formats/source.h"
#include "jobs/run-store.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

enum { MOST_KEPT = 12, SECONDS_ALWAYS_KEPT = 600 };

typedef struct {
  char *path;
  gint64 modified;
} Abandoned;

static void abandoned_clear(gpointer data) {
  g_free(((Abandoned *)data)->path);
}

static int newest_first(gconstpointer a, gconstpointer b) {
  const gint64 first = ((const Abandoned *)a)->modified, second = ((const Abandoned *)b)->modified;
  return (first < second) - (first > second);
}

/* Passes over the folder of an open store, which is locked. An empty one is removed. */
static void list_abandoned(const char *folder, GArray *found) {
  const int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  g_autoptr(GDir) files =
      lock >= 0 && flock(lock, LOCK_SH | LOCK_NB) == 0 ? g_dir_open(folder, 0, NULL) : NULL;
  for (const char *name = NULL; files && (name = g_dir_read_name(files));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    struct stat status;
    if (!g_str_has_suffix(name, ".checkpoint") || stat(path, &status) != 0)
      continue;
    const Abandoned file = {g_steal_pointer(&path),
                            status.st_mtim.tv_sec * G_USEC_PER_SEC + status.st_mtim.tv_nsec / 1000};
    g_array_append_val(found, file);
  }
  if (files)
    g_rmdir(folder);
  if (lock >= 0)
    close(lock);
}

static GArray *list_all(const char *root) {
  GArray *found = g_array_new(FALSE, FALSE, sizeof(Abandoned));
  g_array_set_clear_func(found, abandoned_clear);
  g_autoptr(GDir) folders = g_dir_open(root, 0, NULL);
  for (const char *name = NULL; folders && (name = g_dir_read_name(folders));) {
    g_autofree char *folder = g_build_filename(root, name, NULL);
    list_abandoned(folder, found);
  }
  return found;
}

gboolean has_abandoned_runs(const char *root) {
  g_autoptr(GArray) found = list_all(root);
  return found->len > 0;
}

Checkpoint *find_abandoned_run(const char *root, const Scene *except, char **path) {
  g_autoptr(GArray) found = list_all(root);
  g_array_sort(found, newest_first);
  Checkpoint *best = NULL;
  for (guint i = 0; i < found->len; i++) {
    const char *file = g_array_index(found, Abandoned, i).path;
    g_autoptr(Checkpoint) each = source_open_checkpoint(file, NULL);
    if (!each || (except && scene_can_carry_on(except, each->scene)))
      continue;
    if (!best ||
        (each->position > best->position && scene_can_carry_on(best->scene, each->scene))) {
      g_clear_pointer(&best, checkpoint_free);
      best = g_steal_pointer(&each);
      g_free(*path);
      *path = g_strdup(file);
    } else if (i >= MOST_KEPT && each->seconds < SECONDS_ALWAYS_KEPT) {
      g_unlink(file);
    }
  }
  return best;
}
