#include "paint/plate.h"

enum { MOST_BYTES_PER_CELL = 16, SLACK_ROWS = 5 };

Plate *plate_new(Planes planes, int width, int rows, int margin, gboolean is_for_grain) {
  Plate *plate = g_new(Plate, 1);
  *plate = (Plate){planes, .width = (width + PLATE_RUN - 1) / PLATE_RUN * PLATE_RUN, .rows = rows,
                   .margin = margin};
  const int n_planes = planes.n + (is_for_grain ? PLATE_SPARES : PLAIN_SPARES);
  /* Filters run through a plane as one long row, and read a little before and after it. */
  const gsize slack = (gsize)plate->width * (is_for_grain ? SLACK_ROWS : 1) + PLATE_RUN,
              spacing = plate_size(plate) + slack;
  /* Aligned here: glibc cannot reuse an aligned block for the next one of its size, and so would
   * pile up several large plates. */
  plate->memory = g_new0(float, n_planes *spacing + slack + PLATE_RUN);
  float *first = plate->memory + -(guintptr)plate->memory / sizeof(float) % PLATE_RUN;
  for (int i = 0; i < n_planes; i++)
    *(i < planes.n ? &plate->of[i] : &plate->spare[i - planes.n]) = first + slack + i * spacing;
  plate->ranks = g_malloc0(plate_size(plate));
  plate->scratch = g_malloc((gsize)plate->width * MOST_BYTES_PER_CELL);
  return plate;
}

void plate_free(Plate *plate) {
  g_free(plate->memory);
  g_free(plate->ranks);
  g_free(plate->scratch);
  g_free(plate);
}

void plate_swap(Plate *plate, int plane, int spare) {
  float *old = plate->of[plane];
  plate->of[plane] = plate->spare[spare];
  plate->spare[spare] = old;
}

static int mirrored(int place, int size) {
  const int inside = place < 0 ? -1 - place : place < size ? place : 2 * size - 1 - place;
  return CLAMP(inside, 0, size - 1);
}

/* Fills in the columns from `from` to before `to` of the row that begins at index `row`. */
static void mirror_columns(Plate *plate, gsize row, int from, int to, int source_width) {
  for (int column = from; column < to; column++) {
    const int inside = mirrored(column, source_width) - plate->left;
    const gsize image = row + (column - plate->left),
                real = row + CLAMP(inside, 0, plate->width - 1);
    for (int i = 0; i < plate->planes.n; i++)
      plate->of[i][image] = plate->of[i][real];
    plate->ranks[image] = 0;
  }
}

gboolean plate_read(Plate *plate, const PlateSource *source, int left, int top) {
  plate->left = left;
  plate->top = top;
  const int first = MAX(left, 0), end = MIN(left + plate->width, source->width);
  const int blank = MIN(end + plate->margin, left + plate->width);
  gboolean any = FALSE;
  for (int y = 0; y < plate->rows; y++) {
    const gsize row = (gsize)y * plate->width;
    any |= source->read(source, mirrored(top + y, source->height), first, end - first, plate,
                        row + (first - left));
    mirror_columns(plate, row, left, first, source->width);
    mirror_columns(plate, row, end, blank, source->width);
    for (int i = 0; blank < left + plate->width && i < plate->planes.n; i++)
      memset(plate->of[i] + row + (blank - left), 0, (left + plate->width - blank) * sizeof(float));
  }
  return any;
}

const PlateKernel *plate_kernel(void) {
  static const PlateKernel *const builds[N_CPU_LEVELS] = CPU_BUILDS(plate_kernel);
  return builds[cpu_level()];
}
