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
  int across[TAPS], down[TAPS];
  float heights[TAPS], hidden[TAPS];
  for (int i = 0; i < TAPS; i++) {
    across[i] = CLAMP(taps->x[i], -x, grid->width - 1 - x);
    down[i] = CLAMP(taps->y[i], -y, grid->height - 1 - y);
  }
  for (int i = 0; i < TAPS; i++)
    heights[i] = grid->heights[patch_cell(grid, x + across[i], y + down[i])];
  for (int i = 0; i < TAPS; i++) {
    const float right = (float)across[i], up = (float)-down[i],
                rise = MAX(heights[i] - own, -1e15F);
    const float square = right * right + up * up + rise * rise + 1e-6F;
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

typedef struct {
  Shadow sum;
  float weight;
} Blend;

/* Takes in four nodes, as far as they are at about that height. */
static inline void blend_nodes(Blend *blend, const Hollows *self, const gsize nodes[4],
                               Shadow shares, float height) {
  const float *heights = self->grid->heights;
  const Shadow steps =
      (Shadow){heights[nodes[0]], heights[nodes[1]], heights[nodes[2]], heights[nodes[3]]} - height;
  const Shadow weights = shares / (4 + steps * steps);
  for (int i = 0; i < 4; i++) {
    blend->sum += weights[i] * self->shadows[nodes[i]];
    blend->weight += weights[i];
  }
}

/* Just behind an edge, all four nodes around a cell may be on the part in front. */
static void blend_farther_nodes(Blend *blend, const Hollows *self, int x, int y, float share,
                                float height) {
  const Patch *grid = self->grid;
  const int left = MAX(x - 2, 0), right = MIN(x + 2, grid->width - 1), top = MAX(y - 2, 0),
            bottom = MIN(y + 2, grid->height - 1);
  const gsize nodes[2][4] = {{patch_cell(grid, left, y), patch_cell(grid, right, y),
                              patch_cell(grid, x, top), patch_cell(grid, x, bottom)},
                             {patch_cell(grid, left, top), patch_cell(grid, right, top),
                              patch_cell(grid, left, bottom), patch_cell(grid, right, bottom)}};
  for (int i = 0; i < 2; i++)
    blend_nodes(blend, self, nodes[i], share / 4 + (Shadow){0}, height);
}

static inline Shadow shadow_at(const Hollows *self, float x, float y, float height) {
  /* Between nodes that are close together, the seam is thinner than a pixel. */
  const float least_weight = self->spacing > 4 ? 0.04F : 0;
  const float right = x - (float)(int)x, lower = y - (float)(int)y;
  const gsize node = patch_cell(self->grid, (int)x, (int)y), below = node + self->grid->stride;
  Blend blend = {.weight = 1e-12F};
  blend_nodes(&blend, self, (gsize[]){node, node + 1, below, below + 1},
              (Shadow){1 - right, right, 1 - right, right} *
                  (Shadow){1 - lower, 1 - lower, lower, lower},
              height);
  if (blend.weight < least_weight)
    blend_farther_nodes(&blend, self, (int)x + (right > 0.5F), (int)y + (lower > 0.5F),
                        1 - blend.weight / least_weight, height);
  return blend.sum / blend.weight;
}

void hollows_shade(const Hollows *hollows, int row, int column, int n, const float *heights,
                   float *normal_x, float *normal_y, guint8 *sky) {
  const Patch *grid = hollows->grid;
  const float per_cell = 1.0F / (float)hollows->spacing, last = (float)grid->width - 1;
  const float y = CLAMP(((float)row + 0.5F) * per_cell - 0.5F, 0, (float)grid->height - 1);
  for (int i = 0; i < n; i++) {
    sky[i] = 0;
    if (!has_height(heights[i]))
      continue;
    const float x = CLAMP(((float)(column + i) + 0.5F) * per_cell - 0.5F, 0, last);
    const Shadow shadow = shadow_at(hollows, x, y, heights[i] * per_cell);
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
