#include "paint/points.h"

void points_shade_row(const Picture *picture, int row, guint8 *scratch, Shade *restrict shades) {
  const Density *density = picture->density;
  const Shade *restrict by_code = picture->tone->shades;
  const DensityRow cells = density_row(density, row, scratch);
  const int width = density->width;
  for (int first = 0; first < width; first += TILE_SIDE) {
    /* Rows are padded to whole tiles, and most of a picture is empty. */
    guint64 eight[2];
    memcpy(eight, cells.codes + first, sizeof eight);
    const int end = MIN(first + TILE_SIDE, width);
    if ((eight[0] | eight[1]) == 0 && end - first == TILE_SIDE)
      memset(shades + first, 0, TILE_SIDE * sizeof(Shade));
    else
      for (int i = first; i < end; i++)
        shades[i] = by_code[cells.codes[i]];
  }
  for (int i = 0; density->is_tinted && i < width; i++)
    shades[i] |= shades[i] ? cells.tints[i] : 0;
}

double points_dot_middle(const Picture *picture) {
  return picture->tone->dot % 2 ? 0.5 : 1;
}

static void raise_shades(Shade *restrict to, const Shade *restrict from, int n) {
  for (int i = 0; i < n; i++)
    to[i] = MAX(to[i], from[i]);
}

/* Spreads the shades one cell to the right, and to the left too if `both_ways`. */
static void widen(Shade *restrict shades, Shade *restrict spare, int n, gboolean both_ways) {
  memcpy(spare, shades, n * sizeof(Shade));
  raise_shades(shades + 1, spare, n - 1);
  if (both_ways)
    raise_shades(shades, spare + 1, n - 1);
}

/* Lays a disc on every cell of `row`, in the part of the plane that holds rows [top, top + rows).
 * Going from a disc's poles to its middle, the row only ever needs widening. Alters `shades`. */
static void stamp_row(Shade *shades, Shade *spare, int width, int dot, int row, Shade *plane,
                      int top, int rows) {
  const int above = (dot - 1) / 2;
  int covered = 1;
  for (int line = 0; line <= above; line++) {
    const double height = (dot - 1) / 2.0 - line, chord = sqrt(dot * dot - 4 * height * height);
    for (; covered + 0.6 < chord || (dot - covered) % 2; covered += (dot - covered) % 2 ? 1 : 2)
      widen(shades, spare, width, (dot - covered) % 2 == 0);
    const int targets[] = {row - above + line - top, row - above + dot - 1 - line - top};
    for (int i = 0; i < 2; i++)
      if (targets[i] >= 0 && targets[i] < rows)
        raise_shades(plane + (gsize)targets[i] * width, shades, width);
  }
}

static gboolean is_empty(const Shade *shades, int n) {
  Shade any = 0;
  for (int i = 0; i < n; i++)
    any |= shades[i];
  return any == 0;
}

static Shade *shade_rows(const Picture *picture, int top, int rows) {
  const Density *density = picture->density;
  const int width = density->width, dot = picture->tone->dot;
  g_autofree guint8 *scratch = g_malloc(density_bytes(width, 1, density->is_tinted));
  Shade *plane = dot == 1 ? g_new(Shade, (gsize)rows * width) : g_new0(Shade, (gsize)rows * width);
  g_autofree Shade *shades = g_new(Shade, 2 * (gsize)width);
  const int end = MIN(top + rows + (dot - 1) / 2, density->height);
  for (int row = MAX(top - dot / 2, 0); row < end; row++) {
    points_shade_row(picture, row, scratch, dot == 1 ? plane + (gsize)(row - top) * width : shades);
    if (dot > 1 && !is_empty(shades, width))
      stamp_row(shades, shades + width, width, dot, row, plane, top, rows);
  }
  return plane;
}

static inline __attribute__((always_inline)) void
average_row(const Shade *shades, int width, int samples, const Light *lights, guint32 *pixels) {
  const guint8 *encoding = srgb_encoding();
  const guint32 ground = light_pixel(lights[0], encoding);
  const int area = samples * samples;
  for (int x = 0; x < width; x++, shades += samples) {
    Shade any = 0;
    for (int i = 0; i < area; i++)
      any |= shades[i / samples * width * samples + i % samples];
    if (!any) {
      pixels[x] = ground;
      continue;
    }
    Light sum = 0, mean = 0;
    for (int i = 0; i < area; i++)
      sum += lights[shades[i / samples * width * samples + i % samples]];
    for (int shift = 0; samples == 3 && shift < 64; shift += 16)
      mean |= (Light)((guint16)(sum >> shift) / area) << shift;
    /* Dividing by a power of two, one mask stops the fields from running into each other. */
    pixels[x] = light_pixel(samples == 3 ? mean : sum / area & 0x0fff0fff0fff0fffU, encoding);
  }
}

void points_paint(const Picture *picture, int top, int rows, guint32 *pixels) {
  const int samples = scene_supersample(picture->scene), width = picture->width;
  const Light *lights = picture->tone->lights;
  g_autofree Shade *plane = shade_rows(picture, top * samples, rows * samples);
  for (int row = 0; row < rows; row++, pixels += width) {
    const Shade *shades = plane + (gsize)row * samples * samples * width;
    /* A constant in each call lets the compiler unroll it. */
    if (samples == 1)
      average_row(shades, width, 1, lights, pixels);
    else if (samples == 2)
      average_row(shades, width, 2, lights, pixels);
    else if (samples == 3)
      average_row(shades, width, 3, lights, pixels);
    else
      average_row(shades, width, 4, lights, pixels);
  }
}
