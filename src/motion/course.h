/* What orbits do along a passage, at evenly spaced stops: where they escape, and where chaos gives
 * way for so short a stretch that the picture would only blink. */
#pragma once

#include "motion/passage.h"
#include "orbits/figure.h"

typedef struct {
  gboolean escapes;
  double exponent; /* 0 unless there is chaos */
  /* Up to the next stop, a figure with a lesser exponent is that of a narrow window. */
  double least_exponent;
} CourseStop;

typedef struct {
  int n_steps; /* there is one stop more; 0 if the figure stays the same */
  CourseStop stops[];
} Course;

/* Free it with g_free(). */
Course *course_new(const Animation *animation, const Passage *passage, CpuLevel level);

const CourseStop *course_stop_before(const Course *course, double share);

/* Adds a Range of shares for each stretch that escapes. */
void course_find_escapes(const Course *course, const Passage *passage, GArray *escapes);

/* `figure` is NULL if its orbit escapes. */
gboolean course_stop_accepts(const CourseStop *stop, const Figure *figure);
