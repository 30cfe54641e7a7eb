#include "engine/tally.h"

#include "base/large-memory.h"
#include "engine/depth-kernel.h"
#include "engine/journal.h"

static gsize depth_bytes(DepthKind depth, gsize cells) {
  return depth == DEPTH_MEAN ? (cells + SPARE_CELLS) * sizeof(guint32) : 0;
}

gsize tally_bytes(const TallyClass *class, DepthKind depth, gsize cells) {
  return depth_bytes(depth, cells) + (cells + SPARE_CELLS) * class->cell_bytes(class, cells);
}

Tally *tally_new(const TallyClass *class, DepthKind depth, const Grid *grid, Totals *totals,
                 const Pieces *pieces, GError **error) {
  const gsize bytes = tally_bytes(class, depth, grid->spare);
  guint8 *memory = large_alloc(bytes, error);
  if (!memory)
    return NULL;
  Tally *self = g_aligned_alloc0(1, sizeof(Tally), _Alignof(Tally));
  *self = (Tally){.chore = {.cells = self->cells, .overflow = self->overflows},
                  .class = class,
                  .totals = totals,
                  .pieces = pieces,
                  .grid = *grid,
                  .memory = memory,
                  .bytes = bytes};
  class->lay_out(self, memory + depth_bytes(depth, grid->spare));
  if (depth == DEPTH_MEAN) {
    self->depths = (guint32 *)memory;
    tally_add_digit(self, (Digit){CHANNEL_DEPTH, self->depths, sizeof(guint32), G_MAXUINT32});
  }
  return self;
}

void tally_free(Tally *tally) {
  large_free(tally->memory, tally->bytes);
  g_aligned_free(tally);
}

static int n_overflows(const Tally *tally) {
  return (int)(tally->chore.overflow - tally->overflows);
}

void tally_carry(Tally *tally) {
  if (!tally->high_bytes)
    totals_carry_hits(tally->totals, tally->overflows, n_overflows(tally), 1 << 8);
  for (int i = 0; tally->high_bytes && i < n_overflows(tally); i++)
    if (++tally->high_bytes[tally->overflows[i]] == 0)
      totals_carry(tally->totals, CHANNEL_HITS, tally->overflows[i], 1 << 16);
  tally->chore.overflow = tally->overflows;
}

void tally_add(Tally *tally, CpuLevel level, const Camera *camera, const double *x,
               const double *y) {
  if (tally->journal)
    journal_append(tally->journal);
  if (tally->depths)
    depth_kernel(level)->add_nearness(tally);
  tally->class->add(tally, level, camera, x, y);
  /* The next step must not count points that are bound for a journal. */
  tally->chore.is_done = tally->journal != NULL;
  if (n_overflows(tally) > MAX_OVERFLOWS - CHUNK_POINTS)
    tally_carry(tally);
}
