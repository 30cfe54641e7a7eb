#include "jobs/pacer.h"

enum { WATCHABLE_PACE = 30, FRAME_MILLISECONDS = 33 };

gboolean pacer_is_at_full_speed(const Pacer *pacer) {
  return isinf(pacer->pace) && !pacer_is_paused(pacer) && pacer->grow_seconds == 0;
}

gboolean pacer_shows_steps(const Pacer *pacer) {
  return pacer->pace <= WATCHABLE_PACE || pacer->mode == PACER_STEPPING;
}

static double seconds_since_start(const Pacer *pacer, gint64 now) {
  return (double)(now - pacer->start_time) / G_USEC_PER_SEC;
}

static double paced_steps(const Pacer *pacer, gint64 now) {
  return 1 + floor(seconds_since_start(pacer, now) * pacer->pace);
}

guint64 pacer_take_shown_steps(Pacer *pacer, gint64 now) {
  const guint64 n = pacer_is_paused(pacer)
                        ? pacer->steps
                        : (guint64)fmax(paced_steps(pacer, now) - (double)pacer->n_shown, 0);
  pacer->steps = 0;
  pacer->n_shown += n;
  return n;
}

guint64 pacer_target(const Pacer *pacer, const Run *run, gint64 now) {
  const double goal = (double)run_goal(run), elapsed = seconds_since_start(pacer, now);
  double target = goal;
  if (pacer_is_paused(pacer))
    target = (double)run->position;
  else if (isfinite(pacer->pace))
    target = (double)pacer->start_position + paced_steps(pacer, now);
  else if (elapsed < pacer->grow_seconds)
    target = renderer_of(run->scene)->grown(goal, elapsed / pacer->grow_seconds);
  return (guint64)MIN(target, goal);
}

gint64 pacer_next_wake(const Pacer *pacer, const Run *run, gint64 now) {
  const double taken =
      (double)(pacer_shows_steps(pacer) ? pacer->n_shown : run->position - pacer->start_position);
  const gint64 due = pacer->start_time + (gint64)(taken / pacer->pace * G_USEC_PER_SEC) + 1;
  return MAX(due, now + FRAME_MILLISECONDS * G_TIME_SPAN_MILLISECOND);
}
