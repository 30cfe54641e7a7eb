#include "render/mixture.h"

#include "base/large-memory.h"
#include "base/oklab.h"
#include "base/parallel.h"
#include "paint/surface.h"

typedef struct {
  Picture picture;
  Glow *glows;                /* of a long exposure */
  cairo_surface_t *fading[2]; /* of a fade */
  double share;
} Mixture;

static gsize bytes_of(const Picture *picture) {
  return sizeof(Glow) * picture->width * picture->height;
}

static guint32 alpha_of(cairo_surface_t *surface) {
  return cairo_image_surface_get_format(surface) == CAIRO_FORMAT_RGB24 ? 0xff000000U : 0;
}

static void paint_glows(const Picture *picture, int top, int rows, guint32 *pixels) {
  const Glow *glows = ((const Mixture *)picture)->glows + (gsize)top * picture->width;
  const guint8 *encoding = srgb_encoding();
  for (gsize i = 0; i < (gsize)rows * picture->width; i++) {
    Light light = 0;
    for (int k = 0; k < 4; k++)
      light = light << 16 | MIN((int)(glows[i][k] * LINEAR_MAX + 0.5F), LINEAR_MAX);
    pixels[i] = light_pixel(light, encoding);
  }
}

/* Two channels at a time. */
static void paint_fade(const Picture *picture, int top, int rows, guint32 *pixels) {
  const Mixture *self = (const Mixture *)picture;
  const guint32 weight = (guint32)lround(self->share * 256), mask = 0x00ff00ff, half = 0x00800080;
  const guint32 alphas[] = {alpha_of(self->fading[0]), alpha_of(self->fading[1])};
  for (int row = top; row < top + rows; row++, pixels += picture->width) {
    const guint32 *from = surface_row(self->fading[0], row),
                  *to = surface_row(self->fading[1], row);
    for (int x = 0; x < picture->width; x++) {
      const guint32 a = from[x] | alphas[0], b = to[x] | alphas[1];
      pixels[x] = (((a & mask) * (256 - weight) + (b & mask) * weight + half) >> 8 & mask) |
                  (((a >> 8 & mask) * (256 - weight) + (b >> 8 & mask) * weight + half) & ~mask);
    }
  }
}

static void clear(Picture *picture) {
  Mixture *self = (Mixture *)picture;
  large_free(self->glows, bytes_of(picture));
  g_clear_pointer(&self->fading[0], cairo_surface_destroy);
  g_clear_pointer(&self->fading[1], cairo_surface_destroy);
}

Picture *mixture_new(const Scene *scene, GError **error) {
  static const PictureClass class = {.paint = paint_glows, .clear = clear};
  g_autoptr(Picture) picture = picture_allocate(sizeof(Mixture), &class, scene);
  Mixture *self = (Mixture *)picture;
  self->glows = large_alloc(bytes_of(picture), error);
  return self->glows ? g_steal_pointer(&picture) : NULL;
}

typedef struct {
  Mixture *mixture;
  cairo_surface_t *surface;
  float weight, linear[G_MAXUINT8 + 1];
} Addition;

static gboolean add_row(gpointer data, guint64 row, int worker G_GNUC_UNUSED) {
  const Addition *addition = data;
  const int width = addition->mixture->picture.width;
  const guint32 *pixels = surface_row(addition->surface, (int)row),
                alpha = alpha_of(addition->surface);
  Glow *glows = addition->mixture->glows + row * width;
  for (int x = 0; x < width; x++) {
    const guint32 color = pixel_color(pixels[x] | alpha);
    const Glow glow = {addition->linear[color >> 24], addition->linear[(guint8)(color >> 16)],
                       addition->linear[(guint8)(color >> 8)], 1};
    glows[x] += glow * (addition->weight * (float)(guint8)color / G_MAXUINT8);
  }
  return TRUE;
}

void mixture_add(Picture *mixture, cairo_surface_t *surface, double weight) {
  Addition addition = {(Mixture *)mixture, surface, (float)weight};
  for (int i = 0; i <= G_MAXUINT8; i++)
    addition.linear[i] = (float)srgb_to_linear((double)i / G_MAXUINT8);
  parallel_for(mixture->height, parallel_threads(), add_row, &addition);
}

Picture *mixture_of_fade(const Scene *scene, cairo_surface_t *first, cairo_surface_t *second,
                         double share) {
  static const PictureClass class = {.paint = paint_fade, .clear = clear};
  Mixture *self = (Mixture *)picture_allocate(sizeof *self, &class, scene);
  self->fading[0] = cairo_surface_reference(first);
  self->fading[1] = cairo_surface_reference(second);
  self->share = share;
  /* A picture is opaque if its scene has a background. */
  if (!alpha_of(first) || !alpha_of(second))
    scene_edit(self->picture.scene, SCENE_BACKGROUND)->number = NAN;
  return &self->picture;
}
