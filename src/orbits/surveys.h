/* Surveying a program: following one orbit to learn what its figure is like. */
#pragma once

#include "orbits/figure.h"

enum { SURVEY_SKIP_AUTO = -1 };

/* Takes `program`. The lead orbit leaves out its first `skip` steps, or with SURVEY_SKIP_AUTO as
 * many as it needs to settle. Fails with STIPPLE_ERROR_DIVERGES if the orbit flies off, and with
 * G_IO_ERROR_CANCELLED as work_check() does. */
Figure *survey_program(Program *program, guint64 seed, int skip, GError **error);

/* The choices for ProgramClass.survey. Each gets a figure whose lead orbit is at the program's
 * start. It settles that orbit, and fills in the samples, the outline, the verdict and how further
 * orbits start. `skip` is the number of steps that the user wants left out, or 0. */

/* For affine maps picked at random, which draw all orbits together. */
gboolean survey_affine(Figure *figure, int skip, GError **error);

/* For an orbit that settles on an attractor: a strange one, a closed curve or a cycle. The program
 * needs a `judge`: the verdict decides how further orbits start, so that they soon differ. */
gboolean survey_attractor(Figure *figure, int skip, GError **error);

/* The same, unless the program has an `orbit_length`: then its orbits never settle. */
gboolean survey_map(Figure *figure, int skip, GError **error);

/* For a flow with `slopes` and a `judge`. */
gboolean survey_flow(Figure *figure, int skip, GError **error);

/* What surveys are made of. */

/* orbit_advance(), with an escape as an error. `taken` counts the steps, for its message. */
gboolean survey_advance(Orbit *orbit, const Program *program, int steps, OrbitPoint *points,
                        int *taken, GError **error);

/* The steps in which a distance changes by `factor` at that exponent, within sensible limits. */
int survey_steps_to_grow(double factor, double exponent);

void figure_add_outline(Figure *figure, const OrbitPoint *points, int n);

/* By the lengths that its steps have in space. */
Range figure_true_speeds(const Figure *figure);

/* The Figure.scatter that moves a start by about that share of the outline's size. */
double figure_scatter(const Figure *figure, double share);

/* The range of the numbers without the share `tail` of them at each end. Sorts them. */
Range survey_middle_range(double *numbers, int n, double tail);

/* Their whole range, but reaching no further than a third beyond that middle one. */
Range survey_range_without_strays(double *numbers, int n, double tail);
