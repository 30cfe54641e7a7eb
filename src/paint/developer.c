#include "paint/developer.h"

Developer *developer_new(const Scene *scene, Density *density, Exposure exposure) {
  Developer *developer = g_new(Developer, 1);
  *developer = (Developer){density_ref(density), tone_new(scene, density, exposure),
                           scene_supersample(scene)};
  return developer;
}

void developer_free(Developer *developer) {
  density_unref(developer->density);
  tone_free(developer->tone);
  g_free(developer);
}

/* The shades of one row of cells, before points are enlarged. `scratch` is as for density_row(). */
static void shade_row(const Developer *developer, int row, guint8 *scratch,
                      Shade *restrict shades) {
  const Density *density = developer->density;
  const Shade *restrict by_code = developer->tone->shades;
  const DensityRow cells = density_row(density, row, scratch);
  const int width = density->width;
  for (int first = 0; first < width; first += BLOCK_SIDE) {
    /* Rows are padded to whole blocks, and most of a picture is empty. */
    guint64 eight[2];
    memcpy(eight, cells.codes + first, sizeof eight);
    const int end = MIN(first + BLOCK_SIDE, width);
    if ((eight[0] | eight[1]) == 0 && end - first == BLOCK_SIDE)
      memset(shades + first, 0, BLOCK_SIDE * sizeof(Shade));
    else
      for (int i = first; i < end; i++)
        shades[i] = by_code[cells.codes[i]];
  }
  const Tone *tone = developer->tone;
  for (int i = 0; tone->fades && i < width; i++)
    if (shades[i])
      shades[i] = tone_fade(tone, shades[i], cells.nearness[i]);
  const guint8 *tints = density->parts.color_bytes ? cells.tints : cells.nearness;
  for (int i = 0; tone->is_tinted && i < width; i++)
    shades[i] |= shades[i] ? tints[i] : 0;
  const int n_bins = density->parts.color_bytes - 1;
  for (int i = 0; cells.shares && i < width; i++) {
    const guint8 *shares = cells.shares + (gsize)i * n_bins;
    guint8 any = 0;
    for (int bin = 0; shades[i] && bin < n_bins; bin++)
      any |= shares[bin];
    if (any)
      shades[i] = tone_mix(tone, shades[i], shares);
  }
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

/* Lays a disc `dot` cells wide on every cell of `row`. `plane` holds `rows` rows from `top`. Each
 * line of the discs is the row itself, widened to the disc's chord there. The lines are taken from
 * the outermost inward, so the chord only grows and `shades` can be widened in place. */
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

static Shade *shade_rows(const Developer *developer, int top, int rows) {
  const Density *density = developer->density;
  const int width = density->width, dot = developer->tone->dot;
  g_autofree guint8 *scratch = g_malloc(density_bytes(width, 1, density->parts));
  Shade *plane = dot == 1 ? g_new(Shade, (gsize)rows * width) : g_new0(Shade, (gsize)rows * width);
  g_autofree Shade *shades = g_new(Shade, 2 * (gsize)width);
  const int end = MIN(top + rows + (dot - 1) / 2, density->height);
  for (int row = MAX(top - dot / 2, 0); row < end; row++) {
    shade_row(developer, row, scratch, dot == 1 ? plane + (gsize)(row - top) * width : shades);
    if (dot > 1 && !is_empty(shades, width))
      stamp_row(shades, shades + width, width, dot, row, plane, top, rows);
  }
  return plane;
}

static inline __attribute__((always_inline)) void
average_row(const Shade *shades, int width, int samples, const Tone *tone, guint32 *pixels) {
  const guint8 *encoding = srgb_encoding();
  const guint32 ground = light_pixel(tone->lights[0], encoding);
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
      sum += tone_light(tone, shades[i / samples * width * samples + i % samples]);
    for (int shift = 0; samples == 3 && shift < 64; shift += 16)
      mean |= (Light)((guint16)(sum >> shift) / area) << shift;
    /* Other areas are powers of two, so one division shifts all four fields, and the mask clears
     * the bits that each field has shifted into the next. */
    pixels[x] = light_pixel(samples == 3 ? mean : sum / area & LIGHT_MASK, encoding);
  }
}

void developer_paint(const Developer *developer, int top, int rows, guint32 *pixels) {
  const int samples = developer->samples, width = developer->density->width / samples;
  const Tone *tone = developer->tone;
  g_autofree Shade *plane = shade_rows(developer, top * samples, rows * samples);
  for (int row = 0; row < rows; row++, pixels += width) {
    const Shade *shades = plane + (gsize)row * samples * samples * width;
    /* A constant in each call lets the compiler unroll it. */
    if (samples == 1)
      average_row(shades, width, 1, tone, pixels);
    else if (samples == 2)
      average_row(shades, width, 2, tone, pixels);
    else if (samples == 3)
      average_row(shades, width, 3, tone, pixels);
    else
      average_row(shades, width, 4, tone, pixels);
  }
}

/* Smaller dots are all edge, and viewers shade edges in sRGB, not in linear light. */
gboolean dots_suit_shapes(double diameter, double n, guint most) {
  return diameter >= 1.5 && n <= most;
}

gboolean developer_trace_dots(const Developer *developer, guint most, Shapes *shapes) {
  const Density *density = developer->density;
  const Tone *tone = developer->tone;
  const double samples = developer->samples;
  if (!dots_suit_shapes(tone->dot / samples, (double)density_occupied_cells(density), most))
    return FALSE;
  shapes->dot = tone->dot / samples;
  /* A disc of even width is centered on its cell's far corner. */
  const double middle = tone->dot % 2 ? 0.5 : 1;
  g_autofree guint8 *scratch = g_malloc(density_bytes(density->width, 1, density->parts));
  g_autofree Shade *shades = g_new(Shade, density->width);
  for (int row = 0; row < density->height; row++) {
    shade_row(developer, row, scratch, shades);
    for (int x = 0; x < density->width; x++) {
      if (!shades[x])
        continue;
      const Shape dot = {(float)((x + middle) / samples), (float)((row + middle) / samples),
                         .color = light_color(tone_light(tone, shades[x])), .layer = shades[x]};
      g_array_append_val(shapes->shapes, dot);
    }
  }
  return TRUE;
}
