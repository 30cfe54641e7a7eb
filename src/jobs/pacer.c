#include "jobs/pacer.h"

enum { WATCHABLE_PACE = 30, FRAME_MILLISECONDS = 33 };

gboolean pacer_is_at_full_speed(const Pacer *pacer) {
  return isinf(pacer->pace) && !pacer_is_paused(pacer) && pacer->grow_seconds == 0;
}

gboolean pacer_shows_steps(const Pacer *pacer) {
  return pacer->pace <= WATCHABLE_PACE || pacer->mode == PACER_STEPPING;
}

guint64 pacer_take_target(Pacer *pacer, const Run *run, gint64 now) {
  const double goal = (double)run_goal(run),
               elapsed = (double)(now - pacer->start_time) / G_USEC_PER_SEC;
  double target = goal;
  if (pacer_is_paused(pacer))
    target = (double)run->position + pacer->steps;
  else if (isfinite(pacer->pace))
    target = (double)pacer->start_position + 1 + floor(elapsed * pacer->pace);
  else if (elapsed < pacer->grow_seconds)
    target = renderer_of(run->scene)->grown(goal, elapsed / pacer->grow_seconds);
  pacer->steps = 0;
  return (guint64)MIN(target, goal);
}

gint64 pacer_next_wake(const Pacer *pacer, const Run *run, gint64 now) {
  const double taken = (double)(run->position - pacer->start_position);
  const gint64 due = pacer->start_time + (gint64)(taken / pacer->pace * G_USEC_PER_SEC) + 1;
  return MAX(due, now + FRAME_MILLISECONDS * G_TIME_SPAN_MILLISECOND);
}
