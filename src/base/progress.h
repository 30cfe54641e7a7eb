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
  gint64 stop_after;       /* before this monotonic time, `stop` is not heeded */
} Progress;

/* `progress` may be NULL. */
static inline gboolean progress_is_cancelled(const Progress *progress) {
  return progress &&
         ((progress->stop && *progress->stop && g_get_monotonic_time() >= progress->stop_after) ||
          (progress->cancellable && g_cancellable_is_cancelled(progress->cancellable)));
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

/* Cancelling the innermost loops.
 *
 * One step of a typed formula can take milliseconds, so any function that steps orbits can take
 * minutes, and most of the program calls such functions. In place of a Progress argument for each,
 * a thread has a current one, as it has a current GCancellable in GIO; parallel_for() hands it on.
 *
 * Once the current Progress is cancelled, orbits seem to escape and long loops end early. What they
 * leave is safe to read and to free, but means nothing. So a function that keeps or hands out such
 * a result must call work_check() after computing it. */

extern _Thread_local const Progress *current_progress; /* or NULL */

typedef struct {
  const Progress *outer;
} ProgressScope;

ProgressScope progress_scope_enter(const Progress *progress);
void progress_scope_leave(const ProgressScope *scope);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ProgressScope, progress_scope_leave)

/* Makes `progress` the current one until the end of the block. NULL lets nothing be cancelled. */
#define PROGRESS_SCOPE(progress)                                                                   \
  G_GNUC_UNUSED g_auto(ProgressScope) progress_scope = progress_scope_enter(progress)

static inline gboolean work_is_cancelled(void) {
  return G_UNLIKELY(progress_is_cancelled(current_progress));
}

/* FALSE if the work is cancelled. G_IO_ERROR_CANCELLED then replaces any error that is set already,
 * since that may be only an effect of the cancelling. */
gboolean work_check(GError **error);

/* The current Progress, with `interrupt` as its `stop` after that many microseconds, unless
 * `interrupt` is NULL. */
Progress work_with_interrupt(const atomic_bool *interrupt, gint64 grace);
