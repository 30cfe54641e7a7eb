/* Steps a chunk of orbits of affine maps. Built once for each CPU level. */
#include "orbits/affine-program.h"
#include "orbits/lane-random.h"

/* What the inner loop branches on. Where these are constants, the branches vanish. */
typedef struct {
  gboolean is_uniform, shares_matrix, is_spatial;
  gboolean has_few_maps, has_few_entries; /* so that they are looked up in registers */
} Shortcuts;

typedef struct {
  const PickTable *table;
  Shortcuts shortcuts;
} Stepping;

SIMD_INLINE Reals coefficient(const PickTable *table, int row, int column, Longs pick,
                              Shortcuts shortcuts) {
  if (shortcuts.shares_matrix && column < 3)
    return simd_splat(table->columns[row][column][0]);
  return (Reals)simd_look_up((const SimdEntry *)table->columns[row][column], pick,
                             shortcuts.has_few_maps);
}

SIMD_INLINE Reals next_coordinate(const PickTable *table, const Chunk *chunk, int i, int row,
                                  Longs pick, Shortcuts shortcuts) {
  Reals next = coefficient(table, row, 3, pick, shortcuts) +
               coefficient(table, row, 0, pick, shortcuts) * REALS(chunk->x, i) +
               coefficient(table, row, 1, pick, shortcuts) * REALS(chunk->y, i);
  if (shortcuts.is_spatial)
    next += coefficient(table, row, 2, pick, shortcuts) * REALS(chunk->z, i);
  return next;
}

SIMD_INLINE void step(gconstpointer data, Chunk *chunk, int i, Longs random) {
  const PickTable *table = ((const Stepping *)data)->table;
  const Shortcuts shortcuts = ((const Stepping *)data)->shortcuts;
  const Longs scaled = simd_multiply_low(random, table->set.n_maps);
  Longs pick = scaled >> 32;
  if (!shortcuts.is_uniform) {
    pick += simd_multiply_low(LONGS(chunk->picks, i + LANES), table->last_stride) +
            simd_multiply_low(LONGS(chunk->picks, i), table->second_last_stride);
    pick = resolve_alias(simd_look_up(table->entries, pick, shortcuts.has_few_entries), scaled);
  }
  const Reals x = next_coordinate(table, chunk, i, 0, pick, shortcuts),
              y = next_coordinate(table, chunk, i, 1, pick, shortcuts);
  if (shortcuts.is_spatial)
    REALS(chunk->z, i + LANES) = next_coordinate(table, chunk, i, 2, pick, shortcuts);
  REALS(chunk->x, i + LANES) = x;
  REALS(chunk->y, i + LANES) = y;
  LONGS(chunk->picks, i + 2 * LANES) = pick;
}

SIMD_INLINE void advance_with(const PickTable *restrict table, Chunk *restrict chunk, Chore *chore,
                              Shortcuts shortcuts) {
  each_with_random(step, &(Stepping){table, shortcuts}, chunk, chore);
}

/* The other calls are the last one with constants, for the common figures. */
static void advance(const PickTable *restrict table, Chunk *restrict chunk, Chore *chore) {
  const gboolean few_maps = table->set.n_maps <= SIMD_SHORT_TABLE,
                 few_entries = table->n_entries <= SIMD_SHORT_TABLE;
  /* A level without look-ups in registers treats all tables alike. */
  const gboolean is_common = (few_maps || SIMD_SHORT_TABLE == 0) && !table->set.is_spatial;
  if (table->set.is_spatial && table->shares_matrix && table->is_uniform)
    advance_with(table, chunk, chore,
                 (Shortcuts){.is_uniform = TRUE,
                             .shares_matrix = TRUE,
                             .is_spatial = TRUE,
                             .has_few_maps = few_maps});
  else if (is_common && table->shares_matrix && table->is_uniform)
    advance_with(table, chunk, chore,
                 (Shortcuts){.is_uniform = TRUE, .shares_matrix = TRUE, .has_few_maps = TRUE});
  else if (is_common && table->shares_matrix)
    advance_with(
        table, chunk, chore,
        (Shortcuts){.shares_matrix = TRUE, .has_few_maps = TRUE, .has_few_entries = few_entries});
  else if (is_common)
    advance_with(table, chunk, chore,
                 (Shortcuts){.has_few_maps = TRUE, .has_few_entries = few_entries});
  else
    advance_with(table, chunk, chore,
                 (Shortcuts){.is_uniform = table->is_uniform,
                             .shares_matrix = table->shares_matrix,
                             .is_spatial = table->set.is_spatial,
                             .has_few_maps = few_maps,
                             .has_few_entries = few_entries});
}

const AffineKernel SIMD_NAME(affine_kernel) = {.advance = advance};
