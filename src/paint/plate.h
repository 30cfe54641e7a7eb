/* A rectangle of cells as planes of floats: what filters work on. Beyond the picture's edges it has
 * their mirror image. Each filter spoils a margin, so plates overlap their neighbors. */
#pragma once

#include "paint/plate-kernel.h"

enum { MAX_PLANES = 6, PLAIN_SPARES = 3, PLATE_SPARES = 9 };

/* Plane 0 has the counts. The others have a quantity times the count, so that a linear filter gives
 * its mean: from 1 on sRGB and perhaps alpha, and then perhaps the nearness. */
typedef struct {
  int n;
  int n_colors; /* 0, 3 or 4 */
  int nearness; /* its plane, or 0 */
} Planes;

typedef struct {
  Planes planes;
  int left, top;   /* both even */
  int width, rows; /* the width is a multiple of PLATE_RUN */
  int margin;      /* how far a mirror image need reach */
  float *of[MAX_PLANES], *spare[PLATE_SPARES];
  guint8 *ranks;   /* of equally dense dots, the one with the greater rank is on top */
  guint8 *scratch; /* for a row of any source */
  float *memory;
} Plate;

/* The size includes the margins. It may be wider than asked. Only one for taking out grain has more
 * than PLAIN_SPARES spare planes. */
Plate *plate_new(Planes planes, int width, int rows, int margin, gboolean is_for_grain);
void plate_free(Plate *plate);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plate, plate_free)

static inline gsize plate_size(const Plate *plate) {
  return (gsize)plate->width * plate->rows;
}

static inline gsize plate_index(const Plate *plate, int column, int row) {
  return (gsize)(row - plate->top) * plate->width + (column - plate->left);
}

/* Puts a spare plane in the place of one, which becomes the spare. */
void plate_swap(Plate *plate, int plane, int spare);

/* Where plates come from. Each kind of source begins with this. */
typedef struct PlateSource PlateSource;

struct PlateSource {
  int width, height;
  Planes planes;
  gboolean is_on_disk;
  /* Puts `n` cells into the plate at index `at`. Returns whether any was hit. */
  gboolean (*read)(const PlateSource *source, int row, int column, int n, Plate *plate, gsize at);
};

/* Moves the plate to that corner, which must leave some of it inside the source, and fills it.
 * Returns whether any of its cells was hit. */
gboolean plate_read(Plate *plate, const PlateSource *source, int left, int top);
