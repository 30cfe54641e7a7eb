#include "ui/canvas/overview.h"

#include "ui/widgets/thumbnails.h"

enum { OVERVIEW_SIDE = 120, OVERVIEW_FROM_ZOOM = 2 };

struct Overview {
  GtkWidget *area;
  cairo_surface_t *surface; /* or NULL */
  View view;
  Scene *ordered; /* or NULL */
  GCancellable *job;
};

Overview *overview_new(GtkWidget *area) {
  Overview *overview = g_new(Overview, 1);
  *overview = (Overview){.area = area};
  return overview;
}

static void drop(Overview *overview) {
  g_clear_pointer(&overview->ordered, scene_free);
  g_clear_pointer(&overview->surface, cairo_surface_destroy);
  g_cancellable_cancel(overview->job);
  g_clear_object(&overview->job);
}

void overview_free(Overview *overview) {
  drop(overview);
  g_free(overview);
}

gboolean overview_is_ready(const Overview *overview) {
  return overview->surface != NULL;
}

static void take_overview(gpointer data, const Thumbnail *thumbnail) {
  Overview *overview = data;
  g_clear_pointer(&overview->surface, cairo_surface_destroy);
  overview->surface = thumbnail->surface ? cairo_surface_reference(thumbnail->surface) : NULL;
  overview->view = thumbnail->view;
  gtk_widget_queue_draw(overview->area);
}

void overview_follow(Overview *overview, const Frame *frame) {
  if (scene_is_diagram(frame->scene) ||
      frame->picture->view.span > frame->whole.span / OVERVIEW_FROM_ZOOM) {
    drop(overview);
    return;
  }
  g_autoptr(Scene) whole = scene_copy(frame->scene);
  view_store(&frame->whole, whole);
  if (frame->is_draft || (overview->ordered && scene_equal(whole, overview->ordered)))
    return;
  g_cancellable_cancel(overview->job);
  g_clear_object(&overview->job);
  overview->job = g_cancellable_new();
  const int width = scene_width(whole), height = scene_height(whole);
  const double shrink = (double)OVERVIEW_SIDE * gtk_widget_get_scale_factor(overview->area) /
                        sqrt((double)width * height);
  const ThumbnailOrder order = {whole, (int)ceil(width * shrink), (int)ceil(height * shrink)};
  thumbnail_order(&order, overview->job, take_overview, overview);
  g_clear_pointer(&overview->ordered, scene_free);
  overview->ordered = g_steal_pointer(&whole);
}

void overview_draw(const Overview *overview, const Marks *marks) {
  if (!overview->surface)
    return;
  cairo_t *cr = marks->cr;
  const double scale = gtk_widget_get_scale_factor(overview->area), margin = 12;
  const double width = cairo_image_surface_get_width(overview->surface) / scale;
  const double height = cairo_image_surface_get_height(overview->surface) / scale;
  cairo_save(cr);
  cairo_translate(cr, round(2 * marks->camera.half_width - width - margin), margin);
  cairo_rectangle(cr, -0.5, -0.5, width + 1, height + 1);
  marks_stroke(marks, color_faded(marks->ink, 0.5), 1);
  cairo_rectangle(cr, 0, 0, width, height);
  cairo_clip(cr);
  cairo_scale(cr, 1 / scale, 1 / scale);
  cairo_set_source_surface(cr, overview->surface, 0, 0);
  cairo_paint(cr);
  cairo_scale(cr, scale, scale);

  const View view = marks->viewport->view;
  const Camera small = camera_new(&overview->view, width, height);
  Point at = camera_to_pixel(&small, view.center);
  at = (Point){CLAMP(at.x, 0, width), CLAMP(at.y, 0, height)};
  const double share = view.span / overview->view.span;
  if (share * width < 8) {
    marks_disc(marks, at, 5, 0, MARK_ACCENT);
  } else {
    cairo_rectangle(cr, at.x - share * width / 2, at.y - share * height / 2, share * width,
                    share * height);
    marks_stroke(marks, MARK_ACCENT, 1.5);
  }
  cairo_restore(cr);
}
