/* How a long job reports to, and is stopped by, whoever started it. */
#pragma once

#include <errno.h>
#include <gio/gio.h>
#include <stdatomic.h>

typedef enum { STAGE_COMPUTING, STAGE_WRITING } Stage;

typedef struct {
  GCancellable *cancellable; /* or NULL */
  /* Called on the job's thread, with the share of the stage that is done. May be NULL. */
  void (*report)(gpointer data, Stage stage, double share);
  gpointer data;
  const atomic_bool *stop; /* cancels too, and can be set by a signal handler; or NULL */
} Progress;

/* `progress` may be NULL. */
static inline gboolean progress_is_cancelled(const Progress *progress) {
  return progress &&
         ((progress->stop && *progress->stop) || g_cancellable_is_cancelled(progress->cancellable));
}

/* FALSE, with an error, once the job is cancelled. `progress` may be NULL. */
static inline gboolean progress_update(const Progress *progress, Stage stage, double share,
                                       GError **error) {
  if (progress && progress->report)
    progress->report(progress->data, stage, share);
  if (!progress_is_cancelled(progress))
    return TRUE;
  g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, g_strerror(ECANCELED));
  return FALSE;
}
