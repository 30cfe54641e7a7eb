/* The checkpoints of all the shards of a run, to be added up. */
#pragma once

#include "formats/checkpoint.h"

typedef struct Shards Shards;

/* `paths` ends with NULL. Fails unless they are finished, of one scene, and complete. A single
 * checkpoint is taken as far as it is. */
Shards *shards_open(const char *const *paths, GError **error);
void shards_free(Shards *shards);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shards, shards_free)

const Scene *shards_scene(const Shards *shards);

/* Their sum in one band, with the look of `scene`. It is quickest from the top band down. */
Run *shards_merge(Shards *shards, const Scene *scene, const RunOptions *options, GError **error);
