#include "base/progress.h"

_Thread_local const Progress *current_progress;

ProgressScope progress_scope_enter(const Progress *progress) {
  const ProgressScope scope = {current_progress};
  current_progress = progress;
  return scope;
}

void progress_scope_leave(const ProgressScope *scope) {
  current_progress = scope->outer;
}

gboolean work_check(GError **error) {
  if (!work_is_cancelled())
    return TRUE;
  g_clear_error(error);
  g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, g_strerror(ECANCELED));
  return FALSE;
}

Progress work_with_interrupt(const atomic_bool *interrupt, gint64 grace) {
  Progress progress = current_progress ? *current_progress : (Progress){0};
  if (interrupt) {
    progress.stop = interrupt;
    progress.stop_after = g_get_monotonic_time() + grace;
  }
  return progress;
}
