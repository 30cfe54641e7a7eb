/* How a long job reports to, and is stopped by, whoever started it. */
#pragma once

#include <gio/gio.h>

typedef enum { STAGE_COMPUTING, STAGE_WRITING } Stage;

typedef struct {
  GCancellable *cancellable; /* or NULL */
  /* Called on the job's thread, with the share of the stage that is done. May be NULL. */
  void (*report)(gpointer data, Stage stage, double share);
  gpointer data;
} Progress;

/* FALSE, with an error, once the job is cancelled. `progress` may be NULL. */
static inline gboolean progress_update(const Progress *progress, Stage stage, double share,
                                       GError **error) {
  if (progress && progress->report)
    progress->report(progress->data, stage, share);
  return !progress || !g_cancellable_set_error_if_cancelled(progress->cancellable, error);
}
