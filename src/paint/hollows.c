#include "paint/hollows.h"

#include "base/parallel.h"

enum {
  MOST_NODES = 1 << 20,
  LEAST_SPACING = 3,
  TAPS = 12,        /* the places at which a node looks */
  PATTERN_SIDE = 4, /* in a square of so many nodes each looks at others, and blurring shares out
                       what they see */
  PATTERNS = PATTERN_SIDE * PATTERN_SIDE,
  ROWS_PER_TASK = 16,
};

/* Shadows reach this share of the figure's size. */
static const double reach_share = 0.2;

typedef struct {
  int x, y;
} Tap;

/* Lengths and heights are in nodes. */
struct Hollows {
  const Density *density;
  int spacing; /* in cells */
  Patch *grid;
  Tap taps[PATTERNS][TAPS];
  float reach;
  float *sky, *spare; /* laid out as the grid is */
};

static int first_row(guint64 task) {
  return (int)task * ROWS_PER_TASK;
}

static int end_row(const Hollows *self, guint64 task) {
  return MIN(first_row(task + 1), self->grid->height);
}

static void for_all_rows(Hollows *self, ParallelFunc func) {
  parallel_for((self->grid->height - 1) / ROWS_PER_TASK + 1, parallel_threads(), func, self);
}

static gboolean gather(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  const Hollows *self = data;
  const int width = self->density->width, spacing = self->spacing;
  g_autofree Blip *row = g_new(Blip, width), *highest = g_new(Blip, width + spacing);
  for (int y = first_row(task); y < end_row(self, task); y++) {
    memset(highest, 0, (width + spacing) * sizeof *highest);
    for (int line = y * spacing; line < MIN((y + 1) * spacing, self->density->height); line++) {
      density_read_blips(self->density, line, 0, width, row);
      for (int i = 0; i < width; i++)
        highest[i] = MAX(highest[i], row[i]);
    }
    Blip *nodes = self->grid->blips + patch_cell(self->grid, 0, y);
    for (int x = 0; x < self->grid->width; x++)
      for (int i = x * spacing; i < (x + 1) * spacing; i++)
        nodes[x] = MAX(nodes[x], highest[i]);
  }
  return TRUE;
}

/* One spiral of all their places, ever wider apart, is dealt out among the patterns. */
static void place_taps(Hollows *self) {
  const double golden_angle = G_PI * (3 - sqrt(5)), nearest = 1.5;
  for (int i = 0; i < PATTERNS * TAPS; i++) {
    const int pattern = i % PATTERNS, tap = i / PATTERNS;
    const double share = (tap + (pattern * 7 % PATTERNS + 0.5) / PATTERNS) / TAPS;
    const double distance = nearest + self->reach * share * share * sqrt(share);
    const double angle = tap * golden_angle + 2 * G_PI * pattern / PATTERNS;
    self->taps[pattern][tap] =
        (Tap){(int)lround(distance * cos(angle)), (int)lround(distance * sin(angle))};
  }
}

static gboolean has_height(float height) {
  return height > HEIGHT_NONE / 2;
}

/* Each tap hides the sine of its angle above the surface. What floats far in front hides less. */
static float look_around(const Hollows *self, int x, int y, float normal_x, float normal_y) {
  const float flat_enough = 0.1F;
  const Patch *grid = self->grid;
  const float own = grid->heights[patch_cell(grid, x, y)], far = 25 * self->reach * self->reach;
  const float normal_z = sqrtf(MAX(1 - normal_x * normal_x - normal_y * normal_y, 0));
  const Tap *taps = self->taps[y % PATTERN_SIDE * PATTERN_SIDE + x % PATTERN_SIDE];
  float hidden = 0;
  for (const Tap *tap = taps; tap < taps + TAPS; tap++) {
    const int across = CLAMP(x + tap->x, 0, grid->width - 1),
              down = CLAMP(y + tap->y, 0, grid->height - 1);
    const float right = (float)(across - x), up = (float)(y - down);
    const float rise = MAX(grid->heights[patch_cell(grid, across, down)] - own, -1e15F);
    const float square = right * right + up * up + rise * rise + 0.1F;
    const float sine = (right * normal_x + up * normal_y + rise * normal_z) / sqrtf(square);
    hidden += MAX(sine - flat_enough, 0) * far / (far + square);
  }
  return 1 - hidden / (TAPS * (1 - flat_enough));
}

static gboolean look_at_sky(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  const Hollows *self = data;
  const Patch *grid = self->grid;
  g_autofree float *normal_x = g_new(float, grid->stride), *normal_y = g_new(float, grid->stride);
  for (int y = first_row(task); y < end_row(self, task); y++) {
    const gsize first = patch_cell(grid, 0, y);
    sculpting_kernel()->find_normals(grid->heights + first, grid->width, grid->stride, normal_x,
                                     normal_y);
    for (int x = 0; x < grid->width; x++)
      if (has_height(grid->heights[first + x]))
        self->spare[first + x] = look_around(self, x, y, normal_x[x], normal_y[x]);
  }
  return TRUE;
}

static gboolean blur(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  const Hollows *self = data;
  const Patch *grid = self->grid;
  for (int y = first_row(task); y < end_row(self, task); y++) {
    const gsize first = patch_cell(grid, 0, y);
    sculpting_kernel()->blur(grid->heights + first, self->spare + first, grid->width, grid->stride,
                             self->sky + first);
  }
  return TRUE;
}

/* Then no shadow comes from beyond the picture. */
static void clear_margin(const Patch *grid) {
  for (int y = -grid->margin; y < grid->height + grid->margin; y++)
    for (int x = -grid->margin; x < grid->width + grid->margin; x++)
      if (y < -1 || y > grid->height || x < -1 || x > grid->width)
        grid->heights[patch_cell(grid, x, y)] = HEIGHT_NONE;
      else if (x == 0)
        x = grid->width;
}

Hollows *hollows_new(const Density *density, const Sculpting *sculpting) {
  const double cells = (double)density->width * density->height;
  const int spacing = MAX(LEAST_SPACING, (int)ceil(sqrt(cells / MOST_NODES)));
  const Sculpting coarse = {.heights_per_cell = sculpting->heights_per_cell * spacing,
                            .radius = sculpting->radius / spacing,
                            .bumps = sculpting->bumps / spacing};
  const double size = MIN(sculpting->figure_size, 1.5 * sqrt(cells));
  Hollows *self = g_new(Hollows, 1);
  *self = (Hollows){.density = density,
                    .spacing = spacing,
                    .grid = patch_new(&coarse, (density->width - 1) / spacing + 1,
                                      (density->height - 1) / spacing + 1),
                    .reach = (float)MAX(size * reach_share / spacing, 1)};
  const gsize nodes = self->grid->stride * (self->grid->height + 2 * self->grid->margin);
  self->sky = g_new0(float, nodes);
  self->spare = g_new0(float, nodes);
  place_taps(self);
  for_all_rows(self, gather);
  patch_sculpt(self->grid, &coarse);
  clear_margin(self->grid);
  for_all_rows(self, look_at_sky);
  for_all_rows(self, blur);
  return self;
}

void hollows_free(Hollows *hollows) {
  patch_free(hollows->grid);
  g_free(hollows->sky);
  g_free(hollows->spare);
  g_free(hollows);
}

/* A cell takes after those of the four nodes around it that are at about its own height. */
void hollows_find_sky(const Hollows *hollows, int row, int column, int n, const float *heights,
                      guint8 *sky) {
  const Patch *grid = hollows->grid;
  const float per_cell = 1.0F / (float)hollows->spacing;
  const float y = CLAMP(((float)row + 0.5F) * per_cell - 0.5F, 0, (float)grid->height - 1);
  const float lower = y - floorf(y), last = (float)grid->width - 1;
  const gsize first = patch_cell(grid, 0, (int)y);
  for (int i = 0; i < n; i++) {
    sky[i] = 0;
    if (!has_height(heights[i]))
      continue;
    const float x = CLAMP(((float)(column + i) + 0.5F) * per_cell - 0.5F, 0, last);
    const float right = x - (float)(int)x;
    const gsize node = first + (int)x,
                nodes[] = {node, node + 1, node + grid->stride, node + grid->stride + 1};
    const float shares[] = {(1 - right) * (1 - lower), right * (1 - lower), (1 - right) * lower,
                            right * lower};
    float sum = 1e-12F, weights = 1e-12F;
    for (int k = 0; k < 4; k++) {
      const float step = MAX(grid->heights[nodes[k]] - heights[i] * per_cell, -1e15F);
      const float weight = shares[k] / (4 + step * step);
      sum += weight * hollows->sky[nodes[k]];
      weights += weight;
    }
    sky[i] = (guint8)(1.5F + (G_MAXUINT8 - 1) * MAX(sum / weights, 0));
  }
}
