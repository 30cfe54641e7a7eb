/* A run that follows a changing scene, on a thread of its own. Every call returns at once; frames
 * come back in the main context, and one that a newer has overtaken is dropped. */
#pragma once

#include "formats/checkpoint.h"
#include "jobs/frame.h"

typedef struct Live Live;

/* Receives ownership of `frame`. */
typedef void (*LiveShow)(gpointer data, Frame *frame);

/* Long runs are kept under `shelf_root`, unless that is NULL. */
Live *live_new(const char *shelf_root, LiveShow show, gpointer data);

/* No frame is shown after this. `closed`, unless NULL, is called once a long run is saved and the
 * thread has ended. */
void live_close(Live *live, GDestroyNotify closed, gpointer data);

/* A new picture grows from its first points over `grow_seconds`; with 0 it is there at once. */
void live_set_scene(Live *live, const Scene *scene, double grow_seconds);

/* Steps a second; INFINITY is full speed. */
void live_set_pace(Live *live, double pace);
void live_set_paused(Live *live, gboolean paused);

/* Pauses, and takes one step. */
void live_step(Live *live);
void live_restart(Live *live, double grow_seconds);

/* Returns to the long run that a restart put aside. */
void live_bring_back(Live *live);

/* Sets the scene and carries it on from `checkpoint`, which it takes. The file `spent`, unless
 * NULL, is deleted once the run is on this window's shelf. */
void live_resume(Live *live, const Scene *scene, Checkpoint *checkpoint, const char *spent);
