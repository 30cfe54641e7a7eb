/* A run saved to a file: its scene, how far it is, and its counts. */
#pragma once

#include "render/run.h"

typedef struct {
  Scene *scene;
  View view; /* as it was framed, in case a later version frames differently */
  Shard shard;
  guint64 position;
  double seconds;
  GBytes *counts; /* still packed */
} Checkpoint;

gboolean checkpoint_write(Run *run, const char *path, GError **error);

gboolean checkpoint_matches(GBytes *bytes);
Checkpoint *checkpoint_parse(GBytes *bytes, GError **error);
void checkpoint_free(Checkpoint *checkpoint);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Checkpoint, checkpoint_free)

/* The run as it was, with the count, look and title of `scene`, which has the same counts. */
Run *checkpoint_resume(const Checkpoint *checkpoint, const Scene *scene, gsize memory,
                       GError **error);

gboolean checkpoint_add_counts(const Checkpoint *checkpoint, Counts *counts, GError **error);
