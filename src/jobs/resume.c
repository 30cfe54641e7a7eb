#include "jobs/resume.h"

#include "base/error.h"
#include "formats/output.h"
#include "formats/source.h"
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
