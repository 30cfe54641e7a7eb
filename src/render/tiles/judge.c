/* Whether an automaton is worth a look. */
#include "render/tiles/tiles.h"

/* Dull rules die out, fill up, or repeat the same few rows, perhaps shifted. So the last rows
 * are held against earlier ones at each small lag and shift, and even the best match must be poor.
 */
gboolean tiles_are_good(const Scene *scene, const Demands *demands) {
  enum { ROWS = 128 };
  g_autoptr(Scene) small = scene_copy(scene);
  Value *values = scene_edit_system_values(small);
  values[AUTOMATON_COLUMNS].number = MIN(values[AUTOMATON_COLUMNS].number, 2 * ROWS);
  g_autoptr(Cells) cells = cells_new(values, scene_seed(scene), ROWS, NULL);
  if (!cells)
    return FALSE;
  int changes = G_MAXINT;
  for (int lag = 1; lag <= 12; lag++) {
    for (int shift = -lag; shift <= lag; shift++) {
      int differing = 0;
      for (int row = ROWS - 24; row < ROWS && differing < changes; row++)
        for (int x = lag; x < cells->columns - lag; x++)
          differing += cells_get(cells, row, x) != cells_get(cells, row - lag, x + shift);
      changes = MIN(changes, differing);
    }
  }
  return changes >= demands->coverage * 0.6 * 24 * cells->columns;
}
