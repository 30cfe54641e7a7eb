/* The long runs that the RunStore of a window left behind when it closed or crashed. */
#pragma once

#include "formats/checkpoint.h"

/* Among the checkpoints under `root` whose window is gone, the furthest of the newest one's scene,
 * or NULL. It passes over those of the scene `except`, unless that is NULL. Beyond the dozen
 * newest, it clears away those that took under ten minutes. */
Checkpoint *find_abandoned_run(const char *root, const Scene *except, char **path);

/* It looks only at the files' names, and so is quick. */
gboolean has_abandoned_runs(const char *root);
