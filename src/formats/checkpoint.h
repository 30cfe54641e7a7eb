/* A run saved to a file: its scene, how far it is, and its counts. */
#pragma once

#include "formats/packed-counts.h"
#include "render/run.h"

enum { CHECKPOINT_SUM_BYTES = 4 }; /* they follow the counts, and end the file */

/* The rows of cells from `top` to the next band's have the points before `position`. */
typedef struct {
  int top;
  guint64 position;
} SavedBand;

typedef struct {
  Scene *scene;
  View view; /* as it was framed, in case a later version frames differently */
  Shard shard;
  guint64 position; /* of the band that is furthest */
  GArray *bands;    /* no two neighbors are equally far */
  double seconds;
  char *level; /* the name of the CPU level that counted; NULL if it is not known */
  PackedCounts counts;
} Checkpoint;

gboolean checkpoint_write(Run *run, const char *path, GError **error);

/* For a run of one band. The other rows are as in `others`, from which it was resumed; or empty, if
 * that is NULL. */
gboolean checkpoint_write_band(Run *run, const Checkpoint *others, const char *path,
                               GError **error);

gboolean checkpoint_matches(GBytes *bytes);
Checkpoint *checkpoint_parse(GBytes *bytes, GError **error);
void checkpoint_free(Checkpoint *checkpoint);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Checkpoint, checkpoint_free)

/* Whether all its rows are equally far. */
static inline gboolean checkpoint_is_even(const Checkpoint *checkpoint) {
  return checkpoint->bands->len == 1;
}

/* How many rows from `top` on are. */
int checkpoint_even_rows(const Checkpoint *checkpoint, int top);

/* Fails unless all are. */
gboolean checkpoint_check_even(const Checkpoint *checkpoint, GError **error);

/* The run as it was, with the count, look and title of `scene`, which has the same counts. Of the
 * `options`, which may be NULL, the view, the shard and the level are the checkpoint's own. */
Run *checkpoint_resume(const Checkpoint *checkpoint, const Scene *scene, const RunOptions *options,
                       GError **error);

/* The same, but still without its counts. */
Run *checkpoint_new_run(const Checkpoint *checkpoint, const Scene *scene, const RunOptions *options,
                        GError **error);

/* What to tell someone who carries it on here, if this processor lacks its level; else NULL. */
char *checkpoint_level_warning(const Checkpoint *checkpoint);

/* `counts` holds the rows of cells from `top` on. `bookmark` may be NULL. */
gboolean checkpoint_add_counts(const Checkpoint *checkpoint, Counts *counts, int top,
                               Bookmark *bookmark, GError **error);
