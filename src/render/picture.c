#include "render/picture.h"

#include "base/error.h"
#include "base/parallel.h"
#include "paint/inks.h"
#include "paint/surface.h"
#include "render/renderer.h"

/* A thread paints up to TASK_ROWS rows at a time, and fewer where they have too many cells. */
enum { TASK_ROWS = 32, TASK_CELLS = 1 << 21, STRIP_PIXELS = 1 << 20 };

enum { MOST_THREADS = 16 };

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
  const gboolean is_added = work_check(error) && picture->class->add_run(picture, run, error);
  return work_check(error) && is_added;
}

Picture *picture_of_run(Run *run, GError **error) {
  g_autoptr(Picture) picture = picture_new(run->scene, FALSE, error);
  return picture && picture_add_run(picture, run, error) ? g_steal_pointer(&picture) : NULL;
}

Picture *picture_render(const Scene *scene, GError **error) {
  g_autoptr(Run) run = run_new(scene, &(RunOptions){.is_disposable = TRUE}, error);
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

/* One of `pixels` and `deep` is not NULL. */
typedef struct {
  const Picture *picture;
  int top, rows;
  guint32 *pixels;
  DeepPixel *deep;
  int task_rows;
} Painting;

static void paint_margin(const Painting *part) {
  const Picture *picture = part->picture;
  const int margin = (int)lround(scene_margin(picture->scene)), width = picture->width;
  const guint32 ground = light_pixel(scene_ground(picture->scene), srgb_encoding());
  const DeepPixel deep_ground = color_deep_pixel(pixel_color(ground));
  for (int y = 0; margin > 0 && y < part->rows; y++) {
    const int blank =
        part->top + y < margin || part->top + y >= picture->height - margin ? width : margin;
    const gsize first = (gsize)y * width, last = first + width - 1;
    for (int x = 0; x < blank; x++) {
      if (part->deep)
        part->deep[first + x] = part->deep[last - x] = deep_ground;
      else
        part->pixels[first + x] = part->pixels[last - x] = ground;
    }
  }
}

static void paint_widened(const Painting *part) {
  const gsize n = (gsize)part->rows * part->picture->width;
  g_autofree guint32 *pixels = g_new0(guint32, n);
  part->picture->class->paint(part->picture, part->top, part->rows, pixels);
  for (gsize i = 0; i < n; i++)
    part->deep[i] = color_deep_pixel(pixel_color(pixels[i]));
}

static gboolean paint_part(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  const Painting *whole = data;
  const Picture *picture = whole->picture;
  const int first = (int)task * whole->task_rows;
  const gsize skipped = (gsize)first * picture->width;
  const Painting part = {picture, whole->top + first, MIN(whole->task_rows, whole->rows - first),
                         whole->deep ? NULL : whole->pixels + skipped,
                         whole->deep ? whole->deep + skipped : NULL};
  if (!part.deep)
    picture->class->paint(picture, part.top, part.rows, part.pixels);
  else if (picture->class->paint_deep)
    picture->class->paint_deep(picture, part.top, part.rows, part.deep);
  else
    paint_widened(&part);
  paint_margin(&part);
  return !work_is_cancelled();
}

int picture_task_rows(const Picture *picture) {
  const int row_cells = scene_cells_across(picture->scene) * scene_supersample(picture->scene);
  return CLAMP(TASK_CELLS / row_cells, 1, TASK_ROWS);
}

int picture_painters(void) {
  return MIN(parallel_threads(), MOST_THREADS);
}

/* In equal parts. */
static void paint(Painting *painting) {
  const int n_tasks = (painting->rows - 1) / picture_task_rows(painting->picture) + 1;
  painting->task_rows = (painting->rows - 1) / n_tasks + 1;
  parallel_for((painting->rows - 1) / painting->task_rows + 1, picture_painters(), paint_part,
               painting);
}

int picture_strip_rows(const Picture *picture) {
  return STRIP_PIXELS / picture->width;
}

gboolean picture_is_opaque(const Picture *picture) {
  return (guint16)scene_ground(picture->scene) != 0;
}

void picture_paint_pixels(const Picture *picture, int top, int rows, guint32 *pixels) {
  paint(&(Painting){picture, top, rows, .pixels = pixels});
}

void picture_paint_deep(const Picture *picture, int top, int rows, DeepPixel *pixels) {
  paint(&(Painting){picture, top, rows, .deep = pixels});
}

static cairo_format_t format_of(const Picture *picture) {
  return picture_is_opaque(picture) ? CAIRO_FORMAT_RGB24 : CAIRO_FORMAT_ARGB32;
}

cairo_surface_t *picture_paint_rows(const Picture *picture, int top, int rows, GError **error) {
  g_autoptr(cairo_surface_t) surface = surface_new_large(format_of(picture), picture->width, rows);
  if (cairo_surface_status(surface) != CAIRO_STATUS_SUCCESS) {
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_FAILED, _("the picture cannot be painted: %s"),
                cairo_status_to_string(cairo_surface_status(surface)));
    return NULL;
  }
  cairo_surface_flush(surface);
  picture_paint_pixels(picture, top, rows, (guint32 *)cairo_image_surface_get_data(surface));
  cairo_surface_mark_dirty(surface);
  return work_check(error) ? g_steal_pointer(&surface) : NULL;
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
