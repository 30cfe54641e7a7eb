#include "base/large-memory.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "orbits/probe.h"
#include "render/fields/fields.h"
#include "scene/coefficients.h"

/* Lanes idle while the last orbits of a task finish, so it has many more than there are lanes. */
enum { TASK_PLACES = 1024, FLOW_TASK_PLACES = 256 };

/* One of the grids. */
typedef struct {
  int stride, columns;
  guint64 start, end; /* its positions */
} Pass;

/* The one that holds `position`; the last, if none does. */
static Pass pass_at(const Scene *scene, guint64 position) {
  Pass pass = {.stride = 2 * FIELD_COARSEST};
  while (pass.stride > 1 && position >= pass.end) {
    pass.stride /= 2;
    pass.columns = (scene_width(scene) - 1) / pass.stride + 1;
    pass.start = pass.end;
    pass.end += (guint64)pass.columns * ((scene_height(scene) - 1) / pass.stride + 1);
  }
  return pass;
}

guint64 field_goal(const Scene *scene) {
  return pass_at(scene, G_MAXUINT64).end;
}

/* A stretch of one pass. */
typedef struct {
  FieldRun *self;
  Pass pass;
  guint64 from, to, task_places;
  gint64 deadline;
  const atomic_bool *interrupt;
} Advance;

typedef struct {
  int column, row; /* the row counts from the band's top */
} Pixel;

static void store(FieldRun *self, Pixel at, int side, const Verdict *verdict) {
  const RunArray *array = &self->run.array;
  const Reading reading = reading_of(verdict);
  self->exponents[(gsize)at.row * array->columns + at.column] = verdict->lyapunov;
  for (int row = at.row; row < MIN(at.row + side, array->band_rows); row++)
    for (int column = at.column; column < MIN(at.column + side, array->columns); column++)
      self->readings[(gsize)row * array->columns + column] = reading;
}

static Patience patience_of(const Scene *scene) {
  const int settling = diagram_settling(scene, 32, (Range){PATIENCE_BRIEF.settling, 4096});
  return (Patience){settling, MAX(settling / 2 * 2, PATIENCE_BRIEF.measuring)};
}

static gboolean probe_places(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  const Advance *advance = data;
  const Run *run = &advance->self->run;
  const Pass *pass = &advance->pass;
  const Bounds *box = &run->bounds;
  const guint64 first = advance->from + task * advance->task_places;
  Pixel pixels[TASK_PLACES];
  double values[TASK_PLACES][N_AXES];
  int n = 0;
  for (guint64 place = first; place < MIN(first + advance->task_places, advance->to); place++) {
    const int column = (int)((place - pass->start) % pass->columns) * pass->stride,
              row = (int)((place - pass->start) / pass->columns) * pass->stride;
    if (pass->stride < FIELD_COARSEST && (column | row) % (2 * pass->stride) == 0)
      continue;
    pixels[n] = (Pixel){column, row - run->array.top};
    values[n][AXIS_ACROSS] =
        box->left + (box->right - box->left) * (column + 0.5) / run->array.columns;
    values[n++][AXIS_UP] = box->top + (box->bottom - box->top) * (row + 0.5) / run->array.rows;
  }
  const int changed[N_AXES] = {coefficient_constant(diagram_param(run->scene, AXIS_ACROSS)),
                               coefficient_constant(diagram_param(run->scene, AXIS_UP))};
  Verdict verdicts[TASK_PLACES];
  probe(advance->self->program, run->level, &(Variants){changed, N_AXES, values[0], n},
        patience_of(run->scene), verdicts);
  if (work_is_cancelled())
    return FALSE;
  for (int i = 0; i < n; i++)
    store(advance->self, pixels[i], pass->stride, &verdicts[i]);
  return !(advance->interrupt && *advance->interrupt) && g_get_monotonic_time() < advance->deadline;
}

/* The position of the pass's first place in that row of pixels, or below it. */
static guint64 position_of_row(const Pass *pass, int row) {
  return pass->start + (guint64)((row + pass->stride - 1) / pass->stride) * pass->columns;
}

/* A pass paints over the one before, so each is finished before the next begins. */
static void advance(Run *run, guint64 target, gint64 deadline, const atomic_bool *interrupt) {
  target = MIN(target, run_goal(run));
  const guint64 task_places = scene_is_flow(run->scene) ? FLOW_TASK_PLACES : TASK_PLACES;
  /* An ordinary task is soon done, and is worth waiting for. */
  const Progress progress = work_with_interrupt(interrupt, 200 * G_TIME_SPAN_MILLISECOND);
  PROGRESS_SCOPE(&progress);
  do {
    const Pass pass = pass_at(run->scene, run->position);
    const guint64 end = MIN(target, pass.end);
    const guint64 from = MAX(run->position, position_of_row(&pass, run->array.top));
    const guint64 to = MIN(end, position_of_row(&pass, run->array.top + run->array.band_rows));
    const guint64 n_tasks = from < to ? (to - from - 1) / task_places + 1 : 0;
    const guint64 done =
        parallel_for(n_tasks, parallel_threads(), probe_places,
                     &(Advance){(FieldRun *)run, pass, from, to, task_places, deadline, interrupt});
    if (work_is_cancelled())
      return;
    run->position = done < n_tasks ? from + done * task_places : end;
  } while (run->position < target && !(interrupt && *interrupt) &&
           g_get_monotonic_time() < deadline);
}

static void read_row(Run *run, int row, gpointer items) {
  memcpy(items, ((FieldRun *)run)->exponents + (gsize)row * run->array.columns,
         run->array.columns * sizeof(double));
}

static gsize band_pixels(const Run *run) {
  return (gsize)run->array.columns * run->array.band_rows;
}

static void clear(Run *run) {
  FieldRun *self = (FieldRun *)run;
  g_clear_pointer(&self->program, program_free);
  large_free(self->exponents, band_pixels(run) * FIELD_RUN_PIXEL_BYTES);
}

Run *field_run_new(const Scene *scene, const RunOptions *options, GError **error) {
  static const RunClass class = {.advance = advance, .read_row = read_row, .clear = clear};
  g_assert(options->top % FIELD_COARSEST == 0);
  g_autoptr(Run) run = run_allocate(sizeof(FieldRun), &class, scene, options);
  FieldRun *self = (FieldRun *)run;
  run->array = (RunArray){.type = 'f',
                          .item_bytes = sizeof(double),
                          .columns = scene_width(scene),
                          .rows = scene_height(scene),
                          .top = options->top,
                          .band_rows = options->rows ? options->rows : scene_height(scene)};
  run->bounds = diagram_box(scene);
  run->view = view_of_box(&run->bounds, scene_width(scene), scene_height(scene));
  self->program = scene_compile_diagram(scene, error);
  self->exponents =
      self->program ? large_alloc(band_pixels(run) * FIELD_RUN_PIXEL_BYTES, error) : NULL;
  if (!self->exponents)
    return NULL;
  self->readings = (Reading *)(self->exponents + band_pixels(run));
  return g_steal_pointer(&run);
}
