#include "render/picture.h"

#include "base/error.h"
#include "base/parallel.h"
#include "paint/inks.h"
#include "render/renderer.h"

/* A thread paints up to TASK_ROWS rows at a time, and fewer where they have too many cells. */
enum { TASK_ROWS = 32, TASK_CELLS = 1 << 21, STRIP_PIXELS = 1 << 20 };

Picture *picture_allocate(gsize size, const PictureClass *class, const Scene *scene) {
  Picture *picture = g_atomic_rc_box_alloc0(size);
  *picture = (Picture){.class = class,
                       .scene = scene_copy(scene),
                       .width = scene_width(scene),
                       .height = scene_height(scene),
                       .share_in_view = 1};
  return picture;
}

Picture *picture_new(const Scene *scene, gboolean on_disk, GError **error) {
  return renderer_of(scene)->new_picture(scene, on_disk, error);
}

gboolean picture_add_run(Picture *picture, Run *run, GError **error) {
  picture->view = run->view;
  picture->verdict = run->verdict;
  run_note_position(run, picture->scene);
  return picture->class->add_run(picture, run, error);
}

Picture *picture_of_run(Run *run, GError **error) {
  g_autoptr(Picture) picture = picture_new(run->scene, FALSE, error);
  return picture && picture_add_run(picture, run, error) ? g_steal_pointer(&picture) : NULL;
}

Picture *picture_render(const Scene *scene, GError **error) {
  g_autoptr(Run) run = run_new(scene, NULL, error);
  if (!run)
    return NULL;
  run_finish(run);
  return picture_of_run(run, error);
}

Picture *picture_restyle(const Picture *picture, const Scene *scene) {
  g_autoptr(Scene) styled = scene_copy(scene);
  scene_copy_page(styled, picture->scene);
  scene_copy_value(styled, picture->scene, SCENE_ITERATIONS);
  scene_copy_group(styled, picture->scene, GROUP_VIEW);
  Picture *restyled = picture->class->restyle(picture, styled);
  restyled->view = picture->view;
  restyled->verdict = picture->verdict;
  restyled->share_in_view = picture->share_in_view;
  return restyled;
}

Picture *picture_ref(Picture *picture) {
  return g_atomic_rc_box_acquire(picture);
}

static void picture_clear(gpointer data) {
  Picture *picture = data;
  picture->class->clear(picture);
  scene_free(picture->scene);
}

void picture_unref(Picture *picture) {
  g_atomic_rc_box_release_full(picture, picture_clear);
}

gboolean picture_is_only_dots(const Picture *picture) {
  return picture->verdict.period && scene_is_keyword(picture->scene, SCENE_SKIP) &&
         !scene_has_many_orbits(picture->scene);
}

typedef struct {
  const Picture *picture;
  int top, rows, task_rows;
  guint32 *pixels;
} Painting;

static void paint_margin(const Picture *picture, int top, int rows, guint32 *pixels) {
  const int margin = (int)lround(scene_margin(picture->scene)), width = picture->width;
  if (margin == 0)
    return;
  const guint32 ground = light_pixel(scene_ground(picture->scene), srgb_encoding());
  for (int y = top; y < top + rows; y++, pixels += width) {
    const int blank = y < margin || y >= picture->height - margin ? width : margin;
    for (int x = 0; x < blank; x++)
      pixels[x] = pixels[width - 1 - x] = ground;
  }
}

static gboolean paint_strip(gpointer data, guint64 strip, int worker G_GNUC_UNUSED) {
  const Painting *painting = data;
  const Picture *picture = painting->picture;
  const int first = (int)strip * painting->task_rows;
  const int top = painting->top + first, rows = MIN(painting->task_rows, painting->rows - first);
  guint32 *pixels = painting->pixels + (gsize)first * picture->width;
  picture->class->paint(picture, top, rows, pixels);
  paint_margin(picture, top, rows, pixels);
  return TRUE;
}

int picture_strip_rows(const Picture *picture) {
  return STRIP_PIXELS / picture->width;
}

cairo_surface_t *picture_paint_rows(const Picture *picture, int top, int rows, GError **error) {
  const cairo_format_t format =
      (guint16)scene_ground(picture->scene) ? CAIRO_FORMAT_RGB24 : CAIRO_FORMAT_ARGB32;
  g_autoptr(cairo_surface_t) surface = cairo_image_surface_create(format, picture->width, rows);
  if (cairo_surface_status(surface) != CAIRO_STATUS_SUCCESS) {
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_FAILED, _("the picture cannot be painted: %s"),
                cairo_status_to_string(cairo_surface_status(surface)));
    return NULL;
  }
  cairo_surface_flush(surface);
  const int row_cells = scene_cells_across(picture->scene) * scene_supersample(picture->scene);
  const int task_rows = CLAMP(TASK_CELLS / row_cells, 1, TASK_ROWS);
  Painting painting = {picture, top, rows, task_rows,
                       (guint32 *)cairo_image_surface_get_data(surface)};
  parallel_for((rows - 1) / task_rows + 1, parallel_threads(), paint_strip, &painting);
  cairo_surface_mark_dirty(surface);
  return g_steal_pointer(&surface);
}

cairo_surface_t *picture_paint(const Picture *picture, GError **error) {
  return picture_paint_rows(picture, 0, picture->height, error);
}

Picture *picture_thumbnail(const Scene *scene, int width, int height, GError **error) {
  enum { POINTS_PER_PIXEL = 60 };
  g_autoptr(Scene) small = scene_copy(scene);
  const double shrink = (double)MIN(width, height) / MIN(scene_width(scene), scene_height(scene));
  scene_set_size(small, width, height);
  scene_edit(small, SCENE_SUPERSAMPLE)->number = 3;
  scene_edit(small, SCENE_POINT_SIZE)->number *= MIN(shrink, 1);
  scene_edit(small, SCENE_ITERATIONS)->number =
      MIN((double)scene_iterations(scene), (double)POINTS_PER_PIXEL * width * height);
  return picture_render(small, error);
}
