#include "paint/dots.h"

/* Automatic points cover about the same small share of the picture however few they are. */
double dot_diameter(const Scene *scene, double occupied) {
  const int samples = scene_supersample(scene);
  if (!scene_is_keyword(scene, SCENE_POINT_SIZE))
    return MAX(1, scene_number(scene, SCENE_POINT_SIZE) * samples);
  const double side = MIN(scene_cells_across(scene), scene_cells_down(scene));
  const double dot = side * MIN(0.21 / sqrt(1 + occupied), 0.009);
  return CLAMP(dot, 1, scene_common_params[SCENE_POINT_SIZE].range.high * samples);
}

/* Tells which of two discs is on top: from the highest bits its count, its rank, and the index of
 * its cell. 0 is none. */
typedef guint64 Key;

static gboolean make_keys(const Plate *plate, int row, gboolean is_flat, Key *keys) {
  const gsize first = (gsize)row * plate->width;
  Key any = 0;
  for (gsize x = 0; x < (gsize)plate->width; x++) {
    const Key count = (Key)(FloatBits){plate->of[0][first + x]}.bits >> CODE_SHIFT;
    keys[x] =
        count ? (is_flat ? 1 : count) << 40 | (Key)plate->ranks[first + x] << 32 | (first + x) : 0;
    any |= count;
  }
  return any != 0;
}

/* Spreads the keys one cell to the right, and to the left too if `both_ways`. */
static void widen(Key *keys, Key *spare, int n, gboolean both_ways) {
  memcpy(spare, keys, n * sizeof(Key));
  plate_kernel()->raise(keys + 1, spare, n - 1);
  if (both_ways)
    plate_kernel()->raise(keys, spare + 1, n - 1);
}

/* Each line of the discs on `row` is the row itself, widened to the disc's chord there. The lines
 * are taken from the outermost inward, so the chord only grows and `keys` can be widened in place.
 */
static void stamp_row(const Plate *plate, Key *keys, int dot, int row, Key *plane) {
  const int above = (dot - 1) / 2, width = plate->width;
  int covered = 1;
  for (int line = 0; line <= above; line++) {
    const double height = (dot - 1) / 2.0 - line, chord = sqrt(dot * dot - 4 * height * height);
    for (; covered + 0.6 < chord || (dot - covered) % 2; covered += (dot - covered) % 2 ? 1 : 2)
      widen(keys, keys + width, width, (dot - covered) % 2 == 0);
    const int targets[] = {row - above + line, row - above + dot - 1 - line};
    for (int i = 0; i < 2; i++)
      if (targets[i] >= 0 && targets[i] < plate->rows)
        plate_kernel()->raise(plane + (gsize)targets[i] * width, keys, width);
  }
}

void dots_enlarge(Plate *plate, int dot, gboolean is_flat) {
  const gsize n = plate_size(plate);
  g_autofree Key *plane = g_new0(Key, n + 2 * (gsize)plate->width);
  for (int row = 0; row < plate->rows; row++)
    if (make_keys(plate, row, is_flat, plane + n))
      stamp_row(plate, plane + n, dot, row, plane);
  for (int i = 0; i < plate->planes.n; i++) {
    const float *from = plate->of[i];
    float *to = plate->spare[0];
    for (gsize cell = 0; cell < n; cell++)
      to[cell] = plane[cell] ? from[(guint32)plane[cell]] : 0;
    plate_swap(plate, i, 0);
  }
}

/* Smaller dots are all edge, and viewers shade edges in sRGB, not in linear light. */
gboolean dots_suit_shapes(double diameter, double n, guint most) {
  return diameter >= 1.5 && n <= most;
}
