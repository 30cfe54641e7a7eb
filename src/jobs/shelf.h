/* Where a window keeps its long runs: as checkpoints, so that they outlast a stray change of the
 * scene, a quit and a crash. Each shelf has a folder of its own, locked while it is open. One
 * thread uses a shelf. */
#pragma once

#include "formats/checkpoint.h"

typedef struct Shelf Shelf;

Shelf *shelf_new(const char *root);

/* Leaves on disk the current run, and those put aside that took over a minute. */
void shelf_free(Shelf *shelf);

/* Saves the current run, unless it has not moved since the last time. */
gboolean shelf_save(Shelf *shelf, Run *run, GError **error);

/* Takes the current run and writes it in the background. If that fails it stays in memory. */
void shelf_put(Shelf *shelf, Run *run, gboolean was_restarted);

/* The furthest run that `scene` can carry on, whatever its size, or NULL. It becomes the current
 * one. `was_restarted` says among which runs to look. */
Run *shelf_take(Shelf *shelf, const Scene *scene, gboolean was_restarted);

/* The position of the run that shelf_take() would give, or 0. */
guint64 shelf_furthest(const Shelf *shelf, const Scene *scene, gboolean was_restarted);

/* Counts the runs that `scene` can carry on as restarted. */
void shelf_restart(Shelf *shelf, const Scene *scene);

/* Among the checkpoints under `root` whose window is gone, the furthest of the newest one's scene,
 * or NULL. It passes over those of the scene `except`, unless that is NULL. Beyond the dozen
 * newest, it clears away those that took under ten minutes. */
Checkpoint *shelf_find_abandoned(const char *root, const Scene *except, char **path);

/* Whether `scene` has the same counts as `run_scene` but for the size. */
gboolean scene_can_carry_on(const Scene *scene, const Scene *run_scene);
