/* A run's points in numbered batches, each a pure function of the scene and its number. A batch
 * takes its points through the stages: the program, a projection, and a tally.
 *
 * Batch 0 is the lead orbit, if there is one, and all later ones have the same size. Any range of
 * the numbered points can be counted, which makes counts exact and the same however the work is
 * divided. */
#pragma once

#include "base/progress.h"
#include "engine/coloring.h"
#include "engine/depth-kernel.h"
#include "orbits/figure.h"

/* Of a batch's points, those from number `from` to before `to`, counted from its first. */
typedef struct {
  guint32 from, to;
} Stretch;

typedef struct BatchPlan BatchPlan;

/* What orbits the batches are made of. */
typedef struct {
  /* Gets a stretch that is not empty. */
  void (*count)(const BatchPlan *plan, guint64 number, Stretch stretch, Tally *tally);
  /* As batch_trail(). May be NULL. */
  int (*trail)(const BatchPlan *plan, guint64 position, OrbitPoint *trail, int most);
} BatchClass;

/* The columns of a bifurcation diagram. */
typedef struct {
  int constant, coordinate; /* what runs across, and up */
  Range ends;               /* at the left edge, and at the right */
  int n;
} Columns;

/* What lines.h draws. */
typedef struct {
  int steps, hits_per_step;
} Lines;

/* No cell of a flow has more hits than this, or than the run has points. */
enum { FLOW_MOST_LINE_HITS = 1 << 25 };

/* What all the batches of a run have in common. Threads only read it. */
struct BatchPlan {
  const BatchClass *class;
  Figure *figure;
  Lens lens;
  Projection *projection;
  Projection *zoom; /* stands in for `projection` after the lead orbit; or NULL */
  const Coloring *coloring;
  TintScale tints;
  DepthScale depths;
  CpuLevel level;
  guint64 lead_points;
  int n_orbits, orbit_steps; /* in each batch after the first */
  int stroke;                /* how many of those an orbit plots for each step that it takes */
  Columns columns;
  Lines lines; /* if it has steps, it is batch 0 */
};

/* For the figure itself. Takes a reference to `figure`. */
void batch_plan_init(BatchPlan *plan, Figure *figure, const Scene *scene, const View *view,
                     CpuLevel level);

/* For a bifurcation diagram. Of `figure` it uses only the program, the seed and the warm-up. */
void batch_plan_init_columns(BatchPlan *plan, Figure *figure, const Scene *scene, const View *view,
                             CpuLevel level);

void batch_plan_clear(BatchPlan *plan);

/* The number of a batch's first point, and the batch that holds a point. */
guint64 batch_start(const BatchPlan *plan, guint64 batch);
guint64 batch_of(const BatchPlan *plan, guint64 point);

/* The hits of the points before `position`, in view or not. Only lines have more than one. */
guint64 batch_hits_before(const BatchPlan *plan, guint64 position);

/* Counts those points of batch `number` whose numbers are at least `from` and below `to`. */
void batch_count(const BatchPlan *plan, guint64 number, guint64 from, guint64 to, Tally *tally);

/* Whether a batch takes a good part of a second, nearly all of it in stepping. It is measured, so
 * it may choose only between ways that give the same counts. */
gboolean batch_is_slow(const BatchPlan *plan);

/* For the loops of a batch, which ask only now and then so that quick steps stay quick. */
static inline gboolean batch_is_cancelled_at(int step) {
  return (step & 255) < CHUNK_STEPS && work_is_cancelled();
}

/* The last points of the orbit that plotted the point before `position`, oldest first, with the
 * place it came from if that is known. Returns how many, at most `most`. Under deep zoom only the
 * lead orbit has a trail, since later points are not plotted where their orbits are. */
int batch_trail(const BatchPlan *plan, guint64 position, OrbitPoint *trail, int most);
