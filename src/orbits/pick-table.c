#include "orbits/pick-table.h"

static gboolean same_matrix(const Affine *a, const Affine *b) {
  for (int i = 0; i < 9; i++)
    if (a->m[i / 3][i % 3] != b->m[i / 3][i % 3])
      return FALSE;
  return TRUE;
}

static void fill_entries(PickTable *table) {
  const AffineSet *set = &table->set;
  const int n = set->n_maps;
  const gboolean needs_both = set->rule.only_after_repeat && affine_memory(set) > 0;
  const int n_last = needs_both || set->rule.after_last ? n : 1;
  const int n_second = needs_both || set->rule.after_second ? n : 1;
  table->last_stride = n_last > 1 ? n * n_second : 0;
  table->second_last_stride = n_second > 1 ? n : 0;
  table->n_entries = n * n_last * n_second;
  table->entries = g_new0(AliasEntry, table->n_entries + TABLE_PADDING);
  double probabilities[AFFINE_MAX_MAPS];
  for (int row = 0; row < n_last * n_second; row++)
    if (affine_probabilities(set, row / n_second, row % n_second, probabilities))
      alias_build(probabilities, n, table->entries + (gsize)row * n);
}

PickTable *pick_table_new(const AffineSet *set) {
  PickTable *table = g_new0(PickTable, 1);
  table->set = *set;
  table->is_uniform = affine_memory(set) == 0;
  table->shares_matrix = TRUE;
  for (int i = 0; i < set->n_maps; i++) {
    table->is_uniform &= set->weights[i] == set->weights[0];
    table->shares_matrix &= same_matrix(&set->maps[i], &set->maps[0]);
    for (int j = 0; j < 12; j++)
      table->columns[j / 4][j % 4][i] = set->maps[i].m[j / 4][j % 4];
  }
  fill_entries(table);
  return table;
}

void pick_table_free(PickTable *table) {
  g_free(table->entries);
  g_free(table);
}
