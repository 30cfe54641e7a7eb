/* From the nearest point of each cell to a surface. Each point becomes a ball, large enough to
 * close the gaps to its neighbors, and then the bumps between the balls are smoothed away. */
#pragma once

#include "paint/density.h"
#include "paint/sculpting-kernel.h"

enum { SIFTING_ROUNDS = 3 };

/* Lengths are in cells. */
typedef struct {
  double heights_per_cell; /* the steps of a Blip's height that are as long as a cell is wide */
  double radius;           /* of a ball */
  double bumps;            /* the size of those that only the lack of points has made */
  double figure_size;
  int grain; /* the side of the squares in which sifting.h looks for lone points; 0 leaves them */
} Sculpting;

/* A rectangle of cells, with a margin around it. A cell is at `origin + y * stride + x`. */
typedef struct {
  int left, top; /* in the picture */
  int width, height, margin;
  int picture_width, picture_height;
  gsize stride, origin;
  Blip *blips;
  float *heights; /* in cells, or HEIGHT_NONE */
} Patch;

/* Without any points. */
Patch *patch_new(const Sculpting *sculpting, int width, int height);
void patch_free(Patch *patch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Patch, patch_free)

/* Takes in the points from that column and row on, and those of the margin. Returns whether there
 * are any. */
gboolean patch_read(Patch *patch, const Density *density, int column, int row);

/* For squares of that side that are aligned in the whole picture: where the first whole one begins
 * in the margin, given the patch's `left` or `top`. */
static inline int patch_first_square(const Patch *patch, int offset, int side) {
  return -patch->margin + (side - (offset - patch->margin) % side) % side;
}

/* The cell of the highest point in the square that begins at x and y. */
gsize patch_highest(const Patch *patch, int x, int y, int side);

static inline gsize patch_cell(const Patch *patch, int x, int y) {
  return patch->origin + y * (gssize)patch->stride + x;
}

/* Given the Blips, with those of the margin, it fills in the heights to one cell beyond the
 * rectangle. Each Blip then has the tint of the ball on top. */
void patch_sculpt(Patch *patch, const Sculpting *sculpting);
