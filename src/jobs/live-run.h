/* A run that follows a changing scene, on a thread of its own. Every call returns at once; frames
 * come back in the main context, and one that a newer has overtaken is dropped. */
#pragma once

#include "formats/checkpoint.h"
#include "jobs/frame.h"

typedef struct LiveRun LiveRun;

/* Receives ownership of `frame`. */
typedef void (*ShowFrame)(gpointer data, Frame *frame);

/* Long runs are kept under `store_root`, unless that is NULL. */
LiveRun *live_run_new(const char *store_root, ShowFrame show, gpointer data);

/* Whether it has been at one piece of work for longer than a user expects, as with a long formula.
 * `changed` gets the data that frames come with. */
gboolean live_run_is_busy(const LiveRun *live);
void live_run_watch_busy(LiveRun *live, void (*changed)(gpointer data));

/* `unsaved` says why a long run could not be saved, or is NULL. */
typedef void (*RunClosed)(gpointer data, const char *unsaved);

/* No frame is shown after this. `closed`, unless NULL, is called once a long run is saved and the
 * thread has ended. */
void live_run_close(LiveRun *live, RunClosed closed, gpointer data);

/* A new picture grows from its first points over `grow_seconds`; with 0 it is there at once. */
void live_run_set_scene(LiveRun *live, const Scene *scene, double grow_seconds);

/* Steps a second; INFINITY is full speed. */
void live_run_set_pace(LiveRun *live, double pace);
void live_run_set_paused(LiveRun *live, gboolean paused);

/* Pauses, and also gives up the work that comes before a run's first points. */
void live_run_stop(LiveRun *live);

/* Pauses, and takes one step. */
void live_run_step(LiveRun *live);

/* A run that was being stepped waits for its first step again; with the second of these it plays.
 */
void live_run_restart(LiveRun *live, double grow_seconds);
void live_run_play_anew(LiveRun *live, double grow_seconds);

/* Returns to the long run that a restart put aside. */
void live_run_bring_back(LiveRun *live);

/* Sets the scene and carries it on from `checkpoint`, which it takes. The file `old_path`, unless
 * NULL, is deleted once the run is saved in this one's own store. */
void live_run_resume(LiveRun *live, const Scene *scene, Checkpoint *checkpoint,
                     const char *old_path);
