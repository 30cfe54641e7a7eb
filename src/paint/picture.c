#include "paint/picture.h"

#include "base/error.h"
#include "base/parallel.h"
#include "paint/points.h"
#include "paint/tiles.h"

enum { STRIP_ROWS = 16 };

static Picture *picture_new(const Scene *scene, const View *view) {
  Picture *picture = g_atomic_rc_box_new0(Picture);
  picture->scene = scene_copy(scene);
  picture->view = *view;
  picture->width = scene_width(scene);
  picture->height = scene_height(scene);
  return picture;
}

Picture *picture_of_density(const Scene *scene, const View *view, Density *density) {
  Picture *picture = picture_new(scene, view);
  picture->density = density_ref(density);
  picture->tone = tone_new(scene, density);
  return picture;
}

static Picture *picture_of_cells(const Scene *scene, const View *view, Cells *cells, int shown) {
  Picture *picture = picture_new(scene, view);
  picture->cells = cells_ref(cells);
  picture->rows_shown = shown;
  return picture;
}

Picture *picture_of_run(Run *run, GError **error) {
  if (run->cells)
    return picture_of_cells(run->scene, &run->view, run->cells, (int)run->position);
  const Counts *counts = run_counts(run);
  g_autoptr(Density) density =
      density_new(counts->width, counts->rows, counts->tints != NULL, FALSE, error);
  if (!density || !density_add(density, counts, 0, error))
    return NULL;
  Picture *picture = picture_of_density(run->scene, &run->view, density);
  picture->scene->values[SCENE_ITERATIONS].number = (double)MAX(run->position, 1);
  return picture;
}

Picture *picture_restyle(const Picture *picture, const Scene *scene) {
  g_autoptr(Scene) styled = scene_copy(picture->scene);
  for (SceneParam i = 0; i < SCENE_N_COMMON; i++)
    if (scene_common_params[i].effect >= EFFECT_PAINT)
      scene_copy_values(styled, scene, i, i);
  return picture->cells
             ? picture_of_cells(styled, &picture->view, picture->cells, picture->rows_shown)
             : picture_of_density(styled, &picture->view, picture->density);
}

Picture *picture_ref(Picture *picture) {
  return g_atomic_rc_box_acquire(picture);
}

static void picture_clear(gpointer data) {
  Picture *picture = data;
  scene_free(picture->scene);
  g_clear_pointer(&picture->density, density_unref);
  g_clear_pointer(&picture->tone, tone_free);
  g_clear_pointer(&picture->cells, cells_unref);
}

void picture_unref(Picture *picture) {
  g_atomic_rc_box_release_full(picture, picture_clear);
}

typedef struct {
  const Picture *picture;
  int top, rows;
  guint32 *pixels;
} Painting;

static gboolean paint_strip(gpointer data, guint64 strip, int worker G_GNUC_UNUSED) {
  const Painting *painting = data;
  const Picture *picture = painting->picture;
  const int first = (int)strip * STRIP_ROWS;
  (picture->cells ? tiles_paint : points_paint)(picture, painting->top + first,
                                                MIN(STRIP_ROWS, painting->rows - first),
                                                painting->pixels + (gsize)first * picture->width);
  return TRUE;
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
  Painting painting = {picture, top, rows, (guint32 *)cairo_image_surface_get_data(surface)};
  parallel_for((rows - 1) / STRIP_ROWS + 1, parallel_threads(), paint_strip, &painting);
  cairo_surface_mark_dirty(surface);
  return g_steal_pointer(&surface);
}

cairo_surface_t *picture_paint(const Picture *picture, GError **error) {
  return picture_paint_rows(picture, 0, picture->height, error);
}

const guint32 *surface_row(cairo_surface_t *surface, int row) {
  return (const guint32 *)(cairo_image_surface_get_data(surface) +
                           (gsize)row * cairo_image_surface_get_stride(surface));
}

cairo_surface_t *picture_thumbnail(const Scene *scene, int width, int height, GError **error) {
  enum { POINTS_PER_PIXEL = 60 };
  g_autoptr(Scene) small = scene_copy(scene);
  const double shrink = (double)MIN(width, height) / MIN(scene_width(scene), scene_height(scene));
  scene_set_size(small, width, height);
  small->values[SCENE_SUPERSAMPLE].number = 3;
  small->values[SCENE_POINT_SIZE].number *= MIN(shrink, 1);
  small->values[SCENE_ITERATIONS].number =
      MIN((double)scene_iterations(scene), (double)POINTS_PER_PIXEL * width * height);
  g_autoptr(Run) run = run_new(small, NULL, error);
  if (!run)
    return NULL;
  run_finish(run);
  g_autoptr(Picture) picture = picture_of_run(run, error);
  return picture ? picture_paint(picture, error) : NULL;
}
