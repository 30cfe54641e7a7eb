/* A picture as vector shapes: its own, or else levels of color merged into rectangles. */
#include "paint/inks.h"
#include "render/samples.h"
#include "scene/palette.h"

enum { FINEST_STEP = 6, COARSEST_STEP = 48 };

/* Colors whose distances from the background round to the same multiples of `step` are a level. */
static guint32 level_of(guint32 color, guint32 ground, int step) {
  guint32 level = 0;
  for (int shift = 0; shift < 32; shift += 8) {
    const int distance = (int)(color >> shift & 0xff) - (int)(ground >> shift & 0xff);
    level = level << 8 | (guint8)((distance + (distance < 0 ? -step : step) / 2) / step);
  }
  return (color & 0xff) < step / 2U ? 0 : level;
}

typedef struct {
  guint32 level;
  double sums[4], pixels;
} LevelColor;

static void add_to_level(GHashTable *colors, guint32 level, guint32 color) {
  LevelColor *mean = g_hash_table_lookup(colors, &level);
  if (!mean) {
    mean = g_new0(LevelColor, 1);
    mean->level = level;
    g_hash_table_add(colors, mean);
  }
  double rgba[4];
  color_unpack(color, rgba);
  for (int i = 0; i < 4; i++)
    mean->sums[i] += rgba[i];
  mean->pixels++;
}

static gboolean trace_levels(const Picture *picture, int step, guint most, const Progress *progress,
                             GArray *shapes) {
  const guint32 ground = light_color(scene_ground(picture->scene));
  g_autoptr(GHashTable) colors = g_hash_table_new_full(g_int_hash, g_int_equal, g_free, NULL);
  g_autofree guint *open = g_new0(guint, picture->width);
  g_autofree guint32 *levels = g_new(guint32, picture->width);
  RowMerger merger = {g_array_set_size(shapes, 0), picture->width, open};
  for (int top = 0; top < picture->height; top += picture_strip_rows(picture)) {
    const int rows = MIN(picture_strip_rows(picture), picture->height - top);
    g_autofree guint32 *strip = g_new0(guint32, (gsize)rows * picture->width);
    picture_paint_pixels(picture, top, rows, strip);
    for (int y = 0; y < rows && shapes->len <= most; y++) {
      const guint32 *pixels = strip + (gsize)y * picture->width;
      for (int x = 0; x < picture->width; x++) {
        const guint32 color = pixel_color(pixels[x]);
        levels[x] = color == ground ? 0 : level_of(color, ground, step);
        if (levels[x])
          add_to_level(colors, levels[x], color);
      }
      merge_row(&merger, top + y, levels);
    }
    if (shapes->len > most || progress_is_cancelled(progress))
      return FALSE;
  }
  for (guint i = 0; i < shapes->len; i++) {
    Shape *shape = &g_array_index(shapes, Shape, i);
    const LevelColor *mean = g_hash_table_lookup(colors, &shape->layer);
    shape->color =
        color_pack((const double[]){mean->sums[0] / mean->pixels, mean->sums[1] / mean->pixels,
                                    mean->sums[2] / mean->pixels, mean->sums[3] / mean->pixels});
  }
  return TRUE;
}

static gboolean trace(const Picture *picture, guint most, const Progress *progress,
                      Shapes *result) {
  if (picture->class->trace && picture->class->trace(picture, most, result)) {
    const gboolean is_complete = result->shapes->len <= most;
    const float margin = roundf((float)scene_margin(picture->scene));
    if (margin > 0)
      shapes_crop(result, &(Shape){margin, margin, (float)picture->width - 2 * margin,
                                   (float)picture->height - 2 * margin});
    return is_complete;
  }
  for (int step = FINEST_STEP; step <= COARSEST_STEP; step *= 2)
    if (trace_levels(picture, step, most, progress, result->shapes))
      return TRUE;
  return FALSE;
}

Shapes *picture_shapes(const Picture *picture, guint most, const Progress *progress) {
  g_autoptr(Shapes) shapes = shapes_new();
  if (!trace(picture, most, progress, shapes))
    return NULL;
  shapes_sort(shapes);
  return g_steal_pointer(&shapes);
}

static double count_levels(const Picture *picture, int step) {
  g_autoptr(Shapes) shapes = shapes_new();
  trace_levels(picture, step, G_MAXUINT, NULL, shapes->shapes);
  return shapes->shapes->len;
}

ShapeCount samples_count_shapes(const Samples *samples, double growth, guint most) {
  const Picture *large = samples->large;
  ShapeCount count = {SHAPES_LEVELS};
  if (large->class->foresee_trace)
    count = large->class->foresee_trace(large, samples->page, growth, most);
  for (int step = FINEST_STEP; count.kind == SHAPES_LEVELS && step <= COARSEST_STEP; step *= 2) {
    count.n =
        samples_extrapolate(samples, count_levels(samples->small, step), count_levels(large, step));
    if (count.n <= most)
      break;
  }
  return count;
}
