#include "jobs/frame.h"

Frame *frame_new(const Scene *scene) {
  Frame *frame = g_atomic_rc_box_new0(Frame);
  frame->scene = scene_copy(scene);
  return frame;
}

void frame_describe_run(Frame *frame, const Run *run) {
  frame->verdict = run->verdict;
  frame->bounds = run->bounds;
  frame->body = run->body;
  frame->pivot = run->class->pivot ? run->class->pivot(run) : (Vector){0};
  frame->whole = run_whole_view(run);
  frame->position = run->position;
  frame->goal = run_goal(run);
  frame->seconds = run->seconds;
  frame->is_deep_zoom = run->is_deep_zoom;
}

Frame *frame_ref(Frame *frame) {
  return g_atomic_rc_box_acquire(frame);
}

static void frame_clear(gpointer data) {
  Frame *frame = data;
  scene_free(frame->scene);
  g_clear_pointer(&frame->picture, picture_unref);
  g_clear_pointer(&frame->surface, cairo_surface_destroy);
  g_free(frame->problem);
  g_free(frame->unsaved);
}

void frame_unref(Frame *frame) {
  g_atomic_rc_box_release_full(frame, frame_clear);
}
