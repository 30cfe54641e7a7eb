#include "render/fields/fields.h"

#include "base/number.h"

#include <glib/gi18n.h>

enum { DRAFT_PIXELS = 4000, QUICK_PLACES = 2 * DRAFT_PIXELS };

/* Measured roughly: a pixel takes as long as this many of the map's points. */
static const double points_per_pixel = 2500;

static gboolean plan(const Scene *scene, gsize memory, RunUse use G_GNUC_UNUSED, Budget *budget,
                     GError **error) {
  const gsize width = scene_width(scene), height = scene_height(scene);
  const gsize usable = memory - MIN(memory, BUDGET_OVERHEAD);
  const gsize kept = width * height * sizeof(Reading),
              strip = width * FIELD_COARSEST * FIELD_RUN_PIXEL_BYTES;
  *budget = (Budget){.on_disk = kept > usable / 2};
  budget->run_memory = usable - (budget->on_disk ? 0 : kept);
  g_assert(strip > 0);
  if (budget->run_memory < strip)
    return budget_refuse(2 * strip, memory, FALSE, error);
  budget->band_rows = (int)MIN(height, budget->run_memory / strip * FIELD_COARSEST);
  budget->bands = (int)(height - 1) / budget->band_rows + 1;
  budget->peak = memory - budget->run_memory + width * budget->band_rows * FIELD_RUN_PIXEL_BYTES;
  return TRUE;
}

static gboolean inspect(Scene *scene, Findings *findings, GError **error) {
  const Bounds box = diagram_box(scene);
  return diagram_inspect(scene, &box, findings, error);
}

static double seconds(const Scene *scene, const Budget *budget G_GNUC_UNUSED, double rate) {
  return points_per_pixel * scene_width(scene) * scene_height(scene) / rate *
         (scene_is_flow(scene) ? FLOW_STRIDE : 1);
}

/* It is seen to refine anyway. */
static double grown(double goal, double share G_GNUC_UNUSED) {
  return goal;
}

/* Of four places, one was done in a coarser pass. */
static char *describe_position(guint64 position, guint64 goal) {
  g_autofree char *done = number_format_count(ceil(0.75 * (double)position));
  g_autofree char *all = number_format_count(ceil(0.75 * (double)goal));
  return goal ? g_strdup_printf(_("%s of %s orbits"), done, all)
              : g_strdup_printf(_("%s orbits"), done);
}

static Run *new_draft(const Scene *scene, Figure *figure G_GNUC_UNUSED, GError **error) {
  const double pixels = scene_is_flow(scene) ? DRAFT_PIXELS / 8.0 : DRAFT_PIXELS;
  const double shrink = sqrt(pixels / scene_width(scene) / scene_height(scene));
  g_autoptr(Scene) coarse = scene_copy(scene);
  scene_set_size(coarse, (int)(shrink * scene_width(scene)), (int)(shrink * scene_height(scene)));
  scene_set_number(coarse, SCENE_SKIP, 512);
  Run *run = run_new(coarse, NULL, error);
  if (run)
    run_finish(run);
  return run;
}

const Renderer field_renderer = {
    .goal = field_goal,
    .new_run = field_run_new,
    .new_picture = field_picture_new,
    .plan = plan,
    .inspect = inspect,
    .is_good = diagram_is_good,
    .grown = grown,
    .describe_position = describe_position,
    .quick_steps = QUICK_PLACES,
    .judge_values = diagram_judge_values,
    .new_draft = new_draft,
    .seconds = seconds,
    .refusals =
        {
            .shards = N_("a chaos map is drawn without shards or checkpoints: give -o FILE alone"),
            .checkpoint = N_("a chaos map cannot be resumed, so no checkpoint is written"),
        },
};
