/* An AffineSet laid out for the kernels: the rule as a look-up, the maps as columns. */
#pragma once

#include "orbits/affine.h"
#include "orbits/alias.h"

typedef struct {
  AffineSet set;
  gboolean is_uniform;    /* every map is equally likely, always */
  gboolean shares_matrix; /* the maps differ only in their offsets */
  /* An alias table for each history that the rule tells apart. The one for the picks `second_last`
   * and then `last` begins at last * last_stride + second_last * second_last_stride. */
  guint32 last_stride, second_last_stride, n_entries;
  AliasEntry *entries;
  double columns[3][4][AFFINE_MAX_MAPS + TABLE_PADDING]; /* by row, column and map */
} PickTable;

/* `set` has passed affine_check(). */
PickTable *pick_table_new(const AffineSet *set);
void pick_table_free(PickTable *table);

static inline int pick_table_draw(const PickTable *table, int last, int second_last,
                                  guint32 random) {
  const guint32 first = last * table->last_stride + second_last * table->second_last_stride;
  return (int)alias_draw(table->entries + first, table->set.n_maps, random);
}
