/* Runs that come from checkpoints: one carried on, or shards put together. */
#pragma once

#include "formats/checkpoint.h"

/* The run saved at `path`, or a new one if there is no such file. Any other file there is refused
 * and left alone. */
Run *resume_or_start(const char *path, const Scene *scene, const RunOptions *options,
                     GError **error);

/* The sum of a complete set of shards. `paths` ends with NULL. */
Run *resume_merge(const char *const *paths, gsize memory, GError **error);
