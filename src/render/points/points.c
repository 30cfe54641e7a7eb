#include "render/points/points.h"

#include "base/error.h"
#include "base/number.h"

enum {
  DRAFT_POINTS = 12000000,
  DRAFT_FLOW_POINTS = 30000, /* as lines, which take one thread */
  DRAFT_PIXELS = 2500000,
  DRAFT_SOLID_PIXELS = 600000,
  DRAFT_MICROSECONDS = 5000,
  FIRST_GROWN_POINTS = 200,
  MOST_GROWN_POINTS = 100000000, /* beyond this, growth is not seen */
};

static Bounds reported_bounds(const Figure *figure, const Scene *scene) {
  const Lens lens = lens_new(scene, &figure->body);
  return scene->system->is_taken_as_seen ? figure_seen_bounds(figure, &lens) : figure->bounds;
}

gboolean points_inspect(Scene *scene, Findings *findings, GError **error) {
  g_autoptr(GError) problem = NULL;
  g_autoptr(Figure) figure = scene_survey(scene, &problem);
  if (g_error_matches(problem, STIPPLE_ERROR, STIPPLE_ERROR_DIVERGES)) {
    *findings = (Findings){.verdict = {BEHAVIOR_DIVERGES}};
    return TRUE;
  }
  if (!figure) {
    g_propagate_error(error, g_steal_pointer(&problem));
    return FALSE;
  }
  const View view = figure_view(figure, scene);
  view_store(&view, scene);
  scene_note_time_step(scene, figure->program);
  const Bounds bounds = reported_bounds(figure, scene);
  Range reach[] = {{bounds.left, bounds.right}, {bounds.bottom, bounds.top}, figure->z_range};
  const Verdict verdict = figure_precise_verdict(figure, reach);
  *findings = (Findings){.bounds = {reach[0].low, reach[0].high, reach[1].low, reach[1].high},
                         .verdict = verdict,
                         .has_z = figure->program->is_spatial && !scene->system->is_taken_as_seen,
                         .z_range = reach[2]};
  return TRUE;
}

/* By equal factors in equal times, since that is how the picture is seen to change. */
double points_grown(double goal, double share) {
  const double first = MIN(goal, FIRST_GROWN_POINTS);
  return first * pow(MIN(goal, MOST_GROWN_POINTS) / first, share);
}

char *points_describe_position(guint64 position, guint64 goal) {
  g_autofree char *done = number_format_count((double)position);
  g_autofree char *all = number_format_count((double)goal);
  /* From a million on, counts are written with a prefix, and their last digits decide no plural. */
  const unsigned long n = MIN(goal ? goal : position, 1000000);
  return goal ? g_strdup_printf(ngettext("%s of %s point", "%s of %s points", n), done, all)
              : g_strdup_printf(ngettext("%s point", "%s points", n), done);
}

Scene *points_coarse_scene(const Scene *scene, int most_pixels) {
  const int width = scene_width(scene), height = scene_height(scene);
  const double least = MAX(sqrt((double)width * height / most_pixels), 1);
  /* Single dots are enlarged evenly only by a whole factor. */
  const double shrink = scene_shading(scene) == SHADING_SOLID ? least : ceil(least);
  Scene *coarse = scene_copy(scene);
  scene_set_size(coarse, (int)(width / shrink), (int)(height / shrink));
  scene_set_number(coarse, SCENE_SUPERSAMPLE, 1);
  scene_set_number(coarse, SCENE_DENOISE, 0);
  scene_edit(coarse, SCENE_POINT_SIZE)->number /= shrink;
  return coarse;
}

static Run *new_draft(const Scene *scene, Figure *figure, GError **error) {
  const View view = figure_view(figure, scene);
  g_autoptr(Scene) coarse = points_coarse_scene(
      scene, scene_shading(scene) == SHADING_SOLID ? DRAFT_SOLID_PIXELS : DRAFT_PIXELS);
  Run *run = run_new(coarse, &(RunOptions){.figure = figure, .view = &view}, error);
  if (run)
    run_advance(run, MIN(run_goal(run), scene_is_flow(scene) ? DRAFT_FLOW_POINTS : DRAFT_POINTS),
                g_get_monotonic_time() + DRAFT_MICROSECONDS, NULL);
  return run;
}

const Renderer point_renderer = {
    .goal = scene_iterations,
    .new_run = point_run_new,
    .new_picture = point_picture_new,
    .plan = points_plan,
    .inspect = points_inspect,
    .is_good = points_are_good,
    .grown = points_grown,
    .describe_position = points_describe_position,
    .quick_steps = QUICK_POINTS,
    .survey = scene_survey,
    .glance = scene_glance,
    .new_draft = new_draft,
    .seconds = points_seconds,
    .draw = points_draw,
    .suits_drawing = points_suit_drawing,
    .can_resume = TRUE,
};
