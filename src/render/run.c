#include "render/run.h"

#include "base/progress.h"
#include "render/renderer.h"

Run *run_new(const Scene *scene, const RunOptions *options, GError **error) {
  static const RunOptions defaults = {0};
  g_autoptr(Run) run = renderer_of(scene)->new_run(scene, options ? options : &defaults, error);
  return work_check(error) ? g_steal_pointer(&run) : NULL;
}

Run *run_allocate(gsize size, const RunClass *class, const Scene *scene,
                  const RunOptions *options) {
  Run *run = g_malloc0(size);
  run->class = class;
  run->scene = scene_copy(scene);
  run->shard = options->shard.count ? options->shard : (Shard){0, 1};
  run->level = options->level ? *options->level : cpu_level();
  run->is_disposable = options->is_disposable;
  return run;
}

void run_free(Run *run) {
  run->class->clear(run);
  scene_free(run->scene);
  g_free(run);
}

void run_set_scene(Run *run, const Scene *scene) {
  Scene *copy = scene_copy(scene);
  scene_free(run->scene);
  run->scene = copy;
}

void run_note_position(const Run *run, Scene *scene) {
  if (!scene_param_applies(scene, SCENE_ITERATIONS))
    return;
  scene_set_number(scene, SCENE_ITERATIONS, (double)run->position);
  if (!scenes_frame_alike(scene, run->scene))
    view_store(&run->view, scene);
}

guint64 run_goal(const Run *run) {
  return renderer_of(run->scene)->goal(run->scene);
}

void run_advance(Run *run, guint64 target, gint64 deadline, const atomic_bool *interrupt) {
  if (target <= run->position)
    return;
  const gint64 began = g_get_monotonic_time();
  run->parts = 0;
  run->class->advance(run, target, deadline, interrupt);
  run->seconds += (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
}

void run_finish(Run *run) {
  run_advance(run, run_goal(run), G_MAXINT64, NULL);
}

void run_take_part(Run *run) {
  if (run->position < run_goal(run) &&
      ++run->parts >= (run->class->n_parts ? run->class->n_parts(run) : 1))
    run_advance(run, run->position + 1, G_MAXINT64, NULL);
}

void run_read_row(Run *run, int row, gpointer items) {
  run->class->read_row(run, row, items);
}

Counts *run_counts(Run *run) {
  return run->class->counts(run);
}

int run_trail(const Run *run, OrbitPoint *trail, int most) {
  return run->class->trail ? run->class->trail(run, trail, most) : 0;
}

View run_whole_view(const Run *run) {
  if (scene_is_keyword(run->scene, SCENE_SPAN) || scene_is_diagram(run->scene))
    return run->view;
  g_autoptr(Scene) whole = scene_copy(run->scene);
  scene_reset(whole, SCENE_SPAN);
  scene_edit(whole, SCENE_STRETCH)->number = run->view.stretch;
  return run->class->view_for(run, whole);
}
