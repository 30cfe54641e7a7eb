/* What orbits do along a passage, at evenly spaced stops: where they escape, and where chaos gives
 * way for so short a stretch that the picture would only blink. */
#pragma once

#include "motion/passage.h"
#include "orbits/figure.h"

typedef struct {
  gboolean escapes, is_dots;
  double exponent; /* 0 unless there is chaos */
  /* Up to the next stop, a figure with a lesser exponent is that of a narrow window. */
  double least_exponent;
} CourseStop;

typedef struct {
  int n_steps;             /* there is one stop more; 0 if the figure stays the same */
  gboolean has_attractor;  /* of a map or a flow, which a glance can find */
  gboolean allows_glances; /* it has, and is hasty */
  CourseStop stops[];
} Course;

/* Free it with g_free(). Unless it `is_hasty`, it is the same on any machine. */
Course *course_new(const Animation *animation, const Passage *passage, gboolean is_hasty);

const CourseStop *course_stop_before(const Course *course, double share);

/* Adds a Range of shares for each stretch that escapes. */
void course_find_escapes(const Course *course, const Passage *passage, GArray *escapes);

/* The same for those in which a figure shrinks to dots for too long to be bridged, and recovers. */
void course_find_lulls(const Course *course, GArray *lulls);

/* The exponent on both sides of that share, if a glance at the figure will do there; else 0. It
 * will in a hasty course, and for a figure that `is_fleeting`. */
double course_sure_exponent(const Course *course, double share, gboolean is_fleeting);

/* A survey of the scene, or with an exponent above 0 only a glance. NULL if the orbit escapes. */
Figure *course_survey(const Scene *scene, double exponent);

/* `figure` is NULL if its orbit escapes. */
gboolean course_stop_accepts(const CourseStop *stop, const Figure *figure);
