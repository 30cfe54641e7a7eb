/* A track is what lies along one coefficient while the others are held: a verdict for each of a row
 * of evenly spaced, round values. */
#pragma once

#include "base/stops.h"
#include "orbits/probe.h"
#include "scene/coefficients.h"

enum { TRACK_LEAST_STOPS = 120, TRACK_MOST_STOPS = TRACK_LEAST_STOPS * 5 / 2 + 1 };

typedef struct {
  int index; /* of the scene's parameter */
  Stops stops;
  Verdict verdicts[TRACK_MOST_STOPS];
} Track;

/* Fills in the verdicts. A patient scan waits about as long as a survey does, and takes some ten
 * milliseconds where a brief one takes one. */
void track_scan(Track *track, const Program *program, gboolean is_patient);

/* The stop with the strongest chaos in the next chaotic stretch after `value`, going in
 * `direction`, 1 or -1. It is -1 if there is none. */
int track_next_chaos(const Track *track, double value, int direction);
