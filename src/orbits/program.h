/* A program is a system with its parameters filled in: all that it takes to step its orbits. The
 * rest of Stipple knows a system's mathematics only through this. Programs are immutable, so
 * threads can share one. */
#pragma once

#include "base/cpu.h"
#include "base/matrix.h"
#include "base/random.h"
#include "orbits/affine.h"
#include "orbits/chore.h"
#include "orbits/verdict.h"

/* Coordinates that a program does not have are 0. */
typedef struct {
  union {
    struct {
      double x, y, z, w;
    };
    double of[MAX_COORDINATES];
  };
  guint8 last, second_last; /* the picks that led here */
} OrbitPoint;

typedef struct {
  OrbitPoint at;
  Random random;
  int age; /* steps taken, for a program that counts them */
} Orbit;

/* The sum of the differences in the first `n` coordinates. */
static inline double orbit_point_distance(const OrbitPoint *a, const OrbitPoint *b, int n) {
  double distance = 0;
  for (int axis = 0; axis < n; axis++)
    distance += fabs(a->of[axis] - b->of[axis]);
  return distance;
}

static inline Vector orbit_point_place(const OrbitPoint *point) {
  return (Vector){point->x, point->y, point->z};
}

/* The coordinates at index `i` of a chunk's arrays. */
static inline OrbitPoint chunk_point(const Chunk *chunk, int i) {
  return (OrbitPoint){chunk->x[i], chunk->y[i], chunk->z[i], chunk->w[i]};
}

/* Writes the coordinates, and the pick that led to them. */
static inline void chunk_put_point(Chunk *chunk, int i, const OrbitPoint *point) {
  chunk->x[i] = point->x;
  chunk->y[i] = point->y;
  chunk->z[i] = point->z;
  chunk->w[i] = point->w;
  chunk->picks[LANES + i] = point->last;
}

/* A value of one constant for each lane. */
typedef double LaneValues[LANES];

typedef enum { CLOUD_DISC, CLOUD_SQUARE, CLOUD_GAUSSIAN, CLOUD_RADIAL, CLOUD_SPHERE } CloudShape;

/* Many starts around the start point, whose orbits are drawn from their first step. */
typedef struct {
  int length; /* the steps of each orbit; 0 if there is no cloud */
  CloudShape shape;
  Point radius;
} Cloud;

/* A flow's steps are so short that `advance_apart` takes this many for each row. */
enum { FLOW_STRIDE = 8 };

typedef struct Program Program;
typedef struct Figure Figure;

typedef struct {
  /* Takes `steps` steps of one orbit, into `points` unless that is NULL. Returns how many came
   * before an escape: all of them if there was none. Surveys use this, so it must round alike on
   * every processor, or machines would disagree on framing and verdicts. */
  int (*trace)(const Program *program, Orbit *orbit, int steps, OrbitPoint *points);
  /* Fills the chunk's own rows, going on from the rows before them. It may do the chore, which
   * may be NULL. */
  void (*advance)(const Program *program, CpuLevel level, Chunk *chunk, Chore *chore);
  /* One of surveys.h, or another that fills in the figure as those do. */
  gboolean (*survey)(Figure *figure, int skip, GError **error);
  void (*free)(Program *program);

  /* The rest are optional. */
  /* Gives a new orbit the picks that came before its start. */
  void (*invent_past)(const Program *program, Orbit *orbit);
  /* The true derivatives of a step's variables by each other, at up to LANES points. They round
   * alike on every processor. */
  void (*slopes)(const Program *program, const OrbitPoint *points, int n_points, Matrix *slopes);
  /* Judges consecutive points of a settled orbit. */
  Verdict (*judge)(const Program *program, const OrbitPoint *points, int n_points);
  /* For such points with that period, or 0 for none: whether they are closing in on a cycle, of a
   * shorter period, too slowly to reach it. It gives a point of that cycle. */
  gboolean (*foresee_cycle)(const Program *program, const OrbitPoint *points, int n_points,
                            int period, OrbitPoint *on_cycle);
  /* For such points: the exponent at which orbits about 1e-7 apart really part, if that is not just
   * the verdict's. The counts of stored scenes depend on its digits. */
  double (*parting)(const Program *program, const OrbitPoint *points, int n_points);
  /* As `advance`, but only for the first `steps` rows, and each lane has constants of its own. One
   * that changes the form of the formula must be the same in all. */
  void (*advance_apart)(const Program *program, CpuLevel level, const LaneValues *constants,
                        Chunk *chunk, int steps);
  /* For a flow: `advance_apart` for a whole chunk. Each of the CHUNK_POINTS heights is that of a
   * maximum of the coordinate on the way to that point, or NaN. */
  void (*advance_to_peaks)(const Program *program, CpuLevel level, const LaneValues *constants,
                           Chunk *chunk, int coordinate, double *heights);
  /* The maps among which each step picks. With these a figure can be zoomed without end. */
  const AffineSet *(*affine_maps)(const Program *program);
} ProgramClass;

/* Each class of program begins with this. */
struct Program {
  const ProgramClass *class;
  int n_coordinates;   /* how many of x, y, z and w it uses: only those go from chunk to chunk */
  int n_variables;     /* for `slopes`: the first coordinates, which others only follow */
  gboolean is_spatial; /* its figure has a z */
  /* For `advance_apart`. They begin with the system's parameters, in their order, and those of the
   * start point follow each other from `start_constant` on. */
  const double *constants;
  int n_constants, start_constant;
  OrbitPoint start;
  Cloud cloud;
  int n_picks;             /* how many maps a step picks from; 0 if no chance is involved */
  gboolean reads_picks;    /* `advance` looks at the picks before the chunk */
  gboolean is_quick;       /* a step takes a few nanoseconds, so long orbits can be surveyed */
  int orbit_length;        /* where there is no attractor, the steps in each orbit; else 0 */
  const Vector *landmarks; /* places that automatic framing keeps in view beside the figure */
  int n_landmarks;

  double time_step;            /* of a flow; 0 for any other */
  gboolean has_time;           /* its last coordinate is the time */
  gboolean has_straight_steps; /* they are too coarse for a smooth curve to go through them */
};

void program_free(Program *program);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Program, program_free)

static inline gboolean program_is_flow(const Program *program) {
  return program->time_step > 0;
}

/* By Poincaré and Bendixson's theorem a flow in the plane cannot, whatever rounding suggests. */
static inline gboolean program_can_be_chaotic(const Program *program) {
  return !program_is_flow(program) || program->n_coordinates > 2 || program->has_straight_steps;
}

/* BEHAVIOR_NONE from a program that has no judge. */
Verdict program_judge(const Program *program, const OrbitPoint *points, int n_points);

/* An orbit this far out has flown off. */
#define ORBIT_ESCAPE 1e12

static inline gboolean orbit_point_escaped(const OrbitPoint *point) {
  return !(fabs(point->x) + fabs(point->y) <= ORBIT_ESCAPE);
}

Orbit orbit_start(const Program *program, guint64 seed);

/* See ProgramClass.trace. */
static inline int orbit_advance(Orbit *orbit, const Program *program, int steps,
                                OrbitPoint *points) {
  return program->class->trace(program, orbit, steps, points);
}
