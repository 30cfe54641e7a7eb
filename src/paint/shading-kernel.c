/* Built once for each CPU level. */
#include "paint/shading-kernel.h"

#include "base/simd-floats.h"

/* Least-squares fits to the sRGB curve and its inverse, within 0.00001 of an encoded value. */
SIMD_INLINE Floats to_linear(Floats encoded) {
  static const float fit[] = {0.000855830706F, 0.0351978616F, 0.48778286F,   0.839342289F,
                              -0.757630889F,   0.67912141F,   -0.374129238F, 0.0894598757F};
  return floats_select(encoded <= 0.04045F, encoded * (1 / 12.92F),
                       floats_polynomial(encoded, fit, G_N_ELEMENTS(fit)));
}

SIMD_INLINE Floats from_linear(Floats linear) {
  static const float fit[] = {-0.0615544776F, 0.164264422F, 1.246658F,
                              -0.561418713F,  0.275568916F, -0.0635181511F};
  return floats_select(linear <= 0.0031308F, linear * 12.92F,
                       floats_polynomial(floats_sqrt(floats_sqrt(linear)), fit, G_N_ELEMENTS(fit)));
}

SIMD_INLINE Floats find_levels(const Tone *tone, Floats counts) {
  enum { GRADE_BITS = 16 }; /* of a float, below those that tell its grade */
  const Flags above = (Flags)counts - (CODE_BIAS << CODE_SHIFT), bits = above & (above > 0);
  const Flags grades = bits >> GRADE_BITS & (N_GRADES - 1);
  Floats low = {0}, high = {0};
  for (int lane = 0; lane < SIMD_FLOATS; lane++) {
    low[lane] = tone->levels[grades[lane]];
    high[lane] = tone->levels[grades[lane] + 1];
  }
  return low + (high - low) * __builtin_convertvector(bits & ((1 << GRADE_BITS) - 1), Floats) *
                   (1.0F / (1 << GRADE_BITS));
}

SIMD_INLINE void color_by_level(const Tone *tone, Floats levels, Glow *glows) {
  const Floats places = levels * (float)TONE_LEVELS;
  const Flags steps = __builtin_convertvector(places, Flags);
  const Floats rests = places - __builtin_convertvector(steps, Floats);
  for (int lane = 0; lane < SIMD_FLOATS; lane++) {
    const Glow *pair = &tone->glows[steps[lane]];
    glows[lane] = pair[0] + rests[lane] * (pair[1] - pair[0]);
  }
}

/* As lay_over_ground() and tone_opacity() do. */
SIMD_INLINE void color_by_ink(const Tone *tone, const Plate *plate, gsize at, Floats per_point,
                              Floats levels, Glow *glows) {
  Floats alpha = 1 - (1 - levels) * (1 - levels), rgb[3];
  if (plate->planes.n_colors > 3)
    alpha *= floats_limit(FLOATS(plate->of[4], at) * per_point, 1);
  /* On a clear ground the ink stays as it is, and keeps its alpha. */
  Floats cover = floats_splat(1);
  if (tone->ground[3] > 0) {
    cover = alpha;
    alpha = floats_splat(1);
  }
  for (int i = 0; i < 3; i++) {
    const Floats ink = floats_limit(FLOATS(plate->of[1 + i], at) * per_point, 1);
    rgb[i] = to_linear(tone->ground[i] + cover * (ink - tone->ground[i]));
  }
  for (int lane = 0; lane < SIMD_FLOATS; lane++)
    glows[lane] = (Glow){rgb[0][lane], rgb[1][lane], rgb[2][lane], 1} * alpha[lane];
}

SIMD_INLINE Floats per_point_at(const Plate *plate, gsize at) {
  return 1 / floats_max(FLOATS(plate->of[0], at), floats_splat(1e-9F));
}

static void tone_plane(const Tone *tone, const Plate *plate, float *levels) {
  const float *nearness = plate->planes.nearness ? plate->of[plate->planes.nearness] : NULL;
  for (gsize i = 0, n = plate_size(plate); i < n; i += SIMD_FLOATS) {
    Floats own = {0};
    if (simd_any_set((Mask)(FLOATS(plate->of[0], i) > 0)))
      own = find_levels(tone, FLOATS(plate->of[0], i));
    /* The near parts gain some of what the far ones lose. */
    if (nearness)
      own *= (1 + tone->fade / 2) *
             (1 - tone->fade * (1 - FLOATS(nearness, i) * per_point_at(plate, i)));
    FLOATS(levels, i) = floats_limit(own, 1);
  }
}

static void sharpen(const float *from, float *to, gsize n, gsize width) {
  const float amount = 1.2F;
  const gssize offsets[] = {-1, 1, -(gssize)width, (gssize)width};
  for (gsize i = 0; i < n; i += SIMD_FLOATS) {
    const Floats own = FLOATS(from, i);
    Floats gain = {0};
    for (int k = 0; k < 4; k++) {
      const Floats other = FLOATS(from + i, offsets[k]), greater = floats_max(own, other);
      gain += (own - other) * (own + other - greater) * (1 - greater);
    }
    FLOATS(to, i) = floats_limit(own + amount * gain, 1);
  }
}

static void shade(const Tone *tone, const Plate *plate, const float *levels, gsize at, int n,
                  Glow *glows) {
  for (int i = 0; i < n; i += SIMD_FLOATS) {
    const Floats own = FLOATS(levels, at + i);
    if (!simd_any_set((Mask)(own > 0)))
      for (int lane = 0; lane < SIMD_FLOATS; lane++)
        glows[i + lane] = tone->glows[0];
    else if (plate->planes.n_colors)
      color_by_ink(tone, plate, at + i, per_point_at(plate, at + i), own, glows + i);
    else
      color_by_level(tone, own, glows + i);
  }
}

SIMD_INLINE void gather_each(const Glow *restrict cells, int samples, Glow *restrict pixels,
                             int n) {
  for (int x = 0; x < n; x++, cells += samples) {
    Glow sum = cells[0];
    for (int i = 1; i < samples; i++)
      sum += cells[i];
    pixels[x] += sum * (1.0F / (float)(samples * samples));
  }
}

/* A constant in each call lets the compiler unroll it. */
static void gather(const Glow *cells, int samples, Glow *pixels, int n) {
  if (samples == 1)
    gather_each(cells, 1, pixels, n);
  else if (samples == 2)
    gather_each(cells, 2, pixels, n);
  else
    gather_each(cells, samples, pixels, n);
}

static void encode(const Glow *glows, int n, gboolean is_opaque, float dither, int column, int row,
                   guint32 *pixels) {
  /* Steps of 2^32 over the plastic number and its square fill the plane most evenly. */
  const guint32 step_across = 0xc13fa9a9U, step_down = 0x91e10da5U;
  Words phases = {0};
  for (int lane = 0; lane < SIMD_FLOATS; lane++)
    phases[lane] = (column + lane) * step_across + row * step_down;
  for (int x = 0; x < n; x += SIMD_FLOATS, phases += SIMD_FLOATS * step_across) {
    /* GCC 14 takes a vector that is filled lane by lane for uninitialized. */
    float planes[4][SIMD_FLOATS];
    for (int lane = 0; lane < SIMD_FLOATS; lane++)
      for (int i = 0; i < 4; i++)
        planes[i][lane] = glows[x + lane][i];
    Floats rgba[4];
    memcpy(rgba, planes, sizeof rgba);
    const Floats rounding =
        0.5F + __builtin_convertvector((Flags)phases, Floats) * (dither * 0x1p-32F);
    const Floats alpha = is_opaque ? floats_splat(1) : floats_limit(rgba[3], 1);
    const Flags opacity = __builtin_convertvector(alpha * G_MAXUINT8 + rounding, Flags);
    const Floats scale = __builtin_convertvector(opacity, Floats),
                 per_alpha = 1 / floats_max(alpha, floats_splat(1e-9F));
    Words packed = (Words)opacity;
    for (int i = 0; i < 3; i++)
      packed = packed << 8 |
               (Words) __builtin_convertvector(
                   from_linear(floats_limit(rgba[i] * per_alpha, 1)) * scale + rounding, Flags);
    if (x + SIMD_FLOATS <= n)
      WORDS(pixels, x) = packed;
    else
      memcpy(pixels + x, &packed, (n - x) * sizeof(guint32));
  }
}

const ShadingKernel SIMD_NAME(shading_kernel) = {tone_plane, sharpen, shade, gather, encode};
