#include "jobs/shelf.h"

#include "base/error.h"
#include "formats/source.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

enum { MOST_SHELVED = 12, MOST_ABANDONED = 12 };

static const double seconds_worth_keeping = 60;

typedef struct {
  char *path;
  Scene *scene;
  guint64 position;
  double seconds;
  gboolean is_written, was_restarted;
  Run *held; /* while it is not on disk */
} Slot;

struct Shelf {
  char *folder;
  int lock, n_files;
  Slot *current;
  GPtrArray *slots;
  GThread *writer;
};

static void slot_free(Slot *slot) {
  g_clear_pointer(&slot->held, run_free);
  g_clear_pointer(&slot->scene, scene_free);
  g_free(slot->path);
  g_free(slot);
}

static void slot_discard(Slot *slot) {
  g_unlink(slot->path);
  slot_free(slot);
}

Shelf *shelf_new(const char *root) {
  g_autofree char *name = g_uuid_string_random();
  Shelf *shelf = g_new(Shelf, 1);
  *shelf = (Shelf){g_build_filename(root, name, NULL), -1, .slots = g_ptr_array_new()};
  return shelf;
}

static void wait_for_writer(Shelf *shelf) {
  if (shelf->writer)
    g_thread_join(g_steal_pointer(&shelf->writer));
}

void shelf_free(Shelf *shelf) {
  wait_for_writer(shelf);
  for (guint i = 0; i < shelf->slots->len; i++) {
    Slot *slot = shelf->slots->pdata[i];
    (slot->seconds < seconds_worth_keeping ? slot_discard : slot_free)(slot);
  }
  g_ptr_array_unref(shelf->slots);
  g_clear_pointer(&shelf->current, slot_free);
  g_rmdir(shelf->folder);
  if (shelf->lock >= 0)
    close(shelf->lock);
  g_free(shelf->folder);
  g_free(shelf);
}

/* A failure here shows up, with its cause, when the checkpoint is written. */
static void claim_folder(Shelf *shelf) {
  if (shelf->lock >= 0 && g_file_test(shelf->folder, G_FILE_TEST_IS_DIR))
    return;
  if (shelf->lock >= 0)
    close(shelf->lock);
  g_mkdir_with_parents(shelf->folder, 0700);
  shelf->lock = open(shelf->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (shelf->lock >= 0)
    flock(shelf->lock, LOCK_EX);
}

static Slot *update_current(Shelf *shelf, const Run *run) {
  claim_folder(shelf);
  if (!shelf->current) {
    shelf->current = g_new0(Slot, 1);
    shelf->current->path = g_strdup_printf("%s/%d.checkpoint", shelf->folder, ++shelf->n_files);
  }
  Slot *slot = shelf->current;
  slot->is_written =
      slot->is_written && slot->position == run->position && scene_equal(slot->scene, run->scene);
  g_clear_pointer(&slot->scene, scene_free);
  slot->scene = scene_copy(run->scene);
  slot->position = run->position;
  slot->seconds = run->seconds;
  return slot;
}

gboolean shelf_save(Shelf *shelf, Run *run, GError **error) {
  Slot *slot = update_current(shelf, run);
  slot->is_written = slot->is_written || checkpoint_write(run, slot->path, error);
  return slot->is_written;
}

static gpointer write_held(gpointer data) {
  Slot *slot = data;
  slot->is_written = slot->is_written || checkpoint_write(slot->held, slot->path, NULL);
  if (slot->is_written)
    g_clear_pointer(&slot->held, run_free);
  return NULL;
}

static void drop_shortest(Shelf *shelf) {
  guint shortest = 0;
  for (guint i = 1; i < shelf->slots->len; i++)
    if (((Slot *)shelf->slots->pdata[i])->seconds <
        ((Slot *)shelf->slots->pdata[shortest])->seconds)
      shortest = i;
  slot_discard(g_ptr_array_remove_index(shelf->slots, shortest));
}

void shelf_put(Shelf *shelf, Run *run, gboolean was_restarted) {
  wait_for_writer(shelf);
  if (shelf->slots->len == MOST_SHELVED)
    drop_shortest(shelf);
  Slot *slot = update_current(shelf, run);
  slot->held = run;
  slot->was_restarted = was_restarted;
  g_ptr_array_add(shelf->slots, g_steal_pointer(&shelf->current));
  shelf->writer = g_thread_new("shelf", write_held, slot);
}

gboolean scene_can_carry_on(const Scene *scene, const Scene *run_scene) {
  g_autoptr(Scene) resized = scene_copy(scene);
  scene_copy_values(resized, run_scene, SCENE_SIZE, SCENE_SIZE);
  return scene_compare(resized, run_scene, NULL) >= EFFECT_GOAL;
}

static gboolean suits(const Slot *slot, const Scene *scene) {
  return slot->position <= scene_iterations(scene) && scene_can_carry_on(scene, slot->scene);
}

static Slot *find_furthest(const Shelf *shelf, const Scene *scene, gboolean was_restarted) {
  Slot *best = NULL;
  for (guint i = 0; i < shelf->slots->len; i++) {
    Slot *slot = shelf->slots->pdata[i];
    if (slot->was_restarted == was_restarted && suits(slot, scene) &&
        (!best || slot->position > best->position))
      best = slot;
  }
  return best;
}

guint64 shelf_furthest(const Shelf *shelf, const Scene *scene, gboolean was_restarted) {
  const Slot *best = find_furthest(shelf, scene, was_restarted);
  return best ? best->position : 0;
}

void shelf_restart(Shelf *shelf, const Scene *scene) {
  for (Slot *slot = NULL; (slot = find_furthest(shelf, scene, FALSE));)
    slot->was_restarted = TRUE;
}

Run *shelf_take(Shelf *shelf, const Scene *scene, gboolean was_restarted) {
  for (Slot *slot = NULL; (slot = find_furthest(shelf, scene, was_restarted));) {
    wait_for_writer(shelf);
    g_ptr_array_remove(shelf->slots, slot);
    Run *run = g_steal_pointer(&slot->held);
    g_autoptr(Checkpoint) checkpoint = run ? NULL : source_open_checkpoint(slot->path, NULL);
    if (checkpoint)
      run = checkpoint_resume(checkpoint, checkpoint->scene, 0, NULL);
    if (run) {
      g_clear_pointer(&shelf->current, slot_free);
      shelf->current = slot;
      return run;
    }
    /* What is left of its file stays, for the next start to try. */
    slot_free(slot);
  }
  return NULL;
}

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

Checkpoint *shelf_find_abandoned(const char *root, const Scene *except, char **path) {
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Abandoned));
  g_array_set_clear_func(found, abandoned_clear);
  g_autoptr(GDir) folders = g_dir_open(root, 0, NULL);
  for (const char *name = NULL; folders && (name = g_dir_read_name(folders));) {
    g_autofree char *folder = g_build_filename(root, name, NULL);
    list_abandoned(folder, found);
  }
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
    } else if (i >= MOST_ABANDONED && each->seconds < 10 * seconds_worth_keeping) {
      g_unlink(file);
    }
  }
  return best;
}
