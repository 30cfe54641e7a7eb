#include "jobs/resume.h"

#include "base/error.h"
#include "formats/output.h"
#include "formats/source.h"
#include "render/budget.h"
#include "scene/survey.h"

static gboolean check_resumable(const Checkpoint *checkpoint, const char *name, const Scene *scene,
                                Shard shard, GError **error) {
  const char *key = NULL;
  if (!scene_keeps_counts(checkpoint->scene, scene, &key))
    return fail_input(error, _("%s is a checkpoint of a different scene: its “%s” differs"), name,
                      key);
  if (checkpoint->shard.index != shard.index || checkpoint->shard.count != MAX(shard.count, 1))
    return fail_input(error, _("%s holds shard %d/%d, not %d/%d"), name,
                      checkpoint->shard.index + 1, checkpoint->shard.count, shard.index + 1,
                      MAX(shard.count, 1));
  if (checkpoint->position > scene_iterations(scene))
    return fail_input(error, _("%s already has %.0f points: iterations must be at least that"),
                      name, (double)checkpoint->position);
  return TRUE;
}

gboolean resume_load(const char *path, const Scene *scene, Shard shard, Checkpoint **checkpoint,
                     GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  if (g_file_test(path, G_FILE_TEST_EXISTS)) {
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
      return fail_input(error, _("%s cannot hold a checkpoint: it is not a plain file"), name);
    *checkpoint = source_open_checkpoint(path, error);
    if (!*checkpoint || !check_resumable(*checkpoint, name, scene, shard, error))
      return FALSE;
  }
  g_autoptr(Output) trial = output_open(path, NULL, error);
  return trial != NULL;
}

gboolean resume_is_possible(const Checkpoint *checkpoint, const Scene *scene, Shard shard) {
  return check_resumable(checkpoint, "", scene, shard, NULL) &&
         scenes_frame_alike(checkpoint->scene, scene);
}

static gboolean check_shard(const Checkpoint *shard, const char *name, const Checkpoint *first,
                            const char *first_name, GError **error) {
  const char *key = NULL;
  if (!scene_keeps_counts(shard->scene, first->scene, &key))
    return fail_input(error, _("%s and %s are of different scenes: “%s” differs"), first_name, name,
                      key);
  if (shard->shard.count != first->shard.count)
    return fail_input(error, _("%s is one of %d shards, but %s is one of %d"), name,
                      shard->shard.count, first_name, first->shard.count);
  if (shard->shard.count > 1 && shard->position < scene_iterations(shard->scene))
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

/* One shard at a time, so that memory does not grow with their number. */
static gboolean add_shards(Run *run, const Checkpoint *first, const char *const *paths,
                           GError **error) {
  g_autofree char *first_name = g_filename_display_name(paths[0]);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_set_size(names, first->shard.count);
  names->pdata[first->shard.index] = g_strdup(first_name);
  if (!check_shard(first, first_name, first, first_name, error))
    return FALSE;
  while (*++paths) {
    g_autofree char *name = g_filename_display_name(*paths);
    g_autoptr(Checkpoint) shard = source_open_checkpoint(*paths, error);
    if (!shard || !check_shard(shard, name, first, first_name, error))
      return FALSE;
    const char *twin = names->pdata[shard->shard.index];
    if (twin)
      return fail_input(error, _("shard %d/%d is repeated: %s and %s"), shard->shard.index + 1,
                        shard->shard.count, twin, name);
    if (!checkpoint_add_counts(shard, run_counts(run), 0, error))
      return FALSE;
    names->pdata[shard->shard.index] = g_steal_pointer(&name);
    run->seconds += shard->seconds;
  }
  return check_complete(names, error);
}

Run *resume_merge(const char *const *paths, gsize memory, GError **error) {
  g_autoptr(Checkpoint) first = source_open_checkpoint(paths[0], error);
  if (!first)
    return NULL;
  /* The work is done already, so counts that fit only without the overhead are not refused. */
  Budget budget;
  if (!budget_plan(first->scene, budget_memory(memory), TRUE, &budget, NULL))
    budget.run_memory = memory;
  g_autoptr(Run) run =
      checkpoint_resume(first, first->scene, &(RunOptions){.memory = budget.run_memory}, error);
  if (!run || !add_shards(run, first, paths, error))
    return NULL;
  run->shard = (Shard){0, 1};
  return g_steal_pointer(&run);
}
