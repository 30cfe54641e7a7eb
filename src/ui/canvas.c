#include "ui/canvas.h"

#include "paint/shapes.h"
#include "ui/thumbnails.h"
#include "ui/widgets.h"

enum { OVERVIEW_SIDE = 120 };

static void canvas_free(gpointer data) {
  Canvas *canvas = data;
  g_clear_pointer(&canvas->frame, frame_free);
  g_clear_pointer(&canvas->last_good, frame_free);
  g_clear_pointer(&canvas->overview, cairo_surface_destroy);
  g_clear_pointer(&canvas->overview_scene, scene_free);
  g_cancellable_cancel(canvas->overview_job);
  g_clear_object(&canvas->overview_job);
  g_object_unref(canvas->document);
  g_free(canvas);
}

gboolean canvas_pixel_size(const Canvas *canvas, int *width, int *height) {
  const int scale = gtk_widget_get_scale_factor(canvas->area);
  *width = gtk_widget_get_width(canvas->area) * scale;
  *height = gtk_widget_get_height(canvas->area) * scale;
  return *width > 0 && *height > 0;
}

static const Frame *frame_with_picture(const Canvas *canvas) {
  return canvas->frame && canvas->frame->picture ? canvas->frame : canvas->last_good;
}

View canvas_view(const Canvas *canvas) {
  const Scene *scene = document_scene(canvas->document);
  const Frame *frame = frame_with_picture(canvas);
  if (!scene_is_keyword(scene, SCENE_SPAN))
    return view_resolve(scene, NULL, 0, 0);
  if (!frame)
    return (View){.span = 1, .stretch = 1};
  /* A picture of another shape, as during a resize, is shown whole. */
  const Picture *picture = frame->picture;
  const double width = MAX(gtk_widget_get_width(canvas->area), 1),
               height = MAX(gtk_widget_get_height(canvas->area), 1);
  View view = picture->view;
  view.span *= MIN(width, height) / MIN(picture->width, picture->height) /
               MIN(width / picture->width, height / picture->height);
  return view;
}

Camera canvas_camera(const Canvas *canvas) {
  const View view = canvas_view(canvas);
  return camera_new(&view, MAX(gtk_widget_get_width(canvas->area), 1),
                    MAX(gtk_widget_get_height(canvas->area), 1));
}

double canvas_whole_span(const Canvas *canvas) {
  const Frame *frame = frame_with_picture(canvas);
  return frame ? frame->whole.span : canvas_view(canvas).span;
}

void canvas_fit(Canvas *canvas) {
  g_autoptr(Scene) scene = scene_copy(document_scene(canvas->document));
  if (scene_is_keyword(scene, SCENE_SPAN))
    return;
  /* A flip was chosen; any other stretch may be one that zooming froze. */
  const gboolean keeps_stretch =
      scene_number(scene, SCENE_STRETCH) < 0 ||
      !(scene->system->fills_picture || scene->system->kind == SYSTEM_AUTOMATON);
  for (int i = SCENE_SPAN; i <= (keeps_stretch ? SCENE_CENTER_Y : SCENE_STRETCH); i++)
    scene_reset(scene, i);
  document_commit(canvas->document, scene, NULL);
}

static void paint_checkers(cairo_t *cr) {
  enum { SQUARE = 10 };
  g_autoptr(cairo_surface_t) tile =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, 2 * SQUARE, 2 * SQUARE);
  g_autoptr(cairo_t) tile_cr = cairo_create(tile);
  paint_set_color(tile_cr, 0x6a6a6eff);
  cairo_paint(tile_cr);
  cairo_rectangle(tile_cr, 0, 0, SQUARE, SQUARE);
  cairo_rectangle(tile_cr, SQUARE, SQUARE, SQUARE, SQUARE);
  paint_set_color(tile_cr, 0x77777bff);
  cairo_fill(tile_cr);
  cairo_set_source_surface(cr, tile, 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_REPEAT);
  cairo_paint(cr);
}

/* From the picture's pixels to the canvas. The centers are subtracted first, since deep in a zoom
 * they differ only in their last digits. */
static gboolean picture_matrix(const Canvas *canvas, const Picture *picture,
                               cairo_matrix_t *matrix) {
  const Camera from = camera_new(&picture->view, picture->width, picture->height),
               to = canvas_camera(canvas);
  const Point middle = camera_to_pixel(&to, from.center);
  const cairo_matrix_t to_canvas = {to.xx, to.yx, to.xy, to.yy, middle.x, middle.y};
  cairo_matrix_t to_world = {from.xx, from.yx, from.xy, from.yy, from.half_width, from.half_height};
  if (cairo_matrix_invert(&to_world) != CAIRO_STATUS_SUCCESS)
    return FALSE;
  cairo_matrix_multiply(matrix, &to_world, &to_canvas);
  /* Cairo paints in 16-bit coordinates. */
  const double scale = sqrt(fabs(matrix->xx * matrix->yy - matrix->xy * matrix->yx));
  return scale > 0.03 && scale < 500 && hypot(middle.x, middle.y) < 8000 * MAX(scale, 1);
}

static void paint_picture(const Canvas *canvas, cairo_t *cr, const Frame *frame) {
  cairo_matrix_t matrix;
  if (!picture_matrix(canvas, frame->picture, &matrix))
    return;
  /* Rounding must not turn a plain copy into a blur. */
  const double pixel = 1.0 / gtk_widget_get_scale_factor(canvas->area);
  const gboolean is_exact =
      fabs(matrix.xx - pixel) + fabs(matrix.yy - pixel) + fabs(matrix.xy) + fabs(matrix.yx) < 1e-6;
  if (is_exact)
    matrix = (cairo_matrix_t){
        pixel, 0, 0, pixel, round(matrix.x0 / pixel) * pixel, round(matrix.y0 / pixel) * pixel};
  cairo_save(cr);
  cairo_transform(cr, &matrix);
  cairo_set_source_surface(cr, frame->surface, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr),
                           is_exact ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_BILINEAR);
  cairo_paint(cr);
  cairo_restore(cr);
}

static void draw(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width G_GNUC_UNUSED,
                 int height G_GNUC_UNUSED, gpointer data) {
  const Canvas *canvas = data;
  const Frame *frame = frame_with_picture(canvas);
  const Scene *scene = frame ? frame->picture->scene : document_scene(canvas->document);
  const gboolean is_clear = scene_is_keyword(scene, SCENE_BACKGROUND);
  const guint32 ground = is_clear ? 0x707074ff : (guint32)scene_number(scene, SCENE_BACKGROUND);
  paint_set_color(cr, ground);
  if (is_clear)
    paint_checkers(cr);
  else
    cairo_paint(cr);
  if (frame)
    paint_picture(canvas, cr, frame);
  /* The last picture stays, faded, so that a slider passing a bad value does not flash. */
  if (frame && frame != canvas->frame) {
    paint_set_color(cr, (ground & ~0xffU) | 0xd8);
    cairo_paint(cr);
  }
  canvas_draw_overlay(canvas, cr);
}

static void take_overview(gpointer data, const Thumbnail *thumbnail) {
  Canvas *canvas = data;
  g_clear_pointer(&canvas->overview, cairo_surface_destroy);
  canvas->overview = thumbnail->surface ? cairo_surface_reference(thumbnail->surface) : NULL;
  canvas->overview_view = view_resolve(thumbnail->scene, NULL, 0, 0);
  gtk_widget_queue_draw(canvas->area);
}

static void update_overview(Canvas *canvas, const Frame *frame) {
  if (frame->picture->view.span > frame->whole.span / OVERVIEW_FROM_ZOOM) {
    g_clear_pointer(&canvas->overview_scene, scene_free);
    g_clear_pointer(&canvas->overview, cairo_surface_destroy);
    g_cancellable_cancel(canvas->overview_job);
    return;
  }
  g_autoptr(Scene) whole = scene_copy(frame->scene);
  view_store(&frame->whole, whole);
  if (frame->is_draft || (canvas->overview_scene && scene_equal(whole, canvas->overview_scene)))
    return;
  g_cancellable_cancel(canvas->overview_job);
  g_clear_object(&canvas->overview_job);
  canvas->overview_job = g_cancellable_new();
  const int width = scene_width(whole), height = scene_height(whole);
  const double shrink = (double)OVERVIEW_SIDE * gtk_widget_get_scale_factor(canvas->area) /
                        sqrt((double)width * height);
  const ThumbnailOrder order = {whole, (int)ceil(width * shrink), (int)ceil(height * shrink)};
  thumbnail_order(&order, canvas->overview_job, take_overview, canvas);
  g_clear_pointer(&canvas->overview_scene, scene_free);
  canvas->overview_scene = g_steal_pointer(&whole);
}

void canvas_settle_frames(Canvas *canvas) {
  const Frame *frame = frame_with_picture(canvas);
  if (frame && frame->figure && !canvas->is_dragging)
    canvas->figure = frame->figure->bounds;
}

void canvas_show(Canvas *canvas, Frame *frame) {
  g_autoptr(Frame) old = canvas->frame;
  canvas->frame = frame;
  if (!old || old->surface != frame->surface || old->n_trail != frame->n_trail || !frame->surface)
    gtk_widget_queue_draw(canvas->area);
  if (frame->picture || (old && old->picture))
    g_clear_pointer(&canvas->last_good, frame_free);
  if (frame->picture)
    update_overview(canvas, frame);
  else if (old && old->picture)
    canvas->last_good = g_steal_pointer(&old);
  canvas_settle_frames(canvas);
}

/* Only the view and the handles can be drawn ahead of the next picture. */
static void follow_document(Canvas *canvas) {
  const Scene *scene = document_scene(canvas->document);
  if (!scene_is_keyword(scene, SCENE_SPAN) || canvas->is_hovered ||
      gtk_widget_has_focus(canvas->area))
    gtk_widget_queue_draw(canvas->area);
}

Canvas *canvas_new(GtkWidget *area, Document *document) {
  Canvas *canvas = widget_own(area, g_new(Canvas, 1), canvas_free);
  *canvas = (Canvas){area, g_object_ref(document), .figure = {0, 1, 0, 1}, .hovered_handle = -1};
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, canvas, NULL);
  canvas_add_input(canvas);
  document_watch(document, area, G_CALLBACK(follow_document), canvas);
  return canvas;
}
