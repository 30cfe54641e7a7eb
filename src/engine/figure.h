/* What a survey of one orbit tells about a scene's figure, whatever the view: where it lies, how it
 * behaves, and how further orbits can be started on it. Immutable and reference counted. */
#pragma once

#include "engine/verdict.h"
#include "scene/view.h"

enum { FIGURE_SAMPLES = 1 << 16 };

typedef struct {
  Dynamics dynamics;
  guint64 seed;
  Verdict verdict;
  Bounds bounds;
  Point *outline; /* what automatic framing keeps in view */
  int n_outline;
  Range speeds; /* the step lengths that span the palette */

  Orbit lead; /* the run's first orbit, one step before its first point */

  /* Parallel orbits start next to a sample and then take `warm_up` unplotted steps. */
  OrbitPoint *samples;
  int n_samples;
  double scatter; /* how far from the sample, as a share of its coordinates */
  int return_lag; /* on a closed curve, samples this far apart are neighbors; else 0 */
  int warm_up;
  int orbit_length; /* of a map without an attractor; else 0 */
} Figure;

/* For systems that plot points. Fails with STIPPLE_ERROR_DIVERGES if the orbit flies off. */
Figure *figure_new(const Scene *scene, GError **error);
Figure *figure_ref(Figure *figure);
void figure_unref(Figure *figure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Figure, figure_unref)

View figure_view(const Figure *figure, const Scene *scene);

/* Where a parallel orbit starts. */
OrbitPoint figure_draw_start(const Figure *figure, Random *random);

/* The next `n` points of `orbit`, which is replaced if it escapes. */
void figure_trace(const Figure *figure, Orbit *orbit, int n, OrbitPoint *points);

/* The verdict with exponents from an orbit 32 times as long. */
Verdict figure_precise_verdict(const Figure *figure);
