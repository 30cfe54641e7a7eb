/* What a LiveRun's thread does: it decides when to draft, compute, paint and save. It knows nothing
 * of threads itself. Its owner calls driver_accept() and driver_turn() by turns. */
#pragma once

#include "formats/checkpoint.h"
#include "jobs/frame.h"

/* All that was asked since the last turn. live-run.h says what each part means. */
typedef struct {
  Scene *scene; /* or NULL */
  double grow_seconds;
  double pace; /* 0 leaves it as it is */
  gboolean pause, stop, resume, restart, bring_back;
  guint steps;
  Checkpoint *checkpoint; /* or NULL */
  char *old_path;         /* the checkpoint's file, if it is to be deleted */
} Request;

void request_clear(Request *request);

typedef struct Driver Driver;

/* Long runs are kept under `store_root`, unless that is NULL. */
Driver *driver_new(const char *store_root);

/* Saves a long run, and frees the driver. Returns why a run could not be saved, or NULL. */
char *driver_close(Driver *driver);

void driver_accept(Driver *driver, const Request *request);

/* Work that a request interrupts gets this long from the start of its turn. In a drag requests
 * never stop coming, and a picture that is a moment behind is better than none. */
#define DRIVER_GRACE (400 * G_TIME_SPAN_MILLISECOND)

/* Does a short stretch of work, cut shorter by `interrupt`. A survey serves any view and look, so
 * only the current Progress cancels that. Returns a frame or NULL, and in `wake` the monotonic time
 * of the next turn: 0 for at once, G_MAXINT64 if there is nothing left to do. */
Frame *driver_turn(Driver *driver, const atomic_bool *interrupt, gint64 *wake);
