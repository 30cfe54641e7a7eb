#include "paint/lighting.h"

#include "paint/inks.h"
#include "paint/materials.h"

enum { SIDE = G_MAXUINT8 + 1 };

/* Shares of the light that a surface would get if it faced them all. */
static const double from_lamp = 0.84, from_sky = 0.18, from_behind = 0.1;

struct Lighting {
  Relief *relief;
  int samples;
  Light ground;
  Glow fine_ground;
  guint8 levels[SIDE][SIDE]; /* under an open sky, for each y and x of a Facet */
  guint16 shadows[SIDE];     /* for each of its skies, the 256ths of a level that are left */
  Materials *materials;
};

static Vector lamp_of(const Scene *scene) {
  const double angle = scene_number(scene, SCENE_LIGHT_ANGLE) * G_PI / 180,
               height = scene_number(scene, SCENE_LIGHT_HEIGHT) * G_PI / 180;
  return (Vector){cos(angle) * cos(height), sin(angle) * cos(height), sin(height)};
}

static double to_the_32nd(double x) {
  for (int i = 0; i < 5; i++)
    x *= x;
  return x;
}

/* Lambert's law for a wide lamp, Blinn's highlight, and a little light from elsewhere so that the
 * dark side has a shape too. */
static void fill_levels(Lighting *self, const Scene *scene) {
  const double wrap = 0.15;
  const Vector lamp = lamp_of(scene), sum = {lamp.x, lamp.y, lamp.z + 1};
  const Vector halfway = vector_times(sum, 1 / vector_length(sum));
  const double gloss = scene_number(scene, SCENE_GLOSS);
  for (int y = -G_MAXINT8; y <= G_MAXINT8; y++) {
    for (int x = -G_MAXINT8; x <= G_MAXINT8; x++) {
      Vector normal = {(double)x / G_MAXINT8, (double)y / G_MAXINT8};
      normal.z = sqrt(MAX(1 - vector_dot(normal, normal), 0));
      const double direct = MAX(vector_dot(normal, lamp) + wrap, 0) / (1 + wrap);
      const double back = MAX(-normal.x * lamp.x - normal.y * lamp.y, 0);
      const double light = from_lamp * direct * (0.6 + 0.4 * direct) +
                           from_sky * (0.25 + 0.75 * normal.z * normal.z) +
                           from_behind * back * back;
      const double level =
          MATTE_LEVEL * sqrt(light) + (G_MAXUINT8 - MATTE_LEVEL + 16) * gloss *
                                          to_the_32nd(MIN(MAX(vector_dot(normal, halfway), 0), 1));
      self->levels[(guint8)y][(guint8)x] = (guint8)MIN(level + 0.5, G_MAXUINT8);
    }
  }
}

static inline Light light_of(const Lighting *self, Facet facet) {
  if (!facet.sky)
    return self->ground;
  const int level = self->levels[(guint8)facet.y][(guint8)facet.x] * self->shadows[facet.sky] / 256;
  return materials_light(self->materials, facet.tint, level);
}

Lighting *lighting_new(const Scene *scene, Relief *relief) {
  Lighting *self = g_new0(Lighting, 1);
  self->relief = relief_ref(relief);
  self->samples = scene_supersample(scene);
  self->ground = scene_ground(scene);
  double ground[4];
  scene_ground_rgba(scene, ground);
  self->fine_ground = glow_of(ground);
  self->materials = materials_new(scene);
  fill_levels(self, scene);
  for (int sky = 0; sky < SIDE; sky++)
    self->shadows[sky] = (guint16)lround(256 * (0.1 + 0.9 * pow((double)sky / G_MAXUINT8, 4.2)));
  return self;
}

void lighting_free(Lighting *lighting) {
  relief_unref(lighting->relief);
  g_free(lighting->materials);
  g_free(lighting);
}

/* A pixel takes in one more cell on each side than it covers, which smooths the edges. The weights
 * add up to 16, for which a Light has room. */
static const guint8 weights_for[][6] = {
    {0}, {3, 10, 3}, {2, 6, 6, 2}, {1, 4, 6, 4, 1}, {1, 3, 4, 4, 3, 1}};

static inline Light weighed(const Light *lights, gsize stride, int samples) {
  Light sum = 0;
  for (int i = 0; i < samples + 2; i++)
    sum += lights[i * stride] * weights_for[samples][i];
  return light_of_sixteenths(sum);
}

/* Rows beyond the picture repeat its first or last cells. */
static inline __attribute__((always_inline)) Light *light_rows(const Lighting *self, int samples,
                                                               int top, int rows) {
  const Relief *relief = self->relief;
  const gsize width = relief->width / samples;
  const int lines = rows * samples + 2;
  g_autofree Facet *scratch = g_new(Facet, relief->width);
  g_autofree Light *cells = g_new0(Light, relief->width + 2);
  Light *plane = g_new0(Light, lines * width);
  for (int line = 0; line < lines; line++) {
    const int row = CLAMP(top * samples + line - 1, 0, relief->height - 1);
    const Facet *facets = row_store_read(&relief->rows, row, scratch);
    for (int i = 0; i < relief->width; i++)
      cells[i + 1] = light_of(self, facets[i]);
    cells[0] = cells[1];
    cells[relief->width + 1] = cells[relief->width];
    for (gsize x = 0; x < width; x++)
      plane[line * width + x] = weighed(cells + x * samples, 1, samples);
  }
  for (gsize row = 0; row < (gsize)rows; row++)
    for (gsize x = 0; x < width; x++)
      plane[row * width + x] = weighed(plane + row * samples * width + x, width, samples);
  return plane;
}

void lighting_paint(const Lighting *lighting, int top, int rows, guint32 *pixels) {
  const int samples = lighting->samples, width = lighting->relief->width / samples;
  /* A constant in each call lets the compiler unroll it. */
  g_autofree Light *lights = samples == 1   ? light_rows(lighting, 1, top, rows)
                             : samples == 2 ? light_rows(lighting, 2, top, rows)
                             : samples == 3 ? light_rows(lighting, 3, top, rows)
                                            : light_rows(lighting, 4, top, rows);
  const guint8 *encoding = srgb_encoding();
  const guint32 ground = light_pixel(lighting->ground, encoding);
  for (gsize i = 0; i < (gsize)rows * width; i++)
    pixels[i] = lights[i] == lighting->ground ? ground : light_pixel(lights[i], encoding);
}

/* As light_of(), between its levels. */
static Glow glow_at(const Lighting *self, Facet facet) {
  const int fine = self->levels[(guint8)facet.y][(guint8)facet.x] * self->shadows[facet.sky];
  const int level = MAX(fine - 128, 0) / 256;
  const Glow low = glow_of_light(materials_light(self->materials, facet.tint, level)),
             high = glow_of_light(materials_light(self->materials, facet.tint, level + 1));
  return low + (float)(MAX(fine - 128, 0) % 256) / 256 * (high - low);
}

void lighting_paint_deep(const Lighting *lighting, int top, int rows, DeepPixel *pixels) {
  const Relief *relief = lighting->relief;
  const int samples = lighting->samples, width = relief->width / samples;
  const guint8 *weights = weights_for[samples];
  g_autofree Facet *scratch = g_new(Facet, relief->width);
  g_autofree Glow *sums = g_new(Glow, width);
  for (int row = top; row < top + rows; row++, pixels += width) {
    memset(sums, 0, width * sizeof(Glow));
    for (int line = 0; line < samples + 2; line++) {
      const Facet *facets = row_store_read(
          &relief->rows, CLAMP(row * samples + line - 1, 0, relief->height - 1), scratch);
      for (int x = 0; x < width; x++) {
        for (int i = 0; i < samples + 2; i++) {
          const Facet facet = facets[CLAMP(x * samples + i - 1, 0, relief->width - 1)];
          sums[x] += (float)(weights[line] * weights[i]) / 256 *
                     (facet.sky ? glow_at(lighting, facet) : lighting->fine_ground);
        }
      }
    }
    glows_to_deep_pixels(sums, width, pixels);
  }
}
