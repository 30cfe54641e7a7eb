/* What a survey of one orbit tells about a program's figure, whatever the view: where it lies, how
 * it behaves, and how further orbits can be started on it. Immutable and reference counted. */
#pragma once

#include "orbits/outline.h"
#include "orbits/program.h"

enum { FIGURE_SAMPLES = 1 << 16 };

struct Figure {
  Program *program;
  guint64 seed;
  Verdict verdict;
  Bounds bounds;
  GArray *outline;
  Range speeds; /* the step lengths that span the palette */

  /* For a figure in space. */
  Range z_range;
  Body body;
  gboolean has_outliers; /* its outline still has them, since which they are depends on the angle */

  /* A run begins with one orbit, which can be watched step by step: the lead orbit. This is its
   * state one step before the first point that is plotted. */
  Orbit lead;

  /* All other orbits start next to one of these points on the figure, and then take `warm_up`
   * steps that are not plotted, in which they lose all likeness to each other. */
  OrbitPoint *samples;
  int n_samples;
  double scatter; /* how far from the sample, as a share of its coordinates */
  int return_lag; /* on a closed curve, samples this far apart are neighbors; else 0 */
  int warm_up;

  Figure *original; /* that owns the program, the samples and the outline; NULL if this one does */
};

/* An empty one, for survey_program() to fill in. Takes `program`. */
Figure *figure_new(Program *program, guint64 seed);

/* The same orbits, with another body and other speeds: a film gives all its frames like ones. */
Figure *figure_with_scales(Figure *figure, const Body *body, Range speeds);

Figure *figure_ref(Figure *figure);
void figure_unref(Figure *figure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Figure, figure_unref)

/* Where an orbit other than the lead orbit starts. */
OrbitPoint figure_draw_start(const Figure *figure, Random *random);

/* The next `n` points of `orbit`, which is replaced if it escapes. */
void figure_trace(const Figure *figure, Orbit *orbit, int n, OrbitPoint *points);

/* The range of the lengths of most steps, as `length` measures them. */
Range figure_measure_speeds(const Figure *figure, double (*length)(Vector jump, gconstpointer data),
                            gconstpointer data);

double figure_dimension(const Figure *figure);

/* The verdict with exponents from an orbit 32 times as long. For a flow, whose rare wide loops take
 * as long to show, that orbit also widens `reach` in x, y and z, unless it is NULL. */
Verdict figure_precise_verdict(const Figure *figure, Range reach[3]);
