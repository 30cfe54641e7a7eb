#include "paint/developer.h"

#include "base/progress.h"
#include "paint/dots.h"
#include "paint/negative.h"
#include "paint/shading-kernel.h"
#include "paint/spots.h"
#include "paint/veil.h"

enum { PLATE_CELLS = 256 }; /* across, unless the points are large */

struct Developer {
  Negative *negative;
  Veil *veil;      /* or NULL */
  double strength; /* of that */
  Treatment own;
  Tone *tone;
  int samples; /* cells along each side of a pixel */
  double dot;  /* a point's diameter in cells */
  double gain; /* that the tone has for spots */
  gboolean is_flat, is_filtered, shows_points;
};

gsize developer_bytes(const Scene *scene) {
  return veil_strength(scene, scene_is_flow(scene) ? INFINITY : (double)scene_iterations(scene)) > 0
             ? veil_bytes(scene_cells_across(scene), scene_cells_down(scene),
                          negative_most_planes(scene))
             : 0;
}

Treatment developer_treatment(const Developer *developer) {
  return developer->own;
}

void developer_treat(Developer *developer, const Scene *scene, const Treatment *treatment) {
  const double dot =
      scene_is_keyword(scene, SCENE_POINT_SIZE) ? treatment->dot : dot_diameter(scene, 0);
  developer->dot = developer->is_filtered ? dot : round(dot);
  developer->gain = developer->is_filtered ? treatment->gain : 1;
  g_free(developer->tone);
  developer->tone = tone_new(scene, &treatment->exposure, developer->gain,
                             developer->veil || developer->is_filtered ? 0 : 1,
                             census_count_at_rank(&developer->negative->density->census, 1));
}

/* For a developer that has its negative, and its veil if any. `measured` is the density's own. */
static void set_look(Developer *self, const Scene *scene, Exposure measured, gboolean softens) {
  const Density *density = self->negative->density;
  if (self->veil)
    exposure_follow_veil(&measured, scene, veil_census(self->veil), self->strength);
  self->samples = scene_supersample(scene);
  self->is_flat = scene_shading(scene) == SHADING_FLAT;
  self->shows_points = measured.grain == 1;
  const double dot = dot_diameter(scene, census_occupied(&density->census));
  /* Large points that stand alone are clearer with hard edges. */
  const gboolean are_single =
      !softens && dot >= 3 && measured.typical < 1.5 && self->shows_points && !scene_is_flow(scene);
  self->is_filtered = !self->is_flat && !are_single && self->samples > 1 &&
                      scene_number(scene, SCENE_FILTER) == FILTER_SMOOTH;
  const double gain = self->is_filtered ? spots_gain(density, dot, &measured,
                                                     scene_number(scene, SCENE_TONE) != TONE_LOG)
                                        : 1;
  self->own = treatment_of(scene, density, &measured);
  self->own.dot = dot;
  self->own.gain = gain;
  developer_treat(self, scene, &self->own);
}

/* `other` is of the same density, or NULL. */
static Developer *developer_beside(const Scene *scene, Density *density, gboolean softens,
                                   const Developer *other, GError **error) {
  g_autoptr(Developer) self = g_new0(Developer, 1);
  self->negative = negative_new(scene, density);
  self->strength = veil_strength(scene, (double)density->hits);
  const Exposure measured = exposure_measure(scene, density);
  if (other && other->veil && other->strength == self->strength &&
      negatives_match(other->negative, self->negative))
    self->veil = veil_ref(other->veil);
  else if (self->strength > 0)
    self->veil = veil_new(&self->negative->source, self->strength, measured.typical, error);
  /* For another look, it is better to go without than to fail. */
  if (self->strength > 0 && !self->veil && !other)
    return NULL;
  set_look(self, scene, measured, softens);
  return g_steal_pointer(&self);
}

Developer *developer_new(const Scene *scene, Density *density, gboolean softens, GError **error) {
  return developer_beside(scene, density, softens, NULL, error);
}

Developer *developer_restyle(const Developer *developer, const Scene *scene) {
  return developer_beside(scene, developer->negative->density, FALSE, developer, NULL);
}

void developer_free(Developer *developer) {
  negative_free(developer->negative);
  g_clear_pointer(&developer->veil, veil_unref);
  g_free(developer->tone);
  g_free(developer);
}

/* Where the pixels go: one of these is not NULL. */
typedef struct {
  int top, rows;
  guint32 *pixels;
  DeepPixel *deep;
} Strip;

/* One thread's plates, and its room for a row of them. */
typedef struct {
  Plate *plate, *coarse;
  Glow *cells, *pixels;
} Darkroom;

static Darkroom darkroom_new(const Developer *self, const Veil *veil, int width, int rows,
                             int margin) {
  Plate *plate = plate_new(self->negative->source.planes, width, rows, margin, veil != NULL);
  const gsize room = (gsize)plate->width + PLATE_RUN;
  return (Darkroom){plate, veil ? veil_plate_new(plate) : NULL, g_new0(Glow, room),
                    g_new0(Glow, room)};
}

static void darkroom_clear(Darkroom *room) {
  plate_free(room->plate);
  g_clear_pointer(&room->coarse, plate_free);
  g_free(room->cells);
  g_free(room->pixels);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Darkroom, darkroom_clear)

/* Returns whether there is anything on the plate. */
static gboolean expose(const Developer *self, const Darkroom *room, int left, int top) {
  gboolean is_hit = plate_read(room->plate, &self->negative->source, left, top);
  if (self->veil)
    is_hit = veil_smooth(self->veil, room->plate, is_hit, room->coarse);
  if (is_hit && self->is_filtered)
    spots_spread(room->plate, self->dot);
  else if (is_hit && self->dot > 1)
    dots_enlarge(room->plate, (int)self->dot, self->is_flat);
  float *const *spare = room->plate->spare;
  const gboolean sharpens = is_hit && self->is_filtered;
  shading_kernel()->tone(self->tone, room->plate, spare[sharpens]);
  if (sharpens)
    shading_kernel()->sharpen(spare[1], spare[0], plate_size(room->plate), room->plate->width);
  return is_hit;
}

static void shade_pixels(const Developer *self, const Darkroom *room, int column, int row, int n) {
  const int samples = self->samples;
  memset(room->pixels, 0, n * sizeof(Glow));
  for (int line = 0; line < samples; line++) {
    shading_kernel()->shade(self->tone, room->plate, room->plate->spare[0],
                            plate_index(room->plate, column * samples, row * samples + line),
                            n * samples, room->cells);
    shading_kernel()->gather(room->cells, samples, room->pixels, n);
  }
}

/* `n` pixels of row `y` of the strip, from column `left`. */
static void put_pixels(const Developer *self, const Glow *glows, const Strip *strip, int left,
                       int y, int n) {
  const gsize first = (gsize)y * (self->negative->source.width / self->samples) + left;
  /* Without grain, gentle slopes would show the steps of 8 bits. */
  const float dither = self->veil ? 0.9F : 0;
  if (strip->deep)
    glows_to_deep_pixels(glows, n, strip->deep + first);
  else
    shading_kernel()->encode(glows, n, self->tone->ground[3] > 0, dither, left, strip->top + y,
                             strip->pixels + first);
}

static void develop(const Developer *self, const Strip *strip) {
  const int samples = self->samples, width = self->negative->source.width / samples;
  const int dot_margin = self->is_filtered ? spots_margin(self->dot) + 1 : (int)self->dot / 2;
  /* A plate begins at an even column and row, as its veil needs. */
  const int margin = ((self->veil ? veil_margin(self->veil) : 0) + dot_margin + 1) & ~1;
  const int across = MIN((MAX(PLATE_CELLS, 4 * margin) / samples) & ~1, width),
            top = (strip->top * samples - margin) & ~1;
  g_auto(Darkroom) room = darkroom_new(self, self->veil, across * samples + 2 * margin,
                                       (strip->top + strip->rows) * samples + margin - top, margin);
  for (int left = 0; left < width && !work_is_cancelled(); left += across) {
    const int n = MIN(across, width - left);
    const gboolean is_hit = expose(self, &room, left * samples - margin, top);
    for (int y = 0; y < strip->rows; y++) {
      if (is_hit || y == 0)
        shade_pixels(self, &room, left, strip->top + y, n);
      if (is_hit || y == 0 || !strip->pixels)
        put_pixels(self, room.pixels, strip, left, y, n);
      else
        memcpy(strip->pixels + (gsize)y * width + left, strip->pixels + left, n * sizeof(guint32));
    }
  }
}

void developer_paint(const Developer *developer, int top, int rows, guint32 *pixels) {
  develop(developer, &(Strip){top, rows, .pixels = pixels});
}

void developer_paint_deep(const Developer *developer, int top, int rows, DeepPixel *pixels) {
  develop(developer, &(Strip){top, rows, .deep = pixels});
}

gboolean developer_shows_points(const Developer *developer) {
  return developer->shows_points;
}

gboolean developer_trace_dots(const Developer *developer, guint most, Shapes *shapes) {
  const Density *density = developer->negative->density;
  const double samples = developer->samples;
  if (!developer->shows_points ||
      !dots_suit_shapes(round(developer->dot) / samples, census_occupied(&density->census), most))
    return FALSE;
  shapes->dot = developer->dot / samples;
  /* A disc of even width is centered on its cell's far corner. */
  const double middle = developer->is_filtered || (int)developer->dot % 2 ? 0.5 : 1;
  g_auto(Darkroom) room = darkroom_new(developer, NULL, density->width, 1, 0);
  g_autofree guint32 *pixels = g_new0(guint32, density->width);
  for (int row = 0; row < density->height; row++) {
    if (!plate_read(room.plate, &developer->negative->source, 0, row))
      continue;
    for (int i = 0; i < room.plate->planes.n; i++)
      for (int x = 0; x < density->width; x++)
        room.plate->of[i][x] /= (float)developer->gain;
    shading_kernel()->tone(developer->tone, room.plate, room.plate->spare[0]);
    shading_kernel()->shade(developer->tone, room.plate, room.plate->spare[0], 0, density->width,
                            room.cells);
    shading_kernel()->encode(room.cells, density->width, developer->tone->ground[3] > 0, 0, 0, row,
                             pixels);
    for (int x = 0; x < density->width; x++) {
      const guint32 level = (guint32)(room.plate->spare[0][x] * G_MAXUINT8 + 0.5F),
                    color = pixel_color(pixels[x]);
      const Shape dot = {(float)((x + middle) / samples), (float)((row + middle) / samples),
                         .color = color, .layer = level << 24 | color >> 8};
      if (level > 0)
        g_array_append_val(shapes->shapes, dot);
    }
  }
  return TRUE;
}
