#include "jobs/shards.h"

#include "base/error.h"
#include "formats/input.h"
#include "formats/source.h"

#include <stdint.h>
#include <sys/stat.h>

/* So that memory does not grow with their number, a file is let go until its next band is wanted,
 * unless it cannot be read twice. */
typedef struct {
  char *path, *name;
  Checkpoint *checkpoint; /* its counts have no bytes while it is let go */
  gsize counts_size;
  char *stamp; /* tells whether it is still the same file; NULL if it is kept */
  Bookmark bookmark;
} ShardFile;

struct Shards {
  GArray *files;
  double seconds;
};

static gboolean check_shard(const Checkpoint *shard, const char *name, const Checkpoint *first,
                            const char *first_name, GError **error) {
  const char *key = NULL;
  if (!scene_keeps_counts(shard->scene, first->scene, &key))
    return fail_input(error, _("%s and %s are of different scenes: “%s” differs"), first_name, name,
                      key);
  if (shard->shard.count != first->shard.count)
    return fail_input(error, _("%s is one of %d shards, but %s is one of %d"), name,
                      shard->shard.count, first_name, first->shard.count);
  if (shard->shard.count == 1 && !checkpoint_check_even(shard, error)) {
    g_prefix_error(error, "%s: ", name);
    return FALSE;
  }
  if (!checkpoint_is_even(shard) ||
      (shard->shard.count > 1 && shard->position < scene_iterations(shard->scene)))
    return fail_input(error, _("%s, shard %d/%d, is not finished: run its command again"), name,
                      shard->shard.index + 1, shard->shard.count);
  if (shard->position != first->position)
    return fail_input(error, _("%s was run to %.0f points, but %s to %.0f"), name,
                      (double)shard->position, first_name, (double)first->position);
  const View *a = &shard->view, *b = &first->view;
  if (fabs(a->span - b->span) + fabs(a->center.x - b->center.x) + fabs(a->center.y - b->center.y) >
          1e-9 * fabs(b->span) ||
      fabs(a->stretch / b->stretch - 1) > 1e-9)
    return fail_input(
        error,
        _("%s is framed differently from %s: use one version of Stipple, or a number for span"),
        name, first_name);
  return TRUE;
}

static gboolean check_complete(const GPtrArray *names, GError **error) {
  enum { MOST_NAMED = 20 };
  g_autoptr(GString) missing = g_string_new(NULL);
  guint n_missing = 0;
  for (guint i = 0; i < names->len; i++)
    if (!names->pdata[i] && ++n_missing <= MOST_NAMED)
      g_string_append_printf(missing, "%s%u/%u", n_missing > 1 ? ", " : "", i + 1, names->len);
  if (n_missing > MOST_NAMED)
    g_string_append(missing, ", …");
  return n_missing == 0 ||
         fail_input(error, ngettext("shard %s is missing", "shards %s are missing", n_missing),
                    missing->str);
}

static void file_clear(gpointer data) {
  ShardFile *file = data;
  g_free(file->path);
  g_free(file->name);
  g_free(file->stamp);
  g_clear_pointer(&file->checkpoint, checkpoint_free);
}

static char *stamp_of(const char *path) {
  struct stat status;
  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
    return NULL;
  return g_strdup_printf("%ju %jd %jd.%ld", (uintmax_t)status.st_ino, (intmax_t)status.st_size,
                         (intmax_t)status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

static void let_go(ShardFile *file) {
  if (file->stamp)
    g_clear_pointer(&file->checkpoint->counts.bytes, g_bytes_unref);
}

static gboolean take_up(ShardFile *file, GError **error) {
  if (!file->stamp)
    return TRUE;
  g_autoptr(GBytes) bytes = input_read(file->path, file->name, error);
  g_autofree char *stamp = stamp_of(file->path);
  if (!bytes)
    return FALSE;
  if (g_strcmp0(stamp, file->stamp) != 0)
    return fail(error, STIPPLE_ERROR_FAILED, _("%s has changed during the merge"), file->name);
  file->checkpoint->counts.bytes = g_bytes_new_from_bytes(
      bytes, g_bytes_get_size(bytes) - CHECKPOINT_SUM_BYTES - file->counts_size, file->counts_size);
  return TRUE;
}

static gboolean add_file(Shards *shards, const char *path, GPtrArray *names, GError **error) {
  ShardFile file = {g_strdup(path), g_filename_display_name(path), .stamp = stamp_of(path)};
  file.checkpoint = source_open_checkpoint(path, error);
  g_array_append_val(shards->files, file);
  const ShardFile *first = &g_array_index(shards->files, ShardFile, 0);
  if (!file.checkpoint ||
      !check_shard(file.checkpoint, file.name, first->checkpoint, first->name, error))
    return FALSE;
  const Shard shard = file.checkpoint->shard;
  g_ptr_array_set_size(names, shard.count);
  if (names->pdata[shard.index])
    return fail_input(error, _("shard %d/%d is repeated: %s and %s"), shard.index + 1, shard.count,
                      (const char *)names->pdata[shard.index], file.name);
  names->pdata[shard.index] = file.name;
  shards->seconds += file.checkpoint->seconds;
  ShardFile *added = &g_array_index(shards->files, ShardFile, shards->files->len - 1);
  added->counts_size = g_bytes_get_size(file.checkpoint->counts.bytes);
  let_go(added);
  return TRUE;
}

Shards *shards_open(const char *const *paths, GError **error) {
  g_autoptr(Shards) shards = g_new0(Shards, 1);
  shards->files = g_array_new(FALSE, FALSE, sizeof(ShardFile));
  g_array_set_clear_func(shards->files, file_clear);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (; *paths; paths++)
    if (!add_file(shards, *paths, names, error))
      return NULL;
  return check_complete(names, error) ? g_steal_pointer(&shards) : NULL;
}

void shards_free(Shards *shards) {
  g_array_unref(shards->files);
  g_free(shards);
}

const Scene *shards_scene(const Shards *shards) {
  return g_array_index(shards->files, ShardFile, 0).checkpoint->scene;
}

Run *shards_merge(Shards *shards, const Scene *scene, const RunOptions *options, GError **error) {
  g_autoptr(Run) run = checkpoint_new_run(g_array_index(shards->files, ShardFile, 0).checkpoint,
                                          scene, options, error);
  if (!run)
    return NULL;
  for (guint i = 0; i < shards->files->len; i++) {
    ShardFile *file = &g_array_index(shards->files, ShardFile, i);
    if (!take_up(file, error) || !checkpoint_add_counts(file->checkpoint, run_counts(run),
                                                        options->top, &file->bookmark, error))
      return NULL;
    let_go(file);
  }
  run->shard = (Shard){0, 1};
  run->seconds = shards->seconds;
  return g_steal_pointer(&run);
}
