#include "paint/sifting.h"

/* A grain is judged by up to so many windows, each of so many grains a side. */
enum { MOST_WINDOWS = 200, WINDOW_GRAINS = 32 };

/* Shares of lone points: one that is not seen, and the most that can be done without. */
static const double unseen_share = 0.0015, most_share = 0.2;

/* A patch's points, one for each grain. */
typedef struct {
  int left, top, width, height;
  gsize stride;
  float *heights;
} Grains;

static Grains grains_of(const Patch *patch, const Sculpting *sculpting) {
  const int side = sculpting->grain;
  Grains grains = {patch_first_square(patch, patch->left, side),
                   patch_first_square(patch, patch->top, side)};
  grains.width = (patch->width + patch->margin - grains.left) / side;
  grains.height = (patch->height + patch->margin - grains.top) / side;
  grains.stride = grains.width + SCULPTING_RUN;
  grains.heights = g_new0(float, (grains.stride * grains.height));
  const float per_height = (float)(1 / sculpting->heights_per_cell / side);
  g_autofree Blip *highest = g_new0(Blip, grains.width);
  for (int y = 0; y < grains.height; y++) {
    const Blip *row =
        side == 1 ? patch->blips + patch_cell(patch, grains.left, grains.top + y) : highest;
    for (int x = 0; side > 1 && x < grains.width; x++)
      highest[x] =
          patch->blips[patch_highest(patch, grains.left + x * side, grains.top + y * side, side)];
    float *heights = grains.heights + y * grains.stride;
    for (int x = 0; x < grains.width; x++)
      heights[x] = blip_height(row[x], per_height);
  }
  return grains;
}

/* Lists their places among the heights, and returns how many there are. */
static int find_lone(const Grains *grains, guint32 *lone) {
  int n = 0;
  for (gsize y = 2; y + 2 < (gsize)grains->height; y++)
    n += sculpting_kernel()->find_lone(grains->heights, y * grains->stride + 2, grains->width - 4,
                                       grains->stride, lone + n);
  return n;
}

/* A few points that happen to lie together keep each other company, but lose it round by round. */
void patch_sift(Patch *patch, const Sculpting *sculpting) {
  const int side = sculpting->grain;
  if (side == 0)
    return;
  const Grains grains = grains_of(patch, sculpting);
  g_autofree guint32 *lone = g_new(guint32, grains.stride * grains.height);
  for (int round = 0, n = 1; round < SIFTING_ROUNDS && n > 0; round++) {
    n = find_lone(&grains, lone);
    for (int i = 0; i < n; i++) {
      const int x = grains.left + (int)(lone[i] % grains.stride) * side,
                y = grains.top + (int)(lone[i] / grains.stride) * side;
      grains.heights[lone[i]] = HEIGHT_NONE;
      for (int row = y; row < y + side; row++)
        memset(patch->blips + patch_cell(patch, x, row), 0, side * sizeof(Blip));
    }
  }
  g_free(grains.heights);
}

typedef struct {
  int lone, all;
} Poll;

static void count_window(const Patch *patch, const Sculpting *sculpting, Poll *poll) {
  const Grains grains = grains_of(patch, sculpting);
  g_autofree guint32 *lone = g_new(guint32, grains.stride * grains.height);
  poll->lone += find_lone(&grains, lone);
  for (gsize y = 2; y + 2 < (gsize)grains.height; y++)
    for (int x = 2; x + 2 < grains.width; x++)
      poll->all += grains.heights[y * grains.stride + x] > HEIGHT_NONE;
  g_free(grains.heights);
}

static double lone_share(const Density *density, const Sculpting *sculpting) {
  const int side = WINDOW_GRAINS * sculpting->grain;
  const int stride = MAX(side, (int)sqrt((double)density->width * density->height / MOST_WINDOWS));
  Poll poll = {0};
  for (int top = 0; top < density->height; top += stride) {
    for (int left = 0; left < density->width; left += stride) {
      g_autoptr(Patch) patch = patch_new(&(Sculpting){0}, side, side);
      if (patch_read(patch, density, left, top))
        count_window(patch, sculpting, &poll);
    }
  }
  return poll.all > 0 ? (double)poll.lone / poll.all : 1;
}

int sifting_choose_grain(const Density *density, const Sculpting *sculpting, int coarsest) {
  Sculpting tried = *sculpting;
  double share = lone_share(density, &tried);
  while (share > unseen_share && tried.grain < coarsest) {
    tried.grain = MIN(tried.grain + 1 + tried.grain / 3, coarsest);
    share = lone_share(density, &tried);
  }
  return share <= most_share ? tried.grain : 0;
}
