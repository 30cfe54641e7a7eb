#include "ui/canvas/canvas.h"

#include "editing/crop.h"
#include "editing/handles.h"
#include "editing/lamp.h"
#include "editing/turning.h"
#include "scene/diagram.h"
#include "ui/canvas/overview.h"
#include "ui/widgets/widgets.h"

struct Canvas {
  GtkWidget *area;
  Document *document;
  CanvasResized resized;
  gpointer data;
  const char *hint; /* or NULL */
  Frame *frame;     /* the latest, or NULL */
  Frame *painted;   /* the latest with a picture, or NULL */
  Bounds figure;    /* the bounds in `painted`; during a drag, as they were when it began */
  Overview *overview;
  gboolean is_outdated;
  gboolean has_crop;
  Crop crop;
  double page_retreat; /* the automatic view is this much wider, so that all of the page shows */

  gboolean is_hovered, is_dragging, shows_hint;
  gboolean is_keyed; /* the keyboard was used on it more recently than the pointer */
  gboolean is_on_lamp;
  int hovered_handle;
  Point hovered_pixel;
};

static void canvas_free(gpointer data) {
  Canvas *canvas = data;
  g_clear_pointer(&canvas->frame, frame_unref);
  g_clear_pointer(&canvas->painted, frame_unref);
  overview_free(canvas->overview);
  g_object_unref(canvas->document);
  g_free(canvas);
}

GtkWidget *canvas_widget(const Canvas *canvas) {
  return canvas->area;
}

const Frame *canvas_painted_frame(const Canvas *canvas) {
  return canvas->painted;
}

/* Whether the last picture lies in the same plane as the scene's will. */
static gboolean picture_has_same_plane(const Canvas *canvas) {
  const Scene *scene = document_scene(canvas->document), *its = canvas->painted->picture->scene;
  return diagrams_are_alike(scene, its) || (!scene_is_diagram(scene) && !scene_is_diagram(its));
}

/* A diagram fills the canvas, whatever its shape. */
static View diagram_view(const Canvas *canvas, Point size) {
  const Picture *picture = canvas->painted ? canvas->painted->picture : NULL;
  const Bounds found = picture && picture_has_same_plane(canvas)
                           ? view_box(&picture->view, picture->width, picture->height)
                           : (Bounds){.bottom = -1, .top = 1};
  const Bounds box = diagram_box_or(document_scene(canvas->document), &found);
  return view_of_box(&box, size.x, size.y);
}

/* A picture of another shape, as during a resize, is shown whole. */
static View picture_view(const Picture *picture, Point size) {
  View view = picture->view;
  view.span *= MIN(size.x, size.y) / MIN(picture->width, picture->height) /
               MIN(size.x / picture->width, size.y / picture->height);
  return view;
}

static View shown_view(const Canvas *canvas, Point size) {
  const Scene *scene = document_scene(canvas->document);
  if (scene_is_diagram(scene))
    return diagram_view(canvas, size);
  if (!scene_is_keyword(scene, SCENE_SPAN))
    return view_resolve(scene, NULL, 0, 0);
  if (!canvas->painted || !picture_has_same_plane(canvas))
    return (View){.span = 1, .stretch = 1};
  View view = picture_view(canvas->painted->picture, size);
  view.span *= canvas->page_retreat;
  const Editor *editor = editor_of(canvas->painted->scene);
  return editor->view_step && canvas->painted->n_trail > 0
             ? editor->view_step(&view, size, canvas->painted)
             : view;
}

Viewport canvas_viewport(const Canvas *canvas) {
  const Point size = {MAX(gtk_widget_get_width(canvas->area), 1),
                      MAX(gtk_widget_get_height(canvas->area), 1)};
  const View view = shown_view(canvas, size);
  return (Viewport){.document = canvas->document,
                    .view = view,
                    .size = size,
                    .figure = canvas->figure,
                    .body = canvas->painted ? canvas->painted->body : (Body){0},
                    .pivot = canvas->painted ? canvas->painted->pivot : (Vector){0},
                    .whole_span = canvas->painted ? canvas->painted->whole.span : view.span};
}

gboolean canvas_has_overview(const Canvas *canvas) {
  return overview_is_ready(canvas->overview);
}

/* From the picture's pixels to the canvas. The centers are subtracted first, since deep in a zoom
 * they differ only in their last digits. */
static gboolean picture_matrix(const Viewport *viewport, const Picture *picture,
                               cairo_matrix_t *matrix) {
  const Camera from = camera_new(&picture->view, picture->width, picture->height),
               to = viewport_camera(viewport);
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

static void paint_picture(const Canvas *canvas, const Viewport *viewport, cairo_t *cr) {
  const Frame *frame = canvas->painted;
  cairo_matrix_t matrix;
  if (!picture_has_same_plane(canvas) || !picture_matrix(viewport, frame->picture, &matrix))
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
  /* A coarse diagram must not fade toward its edges. */
  if (scene_is_diagram(frame->scene) && !is_exact) {
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_rectangle(cr, 0, 0, frame->picture->width, frame->picture->height);
    cairo_clip(cr);
  }
  cairo_pattern_set_filter(cairo_get_source(cr),
                           is_exact ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_BILINEAR);
  cairo_paint(cr);
  cairo_restore(cr);
}

/* The hint stands above the axis, and what is under the pointer in the corner above. */
static void draw_diagram_marks(const Canvas *canvas, const Marks *marks, const char *hint) {
  const Viewport *viewport = marks->viewport;
  const Scene *scene = viewport_scene(viewport);
  const double inset = 7, right = viewport->size.x - inset;
  editor_of(scene)->draw_diagram(marks);
  if (hint)
    marks_label(marks, hint, (Point){right, viewport->size.y - 30}, (Point){1, 1}, FALSE);
  if (!canvas->is_hovered || canvas->is_dragging)
    return;
  g_autofree char *place = editor_of(scene)->describe_pixel(
      viewport, canvas->painted ? canvas->painted->picture : NULL, canvas->hovered_pixel);
  marks_label(marks, place, (Point){right, inset}, (Point){1, 0}, FALSE);
}

static void draw_space_marks(const Canvas *canvas, const Marks *marks, gboolean is_in_use) {
  const Scene *scene = viewport_scene(marks->viewport);
  GtkRoot *window = gtk_widget_get_root(canvas->area);
  if (is_in_use || !gtk_window_is_fullscreen(GTK_WINDOW(window))) {
    g_autofree char *x = editor_name_coordinate(scene, 0), *y = editor_name_coordinate(scene, 1),
                    *z = editor_name_coordinate(scene, 2);
    turning_draw_axes(marks, (const char *const[]){x, y, z});
  }
  if (is_in_use)
    lamp_draw(marks, canvas->is_on_lamp);
}

static void draw_marks(const Canvas *canvas, const Viewport *viewport, cairo_t *cr) {
  Marks marks = marks_begin(cr, gtk_widget_get_pango_context(canvas->area), viewport);
  const gboolean has_keys = gtk_widget_has_visible_focus(canvas->area) ||
                            (gtk_widget_has_focus(canvas->area) && canvas->is_keyed);
  const Editor *editor = editor_of(viewport_scene(viewport));
  const Frame *frame = canvas->frame;
  const char *hint = canvas->is_hovered && canvas->shows_hint && !canvas->has_crop
                         ? _(canvas->hint ? canvas->hint : editor->hint)
                         : NULL;
  if (editor->draw_diagram) {
    draw_diagram_marks(canvas, &marks, hint);
    return;
  }
  const gboolean is_lesson = marks.is_lesson = frame && frame->n_trail > 0;
  if (is_lesson) {
    /* The frame may still be of the system before. */
    const Editor *its = editor_of(frame->scene);
    (its->draw_step ? its->draw_step : marks_jumps)(&marks, frame);
  }
  /* In a lesson they would be in the way of its own marks, unless one is being worked. */
  const gboolean is_on_handle =
      canvas->hovered_handle >= 0 || document_selection(canvas->document) >= 0;
  const gboolean is_in_use = canvas->is_hovered || canvas->is_dragging || has_keys;
  if (editor->draw_handles && is_in_use && (!is_lesson || is_on_handle))
    editor->draw_handles(&marks, canvas->hovered_handle);
  if (scene_has(viewport_scene(viewport), TRAIT_SPACE))
    draw_space_marks(canvas, &marks, is_in_use);
  if (hint && !is_lesson)
    marks_caption(&marks, hint);
  if (frame && frame->picture && !canvas->has_crop &&
      !scene_is_keyword(viewport_scene(viewport), SCENE_SPAN))
    overview_draw(canvas->overview, &marks);
}

static void draw(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width G_GNUC_UNUSED,
                 int height G_GNUC_UNUSED, gpointer data) {
  const Canvas *canvas = data;
  const Frame *frame = canvas->painted;
  Viewport viewport = canvas_viewport(canvas);
  /* The view goes with the angle, so a picture from an earlier one stays where it was. */
  if (frame && !scene_is_keyword(viewport_scene(&viewport), SCENE_SPAN) &&
      scene_has(frame->scene, TRAIT_SPACE) &&
      !scenes_share_lens(frame->picture->scene, viewport_scene(&viewport)))
    viewport.view = picture_view(frame->picture, viewport.size);
  const Scene *scene = frame ? frame->picture->scene : document_scene(canvas->document);
  set_screen_ground(cr, scene);
  cairo_paint(cr);
  if (frame)
    paint_picture(canvas, &viewport, cr);
  /* The last picture stays, faded, so that a slider passing a bad value does not flash. */
  if (frame && (frame != canvas->frame || canvas->is_outdated)) {
    paint_set_color(cr, (screen_ground(scene) & ~0xffU) | 0xd8);
    cairo_paint(cr);
  }
  if (canvas->has_crop)
    crop_draw(&canvas->crop, &viewport, cr);
  draw_marks(canvas, &viewport, cr);
}

int canvas_press(Canvas *canvas, Point pixel) {
  const Viewport viewport = canvas_viewport(canvas);
  const int handle = handle_at(&viewport, pixel);
  canvas->shows_hint = canvas->is_keyed = FALSE;
  gtk_widget_grab_focus(canvas->area);
  handle_press(canvas->document, handle);
  return handle;
}

void canvas_hover(Canvas *canvas, Point pixel, int handle, gboolean is_on_lamp) {
  if (handle != canvas->hovered_handle || is_on_lamp != canvas->is_on_lamp || !canvas->is_hovered ||
      editor_of(document_scene(canvas->document))->describe_pixel)
    gtk_widget_queue_draw(canvas->area);
  canvas->hovered_pixel = pixel;
  canvas->hovered_handle = handle;
  canvas->is_on_lamp = is_on_lamp;
  canvas->is_hovered = TRUE;
}

void canvas_leave(Canvas *canvas) {
  canvas->is_hovered = canvas->is_on_lamp = FALSE;
  canvas->hovered_handle = -1;
  gtk_widget_queue_draw(canvas->area);
}

static void update_figure(Canvas *canvas) {
  if (canvas->painted && !canvas->is_dragging)
    canvas->figure = canvas->painted->bounds;
}

void canvas_set_dragging(Canvas *canvas, gboolean is_dragging) {
  canvas->is_dragging = is_dragging;
  update_figure(canvas);
  gtk_widget_queue_draw(canvas->area);
}

void canvas_note_key(Canvas *canvas) {
  canvas->is_keyed = TRUE;
  gtk_widget_queue_draw(canvas->area);
}

void canvas_hide_hint(Canvas *canvas) {
  canvas->shows_hint = FALSE;
}

void canvas_set_hint(Canvas *canvas, const char *hint) {
  canvas->hint = hint;
}

void canvas_show_page(Canvas *canvas, const Scene *page, const View *view) {
  canvas->has_crop = page != NULL;
  canvas->page_retreat = 1;
  gtk_widget_queue_draw(canvas->area);
  if (!page)
    return;
  const Viewport viewport = canvas_viewport(canvas);
  const Scene *scene = viewport_scene(&viewport);
  canvas->crop = crop_of(page, view, &viewport);
  if (scene_is_framed(scene) && !scene_is_diagram(scene))
    canvas->page_retreat = crop_shrink_to_fit(&canvas->crop);
}

void canvas_zoom_at(Canvas *canvas, Point pixel, double factor) {
  const Viewport viewport = canvas_viewport(canvas);
  canvas_hide_hint(canvas);
  canvas->hovered_handle = -1;
  viewport_zoom(&viewport, pixel, factor);
}

static void zoom_at_middle(Canvas *canvas, double factor) {
  const Viewport viewport = canvas_viewport(canvas);
  Point at = viewport_middle(&viewport), marker;
  /* A diagram is looked into for what lies around its marker. */
  if (scene_is_diagram(viewport_scene(&viewport)) && handle_pixel(&viewport, 0, &marker) &&
      fabs(marker.x - at.x) <= at.x && fabs(marker.y - at.y) <= at.y)
    at = marker;
  canvas_zoom_at(canvas, at, factor);
}

void canvas_zoom_in(Canvas *canvas) {
  zoom_at_middle(canvas, 2);
}

void canvas_zoom_out(Canvas *canvas) {
  zoom_at_middle(canvas, 0.5);
}

void canvas_fit(Canvas *canvas) {
  fit_figure(canvas->document);
}

void canvas_set_outdated(Canvas *canvas, gboolean is_outdated) {
  if (canvas->is_outdated != is_outdated)
    gtk_widget_queue_draw(canvas->area);
  canvas->is_outdated = is_outdated;
}

void canvas_show_frame(Canvas *canvas, Frame *frame) {
  g_autoptr(Frame) old = canvas->frame;
  canvas->frame = frame_ref(frame);
  if (!old || old->surface != frame->surface || old->n_trail + frame->n_trail > 0 ||
      !frame->surface)
    gtk_widget_queue_draw(canvas->area);
  if (!frame->picture)
    return;
  g_clear_pointer(&canvas->painted, frame_unref);
  canvas->painted = frame_ref(frame);
  overview_follow(canvas->overview, frame);
  update_figure(canvas);
}

/* Only the view and the handles can be drawn ahead of the next picture. */
static void follow_document(Canvas *canvas) {
  const Scene *scene = document_scene(canvas->document);
  /* A figure that is turned has its next picture in a moment, and each drawing takes time from
   * that. */
  if (canvas->painted && scene_has(scene, TRAIT_SPACE) && canvas->frame == canvas->painted &&
      !scenes_share_lens(canvas->painted->scene, scene))
    return;
  if (!scene_is_keyword(scene, SCENE_SPAN) || scene_is_diagram(scene) || canvas->is_hovered ||
      gtk_widget_has_focus(canvas->area))
    gtk_widget_queue_draw(canvas->area);
}

static void tell_size(Canvas *canvas) {
  const int scale = gtk_widget_get_scale_factor(canvas->area);
  canvas->resized(canvas->data, gtk_widget_get_width(canvas->area) * scale,
                  gtk_widget_get_height(canvas->area) * scale);
}

Canvas *canvas_new(GtkWidget *area, Document *document, CanvasResized resized, gpointer data) {
  Canvas *canvas = widget_state_new_full(area, Canvas, canvas_free);
  *canvas = (Canvas){.area = area,
                     .document = g_object_ref(document),
                     .resized = resized,
                     .data = data,
                     .figure = {0, 1, 0, 1},
                     .overview = overview_new(area),
                     .page_retreat = 1,
                     .shows_hint = TRUE,
                     .hovered_handle = -1};
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, canvas, NULL);
  g_signal_connect_swapped(area, "resize", G_CALLBACK(tell_size), canvas);
  g_signal_connect_swapped(area, "notify::scale-factor", G_CALLBACK(tell_size), canvas);
  g_signal_connect(area, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
  document_watch(document, G_OBJECT(area), G_CALLBACK(follow_document), canvas);
  return canvas;
}
