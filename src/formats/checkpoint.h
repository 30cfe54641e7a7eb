/* A run saved to a file: its scene, how far it is, and its counts. */
#pragma once

#include "formats/packed-counts.h"
#include "render/run.h"

typedef struct {
  Scene *scene;
  View view; /* as it was framed, in case a later version frames differently */
  Shard shard;
  guint64 position;
  double seconds;
  char *level; /* the name of the CPU level that counted; NULL if it is not known */
  PackedCounts counts;
} Checkpoint;

gboolean checkpoint_write(Run *run, const char *path, GError **error);

gboolean checkpoint_matches(GBytes *bytes);
Checkpoint *checkpoint_parse(GBytes *bytes, GError **error);
void checkpoint_free(Checkpoint *checkpoint);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Checkpoint, checkpoint_free)

/* The run as it was, with the count, look and title of `scene`, which has the same counts. Of the
 * `options`, which may be NULL, the view, the shard and the level are the checkpoint's own. */
Run *checkpoint_resume(const Checkpoint *checkpoint, const Scene *scene, const RunOptions *options,
                       GError **error);

/* What to tell someone who carries it on here, if this processor lacks its level; else NULL. */
char *checkpoint_level_warning(const Checkpoint *checkpoint);

/* `counts` holds the rows of cells from `top` on. */
gboolean checkpoint_add_counts(const Checkpoint *checkpoint, Counts *counts, int top,
                               GError **error);
