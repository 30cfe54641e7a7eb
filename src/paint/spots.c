#include "paint/spots.h"

/* A disc of this diameter spreads points as far as weights of 1, 2, 1 do. */
static const double blur_diameter = 2.6;

/* A smaller one is too far from round on the grid of cells. */
static const double least_disc = 3.2;

/* A spot is a disc that is then blurred with those weights. Their variances add up. */
static double disc_of(double diameter) {
  return sqrt(MAX(diameter * diameter - blur_diameter * blur_diameter, 0));
}

static int reach_of(double disc) {
  return (int)ceil(disc / 2 - 0.5);
}

int spots_margin(double diameter) {
  return 1 + MAX(reach_of(disc_of(diameter)), disc_of(diameter) > 0);
}

/* Of a disc about the origin: the area between the x axis and the height `y`, right of the y axis.
 */
static double area_below(double radius, double y) {
  const double sine = CLAMP(y / radius, -1, 1);
  return radius * radius * (asin(sine) + sine * sqrt(1 - sine * sine)) / 2;
}

/* Half the mean width of a disc, in the row of cells so far from its middle. */
static double half_chord(double diameter, int line) {
  return area_below(diameter / 2, line + 0.5) - area_below(diameter / 2, line - 0.5);
}

/* Each line of the discs is the plane itself, widened to the chord there. The lines are taken from
 * the outermost inward, so the chord only grows. */
static void spread_plane(Plate *plate, int plane, double diameter) {
  const PlateKernel *kernel = plate_kernel();
  const int reach = reach_of(diameter);
  const gsize n = plate_size(plate), skipped = (gsize)reach * plate->width;
  const float *own = plate->of[plane], share = (float)(4 / G_PI / diameter / diameter);
  float *sum = plate->spare[0], *whole = plate->spare[1], *chord = plate->spare[2];
  memset(sum, 0, n * sizeof(float));
  memcpy(whole, own, n * sizeof(float));
  for (int line = reach, covered = 0; line >= 0; line--) {
    const double half = half_chord(diameter, line);
    while (covered + 1.5 <= half)
      kernel->add_pair(whole, whole, own, ++covered, 1, n);
    kernel->add_pair(chord, whole, own, covered + 1, (float)MAX(half - covered - 0.5, 0), n);
    /* The middle line is both of its pair. */
    const float weight = share * (float)MIN(2 * half, 1) / (line == 0 ? 2.0F : 1.0F);
    kernel->add_pair(sum + skipped, sum + skipped, chord + skipped, (gsize)line * plate->width,
                     weight, n - 2 * skipped);
  }
  plate_swap(plate, plane, 0);
}

/* With the variance that a disc would have. */
static void spread_to_neighbors(Plate *plate, int plane, double diameter) {
  const double side = diameter * diameter / 32, middle = 1 - 2 * side;
  const gsize n = plate_size(plate);
  float *own = plate->of[plane], *across = plate->spare[0];
  plate_kernel()->add_pair(across, own, own, 1, (float)(side / middle), n);
  plate_kernel()->add_pair(own, across, across, plate->width, (float)(side / middle), n);
  for (gsize i = 0; i < n; i++)
    own[i] *= (float)(middle * middle);
}

void spots_spread(Plate *plate, double diameter) {
  for (int i = 0; i < plate->planes.n; i++) {
    if (disc_of(diameter) > least_disc)
      spread_plane(plate, i, disc_of(diameter));
    else if (disc_of(diameter) > 0)
      spread_to_neighbors(plate, i, disc_of(diameter));
    plate_kernel()->blur(plate->of[i], plate->spare[0], plate_size(plate), plate->width, 1);
    plate_swap(plate, i, 0);
  }
}

/* The count at one cell, if points were spread over plain discs. */
static double spread_at(const Density *density, int column, int row, double diameter,
                        guint8 *scratch) {
  const int reach = reach_of(diameter), first = MAX(column - reach, 0);
  const int n = MIN(column + reach + 1, density->width) - first;
  double sum = 0;
  for (int y = MAX(row - reach, 0); y < MIN(row + reach + 1, density->height); y++) {
    const CountCode *codes = density_cells(density, y, first, n, scratch).codes;
    const double half = half_chord(diameter, y - row);
    for (int i = 0; i < n; i++)
      sum += codes[i] ? code_count(codes[i]) *
                            CLAMP(half + 0.5 - abs(first + i - column), 0, MIN(2 * half, 1))
                      : 0;
  }
  return sum * 4 / G_PI / diameter / diameter;
}

static gboolean is_empty_block(const CountCode *codes) {
  guint64 halves[2];
  memcpy(halves, codes, sizeof halves);
  return (halves[0] | halves[1]) == 0;
}

/* Spreading dims a lone point most, and an even area not at all. So this looks at some cells. */
static double measure_dimming(const Density *density, double diameter, double typical) {
  const double wanted = CLAMP(1e6 / diameter / diameter, 100, 2000);
  const double occupied = census_occupied(&density->census);
  const int row_step = (int)MIN(occupied / 30000, density->height / 40.0) | 1;
  const double chance = MIN(wanted * row_step / MAX(occupied, 1), 1);
  g_autofree guint8 *line = g_malloc(density_bytes(density->width, 1, density->parts));
  g_autofree guint8 *scratch = g_malloc(density_bytes(density->width, 1, density->parts));
  double due = 0, sum = 0, weights = 0;
  for (int row = row_step / 2; row < density->height; row += row_step) {
    const CountCode *codes =
        density_cells(density, row, 0, (int)block_padded(density->width), line).codes;
    for (int block = 0; block < density->width; block += BLOCK_SIDE) {
      for (int x = block; !is_empty_block(codes + block) && x < block + BLOCK_SIDE; x++) {
        if (!codes[x] || (due += chance) < 1)
          continue;
        due--;
        const double count = code_count(codes[x]), weight = MIN(count, typical);
        sum += weight * log(count / spread_at(density, x, row, diameter, scratch));
        weights += weight;
      }
    }
  }
  return weights > 0 ? exp(sum / weights) : 1;
}

double spots_gain(const Density *density, double diameter, const Exposure *exposure,
                  gboolean is_plain) {
  /* The filter alone keeps the light of a line about as it was, so small spots win back only some
   * of their dimming. Single points would turn faint, and get more. Denoised ones are not dimmed.
   */
  const double least = is_plain ? 0 : 0.3 + 0.4 * CLAMP(2 - exposure->typical, 0, 1);
  const double share =
      exposure->grain * (least + (1 - least) * MIN((diameter - 1) / (blur_diameter - 1), 1));
  const double regained =
      share > 0
          ? pow(measure_dimming(density, MAX(diameter, blur_diameter), exposure->typical), share)
          : 1;
  /* In a small picture, bright lines take up more of an area. This was fitted to attractors. */
  const double smallness = MIN(MIN(density->width, density->height) / 1600.0, 1);
  return is_plain ? regained
                  : regained * pow(MAX(smallness, 0.15), 0.22 * exposure_breadth(exposure));
}
