#include "paint/hollows.h"

#include "base/parallel.h"

enum {
  MOST_NODES = 600000,
  LEAST_SPACING = 3,
  TAPS = 12,        /* the places at which a node looks */
  PATTERN_SIDE = 4, /* in a square of so many nodes each looks at others, and blurring shares out
                       what they see */
  PATTERNS = PATTERN_SIDE * PATTERN_SIDE,
  ROWS_PER_TASK = 16,
};

/* Shadows reach this share of the figure's size. */
static const double reach_share = 0.2;

/* How far a normal bends if one side of it is all hidden. */
static const float bending = 2.5F;

/* The share of the sky that is hidden, and the way out from under it: to the right, and up. */
typedef float Shadow __attribute__((vector_size(4 * sizeof(float))));

enum { SHADOW_HIDDEN, SHADOW_RIGHT, SHADOW_UP, SHADOW_PARTS };

typedef struct {
  int x[TAPS], y[TAPS];
  Shadow shadows[TAPS]; /* of each one alone */
} Taps;

/* Lengths and heights are in nodes. */
struct Hollows {
  const Density *density;
  int spacing; /* in cells */
  Patch *grid;
  Taps taps[PATTERNS];
  float reach;
  float least_hidden; /* so much casts no shadow, or a figure that is rough all over would be dim */
  /* Laid out as the grid is: the parts of what each node sees, and those blurred. */
  float *seen[SHADOW_PARTS];
  Shadow *shadows;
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
    const double distance = nearest + self->reach * share * share;
    const double angle = tap * golden_angle + 2 * G_PI * pattern / PATTERNS;
    Taps *taps = &self->taps[pattern];
    taps->x[tap] = (int)lround(distance * cos(angle));
    taps->y[tap] = (int)lround(distance * sin(angle));
    taps->shadows[tap] = (Shadow){1, (float)-cos(angle), (float)sin(angle)};
  }
}

static gboolean has_height(float height) {
  return height > HEIGHT_NONE / 2;
}

/* Each tap hides the sine of its angle above the surface. What floats far in front hides less. */
static Shadow look_around(const Hollows *self, int x, int y, float normal_x, float normal_y) {
  const float flat_enough = 0.1F;
  const Patch *grid = self->grid;
  const float own = grid->heights[patch_cell(grid, x, y)], far = 60 * self->reach * self->reach;
  const float normal_z = sqrtf(MAX(1 - normal_x * normal_x - normal_y * normal_y, 0));
  const Taps *taps = &self->taps[y % PATTERN_SIDE * PATTERN_SIDE + x % PATTERN_SIDE];
  float rises[TAPS], hidden[TAPS];
  for (int i = 0; i < TAPS; i++) {
    const int across = x + taps->x[i], down = y + taps->y[i];
    rises[i] = grid->heights[patch_cell(grid, CLAMP(across, 0, grid->width - 1),
                                        CLAMP(down, 0, grid->height - 1))];
  }
  for (int i = 0; i < TAPS; i++) {
    const float right = (float)taps->x[i], up = (float)-taps->y[i],
                rise = MAX(rises[i] - own, -1e15F);
    const float square = right * right + up * up + rise * rise;
    const float sine =
        (right * normal_x + up * normal_y + rise * normal_z) / sqrtf(square) - flat_enough;
    hidden[i] = (sine + fabsf(sine)) * far / (far + square);
  }
  Shadow shadow = {0};
  for (int i = 0; i < TAPS; i++)
    shadow += hidden[i] * taps->shadows[i];
  return shadow / (2 * TAPS * (1 - flat_enough));
}

static gboolean look_at_sky(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  const Hollows *self = data;
  const Patch *grid = self->grid;
  g_autofree float *normal_x = g_new(float, grid->stride), *normal_y = g_new(float, grid->stride);
  for (int y = first_row(task); y < end_row(self, task); y++) {
    const gsize first = patch_cell(grid, 0, y);
    sculpting_kernel()->find_normals(grid->heights + first, grid->width, grid->stride, normal_x,
                                     normal_y);
    for (int x = 0; x < grid->width; x++) {
      if (!has_height(grid->heights[first + x]))
        continue;
      const Shadow shadow = look_around(self, x, y, normal_x[x], normal_y[x]);
      for (int part = 0; part < SHADOW_PARTS; part++)
        self->seen[part][first + x] = shadow[part];
    }
  }
  return TRUE;
}

static gboolean blur(gpointer data, guint64 task, int worker G_GNUC_UNUSED) {
  const Hollows *self = data;
  const Patch *grid = self->grid;
  g_autofree float *line = g_new(float, grid->stride);
  for (int y = first_row(task); y < end_row(self, task); y++) {
    const gsize first = patch_cell(grid, 0, y);
    for (int part = 0; part < SHADOW_PARTS; part++) {
      sculpting_kernel()->blur(grid->heights + first, self->seen[part] + first, grid->width,
                               grid->stride, line);
      for (int x = 0; x < grid->width; x++)
        self->shadows[first + x][part] = line[x];
    }
  }
  return TRUE;
}

/* Sculpting leaves most of it undefined. */
static void clear_margin(const Patch *grid) {
  for (int y = -grid->margin; y < grid->height + grid->margin; y++)
    for (int x = -grid->margin; x < grid->width + grid->margin; x++)
      if (y < -1 || y > grid->height || x < -1 || x > grid->width)
        grid->heights[patch_cell(grid, x, y)] = HEIGHT_NONE;
      else if (x == 0)
        x = grid->width;
}

static float mean_hidden(const Hollows *self) {
  const Patch *grid = self->grid;
  double sum = 0, n = 1;
  for (int y = 0; y < grid->height; y++) {
    for (gsize node = patch_cell(grid, 0, y); node < patch_cell(grid, grid->width, y); node++) {
      if (has_height(grid->heights[node])) {
        sum += self->seen[SHADOW_HIDDEN][node];
        n++;
      }
    }
  }
  return (float)(sum / n);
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
  for (int part = 0; part < SHADOW_PARTS; part++)
    self->seen[part] = g_new0(float, nodes);
  self->shadows = g_aligned_alloc0(nodes, sizeof(Shadow), sizeof(Shadow));
  place_taps(self);
  for_all_rows(self, gather);
  patch_sculpt(self->grid, &coarse);
  clear_margin(self->grid);
  for_all_rows(self, look_at_sky);
  for_all_rows(self, blur);
  self->least_hidden = 0.6F * mean_hidden(self);
  return self;
}

void hollows_free(Hollows *hollows) {
  patch_free(hollows->grid);
  for (int part = 0; part < SHADOW_PARTS; part++)
    g_free(hollows->seen[part]);
  g_aligned_free(hollows->shadows);
  g_free(hollows);
}

/* A cell takes after those of the four nodes around it that are at about its own height. */
static inline Shadow shadow_between(const Hollows *self, gsize node, float right, float lower,
                                    float height) {
  const gsize below = node + self->grid->stride;
  const float *heights = self->grid->heights;
  const Shadow steps =
      (Shadow){heights[node], heights[node + 1], heights[below], heights[below + 1]} - height;
  const Shadow weights = (Shadow){1 - right, right, 1 - right, right} *
                         (Shadow){1 - lower, 1 - lower, lower, lower} / (4 + steps * steps);
  return (weights[0] * self->shadows[node] + weights[1] * self->shadows[node + 1] +
          weights[2] * self->shadows[below] + weights[3] * self->shadows[below + 1]) /
         (weights[0] + weights[1] + weights[2] + weights[3] + 1e-12F);
}

void hollows_shade(const Hollows *hollows, int row, int column, int n, const float *heights,
                   float *normal_x, float *normal_y, guint8 *sky) {
  const Patch *grid = hollows->grid;
  const float per_cell = 1.0F / (float)hollows->spacing, last = (float)grid->width - 1;
  const float y = CLAMP(((float)row + 0.5F) * per_cell - 0.5F, 0, (float)grid->height - 1);
  const gsize first = patch_cell(grid, 0, (int)y);
  for (int i = 0; i < n; i++) {
    sky[i] = 0;
    if (!has_height(heights[i]))
      continue;
    const float x = CLAMP(((float)(column + i) + 0.5F) * per_cell - 0.5F, 0, last);
    const Shadow shadow = shadow_between(hollows, first + (int)x, x - (float)(int)x,
                                         y - (float)(int)y, heights[i] * per_cell);
    const float hidden = shadow[SHADOW_HIDDEN] - hollows->least_hidden;
    sky[i] = (guint8)(G_MAXUINT8 + 0.5F - (G_MAXUINT8 - 1) * CLAMP(hidden, 0, 1));
    const float right = normal_x[i] + bending * shadow[SHADOW_RIGHT],
                up = normal_y[i] + bending * shadow[SHADOW_UP];
    const float toward_squared = 1.000001F - normal_x[i] * normal_x[i] - normal_y[i] * normal_y[i];
    const float scale = 1 / sqrtf(right * right + up * up + toward_squared);
    normal_x[i] = right * scale;
    normal_y[i] = up * scale;
  }
}
