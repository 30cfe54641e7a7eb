/* An AffineSet laid out for the kernels: the rule as a look-up, the maps as columns. */
#pragma once

#include "engine/alias.h"
#include "systems/affine.h"

enum { PICK_TABLE_PADDING = 16 };

typedef struct {
  AffineSet set;
  gboolean is_uniform;    /* every map is equally likely, always */
  gboolean shares_matrix; /* the maps differ only in their offsets */
  /* The entries for a history begin at last * last_stride + second * second_stride. */
  guint32 last_stride, second_stride, n_entries;
  AliasEntry *entries;
  double columns[3][4][AFFINE_MAX_MAPS + PICK_TABLE_PADDING];
} PickTable;

/* `set` has passed affine_check(). */
PickTable *pick_table_new(const AffineSet *set);
void pick_table_free(PickTable *table);

static inline int pick_table_draw(const PickTable *table, int last, int second, guint32 random) {
  const guint32 first = last * table->last_stride + second * table->second_stride;
  return (int)alias_draw(table->entries + first, table->set.n_maps, random);
}
