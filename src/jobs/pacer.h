/* Says how far a watched run should be at any moment. A run can be paused, held to a pace of so
 * many steps a second, or made to grow: held back for its first moments, so that the picture is
 * seen to form, and then let go at full speed. Times are those of the monotonic clock. */
#pragma once

#include "render/renderer.h"

typedef enum {
  PACER_PLAYING,
  PACER_PAUSED,
  PACER_STEPPING, /* paused, and it was a single step that paused it */
} PacerMode;

typedef struct {
  PacerMode mode;
  guint steps;         /* asked for and not yet taken */
  double pace;         /* steps a second; INFINITY is full speed */
  double grow_seconds; /* how long it grows, if it has no pace; or 0 */
  /* Pace and growth are measured from here. */
  gint64 start_time;
  guint64 start_position;
  guint64 n_shown; /* the steps that were shown one by one since then */
} Pacer;

#define PACER_INIT ((Pacer){.mode = PACER_PLAYING, .pace = INFINITY})

static inline gboolean pacer_is_paused(const Pacer *pacer) {
  return pacer->mode != PACER_PLAYING;
}

/* Whether nothing holds the run back. */
gboolean pacer_is_at_full_speed(const Pacer *pacer);

/* Whether it goes slowly enough for each step to be shown. */
gboolean pacer_shows_steps(const Pacer *pacer);

/* For a run whose steps are shown: how many are due at the time `now`. It counts them as taken. */
guint64 pacer_take_shown_steps(Pacer *pacer, gint64 now);

/* For any other: where it should be at that time. */
guint64 pacer_target(const Pacer *pacer, const Run *run, gint64 now);

/* When a playing run that has reached its target should next be moved on. */
gint64 pacer_next_wake(const Pacer *pacer, const Run *run, gint64 now);
