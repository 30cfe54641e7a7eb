#include "formula/peaks.h"

/* Of the quartic through five values, near `place`, which counts from the third. */
static double top_of_quartic(const double v[5], double place) {
  enum { NEWTON_STEPS = 3 };
  const double near_odd = v[3] - v[1], far_odd = v[4] - v[0];
  const double near_even = v[3] + v[1] - 2 * v[2], far_even = v[4] + v[0] - 2 * v[2];
  const double a = (8 * near_odd - far_odd) / 12, b = (16 * near_even - far_even) / 24,
               c = (far_odd - 2 * near_odd) / 12, d = (far_even - 4 * near_even) / 24;
  double u = place;
  for (int i = 0; i < NEWTON_STEPS; i++) {
    const double bend = 2 * b + u * (6 * c + u * 12 * d);
    u -= bend < 0 ? (a + u * (2 * b + u * (3 * c + u * 4 * d))) / bend : 0;
    u = CLAMP(u, place - 1, place + 1);
  }
  return v[2] + u * (a + u * (b + u * (c + u * d)));
}

static double peak_of(const Program *program, const double *values, double highest) {
  int top = 0;
  while (top < CHUNK_STEPS && values[(gsize)top * LANES] != highest)
    top++;
  const int middle = CLAMP(top, 2, CHUNK_STEPS - 2);
  double five[5];
  for (gsize i = 0; i < G_N_ELEMENTS(five); i++)
    five[i] = values[(middle - 2 + i) * LANES];
  return program->has_straight_steps ? highest : top_of_quartic(five, top - middle);
}

void find_peaks(const Program *program, const double *rows, const double *first_rates,
                const double *last_rates, gboolean shows_rest, double *heights) {
  LaneValues highest;
  memcpy(highest, rows, sizeof highest);
  for (gsize row = 1; row <= CHUNK_STEPS; row++)
    for (int lane = 0; lane < LANES; lane++)
      highest[lane] = MAX(highest[lane], rows[row * LANES + lane]);
  for (int lane = 0; lane < LANES; lane++) {
    const double first = rows[lane], last = rows[CHUNK_POINTS + lane];
    if (2 * highest[lane] - first - last < 1e-11 * (1 + fabs(last)))
      heights[lane] = shows_rest ? last : NAN;
    else if (highest[lane] == first  ? first_rates[lane] > 0
             : highest[lane] == last ? last_rates[lane] <= 0
                                     : highest[lane] > last)
      heights[lane] = peak_of(program, rows + lane, highest[lane]);
    else
      heights[lane] = NAN;
  }
}
