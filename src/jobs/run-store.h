/* Where a window keeps its long runs: as checkpoints, so that they outlast a stray change of the
 * scene, a quit and a crash. It has the current run, and those that were put aside. Each store has
 * a folder of its own, locked while it is open. Only one thread may call a store, which has a
 * thread of its own for writing what is put aside. */
#pragma once

#include "formats/checkpoint.h"

typedef struct RunStore RunStore;

typedef enum {
  ASIDE_BY_CHANGE,  /* the run comes back by itself when its scene does */
  ASIDE_BY_RESTART, /* it comes back only when the user asks */
} AsideReason;

RunStore *run_store_new(const char *root);

/* Frees the store. It leaves on disk the current run, and those put aside that took over a minute.
 * Returns why one of them is not there, or NULL. */
char *run_store_close(RunStore *store);

/* Makes `run` the current one and saves it, unless it has not changed since the last time. Returns
 * whether it is now on disk. */
gboolean run_store_save(RunStore *store, Run *run);

/* Whether a run that keeps going should be saved again by now. */
gboolean run_store_is_save_due(const RunStore *store);

/* Why the current run's last save failed, or NULL. */
const char *run_store_problem(const RunStore *store);

/* Takes the current run and writes it in the background. If that fails it stays in memory. Of more
 * than a dozen, the one that took the least work goes, even if it is this one. */
void run_store_put_aside(RunStore *store, Run *run, AsideReason reason);

/* Among the runs put aside for that reason, the furthest that `scene` can carry on, whatever its
 * size; or NULL. It becomes the current one. */
Run *run_store_take(RunStore *store, const Scene *scene, AsideReason reason);

/* The position of the run that run_store_take() would give, or 0. */
guint64 run_store_furthest(const RunStore *store, const Scene *scene, AsideReason reason);

/* After a restart, no earlier run that `scene` can carry on may come back by itself. */
void run_store_mark_restarted(RunStore *store, const Scene *scene);

/* Whether a run of `run_scene` can go on as one of `scene`: apart from the size, they have the
 * same counts. */
gboolean scene_can_carry_on(const Scene *scene, const Scene *run_scene);
