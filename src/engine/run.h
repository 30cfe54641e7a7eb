/* A picture being computed. One thread at a time drives a run; it brings in the others itself.
 *
 * A run's position counts points, or for the automaton rows. Its counts always hold exactly the
 * points before its position, so it can stop, be saved and go on without changing the result. */
#pragma once

#include "engine/batch.h"
#include "systems/automaton.h"

#include <stdatomic.h>

#define RUN_DEFAULT_MEMORY ((gsize)2 << 30)

/* Shard `index` of `count`, from 0, takes the batches with that remainder. */
typedef struct {
  int index, count;
} Shard;

/* Zeros give a whole picture with the defaults. */
typedef struct {
  Figure *figure;   /* the scene's, if already surveyed */
  const View *view; /* in place of the scene's own */
  int top, rows;    /* a band of cell rows */
  Shard shard;
  gsize memory; /* threads that would pass it are left out */
} RunOptions;

typedef struct {
  Scene *scene;
  View view;
  Shard shard;
  guint64 position;
  double seconds; /* spent computing */

  Cells *cells; /* the automaton's; else NULL, and the rest is set */
  Plan plan;
  Counts *counts; /* read them through run_counts() */
  Tally **tallies;
  int n_tallies;
  gboolean has_uncollected;
} Run;

/* Memory for a run of `rows` rows of cells on `threads` threads. */
gsize run_bytes(const Scene *scene, int rows, int threads);

Run *run_new(const Scene *scene, const RunOptions *options, GError **error);
void run_free(Run *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Run, run_free)

/* Takes another count, look or title. `scene` must have the run's counts. */
void run_set_scene(Run *run, const Scene *scene);

guint64 run_goal(const Run *run);

/* Works toward position `target`. Returns early, between batches, once the monotonic clock has
 * passed `deadline` or `interrupt` (which may be NULL) is set. */
void run_advance(Run *run, guint64 target, gint64 deadline, const atomic_bool *interrupt);
void run_finish(Run *run);

Counts *run_counts(Run *run);

/* The view that shows the whole figure. */
View run_whole_view(const Run *run);

/* An automaton's cells lie in x from 0 to columns, and y from 0 down to -rows. */
View automaton_view(const Scene *scene, int rows);
