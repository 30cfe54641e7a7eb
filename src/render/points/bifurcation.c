/* The bifurcation diagram: points like any others, from batches of another kind. */
#include "base/error.h"
#include "orbits/surveys.h"
#include "orbits/sweep.h"
#include "render/diagrams.h"
#include "render/points/points.h"
#include "scene/coefficients.h"

enum {
  SURVEYED_VALUES = 8 * LANES,
  SURVEY_SETTLING = 1024,
  SURVEYED_STEPS = 512,
  DRAFT_PIXELS = 600000,
  DRAFT_SETTLING = 512,
  DRAFT_STEPS = 512,
};

static const double frame_margin = 0.04;

static int settling_of(const Scene *scene) {
  /* Each of a flow's steps here is a stride. */
  return scene_is_flow(scene) ? diagram_settling(scene, 256, (Range){1024, 4096})
                              : diagram_settling(scene, 1024, (Range){2048, 16384});
}

/* Adds the least and the greatest height of each orbit, unless it escapes by then or soon after. */
static void add_heights(Sweep *sweep, int coordinate, GArray *heights) {
  double extremes[LANES][2];
  for (int lane = 0; lane < LANES; lane++)
    extremes[lane][0] = extremes[lane][1] = NAN;
  for (int step = 0; step < SURVEYED_STEPS; step += CHUNK_STEPS) {
    const double *rows = sweep_advance_heights(sweep, coordinate);
    for (int i = 0; i < CHUNK_POINTS; i++) {
      double *own = extremes[i % LANES];
      own[0] = rows[i] < own[0] || isnan(own[0]) ? rows[i] : own[0];
      own[1] = rows[i] > own[1] || isnan(own[1]) ? rows[i] : own[1];
    }
  }
  sweep_skip(sweep, SURVEYED_STEPS / 8);
  for (int lane = 0; lane < LANES; lane++) {
    const OrbitPoint at = sweep_lane(sweep, lane);
    if (!orbit_point_escaped(&at) && isfinite(extremes[lane][0] + extremes[lane][1]))
      g_array_append_vals(heights, extremes[lane], 2);
  }
}

/* The scene's box, with ends for the coordinate that show the orbits. As a survey must, this rounds
 * alike on every processor. */
static gboolean find_box(const Scene *scene, const Program *program, Bounds *box, GError **error) {
  *box = diagram_box(scene);
  if (!isnan(box->bottom) && !isnan(box->top))
    return TRUE;
  const int constant = coefficient_constant(diagram_param(scene, AXIS_ACROSS));
  g_autoptr(GArray) heights = g_array_new(FALSE, FALSE, sizeof(double));
  g_auto(Sweep) sweep;
  sweep_init(&sweep, program, CPU_BASELINE);
  for (int first = 0; first < SURVEYED_VALUES; first += LANES) {
    for (int lane = 0; lane < LANES; lane++) {
      sweep.constants[constant][lane] =
          box->left + (box->right - box->left) * (first + lane + 0.5) / SURVEYED_VALUES;
      sweep_start(&sweep, lane);
    }
    if (sweep_skip(&sweep, MIN(settling_of(scene), SURVEY_SETTLING)))
      add_heights(&sweep, diagram_coordinate(scene), heights);
  }
  if (heights->len == 0)
    return fail(error, STIPPLE_ERROR_DIVERGES,
                _("the orbits diverge: they fly off to infinity for every %s in this diagram"),
                diagram_axis_name(scene, AXIS_ACROSS));
  /* A few values of the coefficient may have orbits that are many times as wide as the others. */
  const Range seen = survey_range_without_strays((double *)heights->data, (int)heights->len, 0.02);
  const double height = seen.high - seen.low;
  const double margin = height > 1e-9 * (1 + fabs(seen.low)) ? frame_margin * height : 1;
  *box = diagram_box_or(scene, &(Bounds){.bottom = seen.low - margin, .top = seen.high + margin});
  return TRUE;
}

static gboolean plan_batches(PointRun *self, const RunOptions *options, GError **error) {
  Run *run = &self->run;
  const Scene *scene = run->scene;
  Program *program = scene_compile_diagram(scene, error);
  g_autoptr(Figure) figure = program ? figure_new(program, scene_seed(scene)) : NULL;
  if (!figure || !find_box(scene, program, &figure->bounds, error))
    return FALSE;
  figure->warm_up = settling_of(scene);
  run->view = options->view ? *options->view
                            : view_of_box(&figure->bounds, scene_width(scene), scene_height(scene));
  batch_plan_init_columns(&self->plan, figure, scene, &run->view, run->level);
  return TRUE;
}

static Run *new_run(const Scene *scene, const RunOptions *options, GError **error) {
  return point_run_new_planned(scene, options, plan_batches, error);
}

static gboolean find_scene_box(const Scene *scene, Bounds *box, GError **error) {
  g_autoptr(Program) program = scene_compile_diagram(scene, error);
  return program && find_box(scene, program, box, error);
}

static Run *new_draft(const Scene *scene, Figure *figure G_GNUC_UNUSED, GError **error) {
  Bounds box;
  if (!find_scene_box(scene, &box, error))
    return NULL;
  g_autoptr(Scene) coarse = points_coarse_scene(scene, DRAFT_PIXELS);
  diagram_set_box(coarse, &box);
  scene_set_number(coarse, SCENE_SKIP, MIN(settling_of(scene), DRAFT_SETTLING));
  Run *run = run_new(coarse, NULL, error);
  if (run)
    run_advance(run, MIN(run_goal(run), (guint64)DRAFT_STEPS * scene_width(coarse)), G_MAXINT64,
                NULL);
  return run;
}

static gboolean inspect(Scene *scene, Findings *findings, GError **error) {
  Bounds box = diagram_box(scene);
  find_scene_box(scene, &box, NULL);
  return diagram_inspect(scene, &box, findings, error);
}

/* An orbit takes two steps to settle for each that is plotted. */
static double seconds(const Scene *scene, const Budget *budget, double rate) {
  return points_seconds(scene, budget, rate / 2 / (scene_is_flow(scene) ? FLOW_STRIDE : 1));
}

const Renderer bifurcation_renderer = {
    .goal = scene_iterations,
    .new_run = new_run,
    .new_picture = point_picture_new,
    .plan = points_plan,
    .inspect = inspect,
    .is_good = diagram_is_good,
    .grown = points_grown,
    .describe_position = points_describe_position,
    .quick_steps = QUICK_POINTS,
    .judge_values = diagram_judge_values,
    .new_draft = new_draft,
    .seconds = seconds,
    .can_resume = TRUE,
};
