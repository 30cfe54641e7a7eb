#include "orbits/mixing.h"

#include "orbits/swarm.h"

/* How differently the first and the second half of the samples fill a coarse grid: from 0 (alike)
 * to 1 (no cell in common). */
static double drift(const Figure *figure) {
  enum { SIDE = 8 };
  const Bounds *b = &figure->bounds;
  const double per_x = SIDE / MAX(b->right - b->left, 1e-100),
               per_y = SIDE / MAX(b->top - b->bottom, 1e-100);
  int surplus[SIDE * SIDE] = {0}, total = 0;
  for (int i = 0; i < figure->n_samples; i++) {
    const int column = (int)MIN((figure->samples[i].x - b->left) * per_x, SIDE - 1),
              row = (int)MIN((figure->samples[i].y - b->bottom) * per_y, SIDE - 1);
    surplus[row * SIDE + column] += i < figure->n_samples / 2 ? 1 : -1;
  }
  for (int i = 0; i < SIDE * SIDE; i++)
    total += abs(surplus[i]);
  return (double)total / figure->n_samples;
}

gboolean mixing_spread_samples(Figure *figure) {
  /* A flow's samples are always too few loops. */
  const gboolean is_flow = program_is_flow(figure->program);
  const int chunks_between = is_flow ? 1 : 5;
  if (!is_flow && drift(figure) < 0.08)
    return FALSE;
  Swarm swarm;
  swarm_start(&swarm, figure, CPU_BASELINE, 0);
  g_autofree OrbitPoint *spread = g_new(OrbitPoint, FIGURE_SAMPLES);
  for (int first = 0; first < FIGURE_SAMPLES; first += LANES) {
    for (int lane = 0; lane < LANES; lane++)
      spread[first + lane] = swarm_lane(&swarm, lane);
    for (int i = 0; i < chunks_between; i++)
      swarm_advance(&swarm);
  }
  /* Points on their way to infinity are no part of the figure. */
  if (swarm.escapes > 0)
    return FALSE;
  g_free(figure->samples);
  figure->samples = g_steal_pointer(&spread);
  return TRUE;
}
