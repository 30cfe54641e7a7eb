#include "paint/sculpting.h"

enum { LONGEST_STEP = 32, MOST_RISE = (LEAST_SCULPTED >> BLIP_TINT_BITS) - 1 };

/* Up to this radius every point gets a ball. Beyond it, that would take too long. */
static const double most_crowded_radius = 8;

/* Smoothing takes steps of this length, then of half of it, and so on. */
static int longest_step(const Sculpting *sculpting) {
  int step = 1;
  while (2 * step <= MIN(sculpting->bumps, LONGEST_STEP))
    step *= 2;
  return step;
}

/* The side of the squares that get one ball each. */
static int thinning(const Sculpting *sculpting) {
  return sculpting->radius <= most_crowded_radius ? 1 : (int)(sculpting->radius / 4);
}

/* Pits are filled from twice this far, and then from this far. 0 leaves them. */
static int pit_step(const Sculpting *sculpting) {
  return sculpting->grain ? (int)MIN(1.3 * sculpting->radius + 1, LONGEST_STEP) : 0;
}

static int whole_runs(int cells) {
  return (cells + SCULPTING_RUN - 1) / SCULPTING_RUN * SCULPTING_RUN;
}

Patch *patch_new(const Sculpting *sculpting, int width, int height) {
  const int margin = 2 * longest_step(sculpting) + 3 * pit_step(sculpting) +
                     (int)sculpting->radius + thinning(sculpting) +
                     (2 * SIFTING_ROUNDS + 2) * sculpting->grain;
  const gsize stride = whole_runs(width + 2 * margin) + SCULPTING_RUN;
  const gsize cells = stride * (height + 2 * margin);
  Patch *patch = g_new(Patch, 1);
  *patch = (Patch){.width = width,
                   .height = height,
                   .margin = margin,
                   .picture_width = width,
                   .picture_height = height,
                   .stride = stride,
                   .origin = (stride + 1) * margin,
                   .blips = g_new0(Blip, cells),
                   .heights = g_new0(float, cells)};
  return patch;
}

void patch_free(Patch *patch) {
  g_free(patch->blips);
  g_free(patch->heights);
  g_free(patch);
}

gboolean patch_read(Patch *patch, const Density *density, int column, int row) {
  patch->left = column;
  patch->top = row;
  patch->picture_width = density->width;
  patch->picture_height = density->height;
  const int left = MAX(-patch->margin, -patch->left), top = MAX(-patch->margin, -patch->top);
  const int n = MIN(patch->width + patch->margin, density->width - patch->left) - left;
  Blip any = 0;
  for (int y = top; y < MIN(patch->height + patch->margin, density->height - patch->top); y++) {
    Blip *blips = patch->blips + patch_cell(patch, left, y);
    density_read_blips(density, patch->top + y, patch->left + left, n, blips);
    for (int i = 0; i < n; i++)
      any |= blips[i];
  }
  return any != 0;
}

static gsize n_cells(const Patch *patch) {
  return patch->stride * (patch->height + 2 * patch->margin);
}

/* Makes room above and below the heights for the balls, and returns their new steps per cell. */
static double lower_heights(Patch *patch, const Sculpting *sculpting) {
  int shift = 1;
  while (shift < 24 && ldexp(sculpting->heights_per_cell, -shift) * sculpting->radius > MOST_RISE)
    shift++;
  Blip *blips = patch->blips;
  for (gsize i = 0, n = n_cells(patch); i < n; i++)
    blips[i] = blips[i]
                   ? LEAST_SCULPTED + (blips[i] >> shift & ~(Blip)MAX_TINT) + (blips[i] & MAX_TINT)
                   : 0;
  return ldexp(sculpting->heights_per_cell, -shift);
}

typedef struct {
  double radius, heights_per_cell;
} Ball;

static int half_chord(const Ball *ball, int y) {
  return (int)sqrt(ball->radius * ball->radius - y * y);
}

/* Its cells, row by row. */
static GArray *ball_cells(const Ball *ball, int stride) {
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(BallCell));
  for (int y = -(int)ball->radius; y <= (int)ball->radius; y++) {
    for (int x = -half_chord(ball, y); x <= half_chord(ball, y); x++) {
      const double rise =
          sqrt(MAX(ball->radius * ball->radius - x * x - y * y, 0)) * ball->heights_per_cell;
      const BallCell cell = {y * stride + x, (Blip)lround(MIN(rise, MOST_RISE)) << BLIP_TINT_BITS};
      g_array_append_val(cells, cell);
    }
  }
  return cells;
}

/* `border` is how far beyond the rectangle the balls are wanted. */
static void lay_all_balls(const Patch *patch, const GArray *cells, int border, Blip *to) {
  for (int y = -border; y < patch->height + border; y++) {
    const gsize first = patch_cell(patch, -border, y);
    sculpting_kernel()->lay_balls(patch->blips + first, patch->width + 2 * border,
                                  (const BallCell *)cells->data, (int)cells->len, to + first);
  }
}

gsize patch_highest(const Patch *patch, int x, int y, int side) {
  const gsize first = patch_cell(patch, x, y);
  gsize best = first;
  for (gsize row = first; row < first + side * patch->stride; row += patch->stride)
    for (gsize i = row; i < row + side; i++)
      best = patch->blips[i] > patch->blips[best] ? i : best;
  return best;
}

static void lay_one_ball(const Patch *patch, const Ball *ball, const BallCell *row, int x, int y,
                         Blip *to) {
  const Blip middle = patch->blips[patch_cell(patch, x, y)];
  for (int down = -(int)ball->radius; down <= (int)ball->radius; down++) {
    const int half = half_chord(ball, down);
    if (y + down >= -patch->margin && y + down < patch->height + patch->margin) {
      Blip *line = to + patch_cell(patch, x, y + down);
      const int end = MIN(half + 1, patch->width + patch->margin - x);
      for (int i = MAX(-half, -patch->margin - x); i < end; i++)
        line[i] = MAX(line[i], middle + row[half + i].rise);
    }
    row += 2 * half + 1;
  }
}

/* Only the highest point of each square gets one. */
static void lay_some_balls(const Patch *patch, const Ball *ball, const GArray *cells, int side,
                           Blip *to) {
  const int margin = patch->margin;
  for (int y = patch_first_square(patch, patch->top, side); y + side <= patch->height + margin;
       y += side) {
    for (int x = patch_first_square(patch, patch->left, side); x + side <= patch->width + margin;
         x += side) {
      const gsize best = patch_highest(patch, x, y, side);
      if (patch->blips[best])
        lay_one_ball(patch, ball, (const BallCell *)cells->data,
                     (int)(best % patch->stride) - margin, (int)(best / patch->stride) - margin,
                     to);
    }
  }
}

/* Where a thin sheet has too few points, the one behind shows through. */
static void fill_pits(Patch *patch, const Sculpting *sculpting, const Ball *ball) {
  const int step = pit_step(sculpting), border = 2 * longest_step(sculpting);
  const Blip depth = (Blip)MIN(ball->radius * ball->heights_per_cell, MOST_RISE) << BLIP_TINT_BITS;
  g_autofree Blip *between = g_new0(Blip, n_cells(patch));
  for (int y = -border - step; y < patch->height + border + step; y++) {
    const gsize first = patch_cell(patch, -border - step, y);
    sculpting_kernel()->fill_pits(patch->blips + first, patch->width + 2 * (border + step),
                                  patch->stride, 2 * step, depth, between + first);
  }
  for (int y = -border; y < patch->height + border; y++) {
    const gsize first = patch_cell(patch, -border, y);
    sculpting_kernel()->fill_pits(between + first, patch->width + 2 * border, patch->stride, step,
                                  depth, patch->blips + first);
  }
}

static void smooth(Patch *patch, const Sculpting *sculpting) {
  g_autofree float *spare = g_new0(float, n_cells(patch));
  for (int step = longest_step(sculpting); step > 0; step /= 2) {
    const int border = step; /* as far as the later steps reach, and one more */
    for (int y = -border; y < patch->height + border; y++) {
      const gsize first = patch_cell(patch, -border, y);
      sculpting_kernel()->smooth(patch->heights + first, patch->width + 2 * border, patch->stride,
                                 step, (float)(2 * MAX(sculpting->bumps, 1)), spare + first);
    }
    float *before = patch->heights;
    patch->heights = spare;
    spare = before;
  }
}

/* The balls that hang over the picture's border would round it off like the figure's own edge. */
static void cut_off_overhang(const Patch *patch) {
  const int first = -patch->margin, end = patch->width + patch->margin;
  const int left = MAX(-patch->left, first), right = MIN(patch->picture_width - patch->left, end);
  for (int y = first; y < patch->height + patch->margin; y++) {
    Blip *row = patch->blips + patch_cell(patch, 0, y);
    const gboolean is_inside = patch->top + y >= 0 && patch->top + y < patch->picture_height;
    memset(row + first, 0, ((is_inside ? left : right) - first) * sizeof *row);
    memset(row + right, 0, (end - right) * sizeof *row);
  }
}

void patch_sculpt(Patch *patch, const Sculpting *sculpting) {
  const Ball ball = {sculpting->radius, lower_heights(patch, sculpting)};
  const gsize n = n_cells(patch);
  g_autoptr(GArray) cells = ball_cells(&ball, (int)patch->stride);
  Blip *balls = g_new0(Blip, n);
  if (thinning(sculpting) == 1)
    lay_all_balls(patch, cells, 2 * longest_step(sculpting) + 3 * pit_step(sculpting), balls);
  else
    lay_some_balls(patch, &ball, cells, thinning(sculpting), balls);
  g_free(patch->blips);
  patch->blips = balls;
  if (pit_step(sculpting) > 0)
    fill_pits(patch, sculpting, &ball);
  cut_off_overhang(patch);
  const float cells_per_height = (float)(1 / ball.heights_per_cell);
  float *heights = patch->heights;
  for (gsize i = 0; i < n; i++)
    heights[i] = blip_height(balls[i], cells_per_height);
  smooth(patch, sculpting);
}
