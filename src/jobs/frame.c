#include "jobs/frame.h"

void frame_free(Frame *frame) {
  g_clear_pointer(&frame->scene, scene_free);
  g_clear_pointer(&frame->picture, picture_unref);
  g_clear_pointer(&frame->surface, cairo_surface_destroy);
  g_clear_pointer(&frame->figure, figure_unref);
  g_free(frame->problem);
  g_free(frame->unsaved);
  g_free(frame);
}
