/* Whether a run can go on from a checkpoint. */
#pragma once

#include "formats/checkpoint.h"

/* Checks that a run of the scene can be saved to `path`, and sets `checkpoint` to what is there, if
 * anything. Any other file than one of that run is refused and left alone. */
gboolean resume_load(const char *path, const Scene *scene, Shard shard, Checkpoint **checkpoint,
                     GError **error);

/* Whether going on from the checkpoint gives the counts of a new run. */
gboolean resume_is_possible(const Checkpoint *checkpoint, const Scene *scene, Shard shard);
