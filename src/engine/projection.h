/* The stage that says where in the picture the points of orbits land. A projection takes them to a
 * plane, and its camera takes that plane to cells. The tallies apply the camera themselves, in the
 * same loop as the counting. A survey does not depend on any of this. */
#pragma once

#include "base/cpu.h"
#include "orbits/chunk.h"
#include "scene/lens.h"
#include "scene/view.h"

/* What a coloring wants to know of each point beside its place. */
typedef enum {
  DETAIL_NONE = 0,
  DETAIL_PICK = 1 << 0,      /* the map that led to it */
  DETAIL_JUMP = 1 << 1,      /* its place minus that of the point before it */
  DETAIL_DEPTH = 1 << 2,     /* the z of lens_project() */
  DETAIL_TRUE_JUMP = 1 << 3, /* with DETAIL_JUMP: one that is as long as the jump in space */
} Details;

/* A chunk's CHUNK_POINTS points, projected. Details that were not asked for are undefined. */
typedef struct {
  /* These point into the chunk where nothing had to be computed, and else into `storage`. */
  const double *x, *y;
  const guint64 *picks;
  double steps_per_jump; /* less than 1 where a step is drawn as several points */
  double jump_x[CHUNK_POINTS] CHUNK_ALIGNED, jump_y[CHUNK_POINTS];
  double depths[CHUNK_POINTS];
  struct {
    double x[CHUNK_POINTS], y[CHUNK_POINTS];
    guint64 picks[CHUNK_POINTS];
  } storage;
} Projected;

typedef struct Projection Projection;

/* Each kind of projection begins with this. Immutable, so threads can share one. */
struct Projection {
  Camera camera;
  int n_axes; /* how many of x, y and z it reads */
  CpuLevel level;
  Details details;
  /* In the chunk's arrays, a point's predecessor is `lag` places before it. Changes nothing of the
   * chunk but its random generator. */
  void (*project)(const Projection *projection, Chunk *chunk, int lag, Projected *projected);
  void (*free)(Projection *projection);
};

/* Shows x and y as they are. */
Projection *flat_projection_new(const Camera *camera, CpuLevel level, Details details);

/* Shows a figure in space through the lens. */
Projection *space_projection_new(const Camera *camera, const Lens *lens, CpuLevel level,
                                 Details details);

static inline void projection_free(Projection *projection) {
  projection->free(projection);
}
