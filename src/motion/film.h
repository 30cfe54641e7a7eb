/* An animation of keyframes with all that is decided for the whole of it: its views, and where its
 * orbits escape or pass a window. What it shows at a moment depends on nothing else, so frames can
 * be made in any order, and on any machine. Immutable. */
#pragma once

#include "motion/course.h"
#include "motion/framing.h"

/* A stretch in which the orbit escapes, or else in which the figure is only a few dots. */
typedef struct {
  Range seconds;
  gboolean escapes;
  int keyframe;         /* that it lies before */
  gboolean is_keyframe; /* it is that keyframe itself */
} Trouble;

/* The first that escapes, or else the longest; NULL if there is none. */
const Trouble *troubles_worst(const GArray *troubles);

/* From the first to the last of its like before the same keyframe. */
Range troubles_reach(const GArray *troubles, const Trouble *worst);

/* The first keyframe that escapes, or -1. */
int troubles_bad_keyframe(const GArray *troubles);

typedef struct {
  Animation *animation; /* its keyframes have the page of the first, and nothing automatic in their
                           views */
  Passage **passages;   /* these three are for each keyframe */
  Course **courses;
  Measures *measures;
  GArray *troubles; /* of Trouble */
} Film;

/* One that `is_hasty` is only for watching. Fails only if it is cancelled. */
Film *film_new(const Animation *animation, gboolean is_hasty, const Progress *progress,
               GError **error);
void film_free(Film *film);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Film, film_free)

/* Fails with STIPPLE_ERROR_DIVERGES, and says when, if there is a stretch that escapes. */
gboolean film_check(const Film *film, GError **error);

typedef struct {
  const Passage *passage;
  double share;  /* of that */
  double growth; /* from 0 to 1; 1 in an animation that does not grow */
  gboolean escapes;
  gboolean is_fleeting; /* it is one of several in a blurred frame, and not the first */
} Moment;

Moment film_moment(const Film *film, double time);

/* Whether two pictures are seen then, one giving way to the other. */
static inline gboolean moment_fades(const Moment *moment) {
  return moment->passage->kind != PASSAGE_BLENDS && moment->share > 0;
}
