#include "search/track.h"

void track_scan(Track *track, const Program *program, gboolean is_patient) {
  double values[TRACK_MOST_STOPS];
  for (int i = 0; i < track->stops.n; i++)
    values[i] = stops_value(&track->stops, i);
  const int constant = coefficient_constant(track->index);
  /* Where there is no attractor, chaos is mostly so weak that it takes long to show. */
  const Patience brief = program->orbit_length ? (Patience){0, 1 << 15} : (Patience){1024, 2048};
  probe(program, cpu_level(), &(Variants){&constant, 1, values, track->stops.n},
        is_patient ? patience_of_survey(program) : brief, track->verdicts);
}

static gboolean has_stop(const Track *track, int stop) {
  return stop >= 0 && stop < track->stops.n;
}

static gboolean is_chaotic(const Track *track, int stop) {
  return has_stop(track, stop) && track->verdicts[stop].behavior == BEHAVIOR_CHAOTIC;
}

int track_next_chaos(const Track *track, double value, int direction) {
  int stop = stops_nearest(&track->stops, value);
  while (is_chaotic(track, stop))
    stop += direction;
  while (has_stop(track, stop) && !is_chaotic(track, stop))
    stop += direction;
  int best = -1;
  for (; is_chaotic(track, stop); stop += direction)
    if (best < 0 || track->verdicts[stop].lyapunov > track->verdicts[best].lyapunov)
      best = stop;
  return best;
}
