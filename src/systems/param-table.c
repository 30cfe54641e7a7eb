#include "systems/param-table.h"

ParamTable *param_table_new(void) {
  ParamTable *table = g_atomic_rc_box_new(ParamTable);
  *table = (ParamTable){g_array_new(FALSE, FALSE, sizeof(Param)), g_string_chunk_new(1024)};
  return table;
}

ParamTable *param_table_ref(ParamTable *table) {
  return g_atomic_rc_box_acquire(table);
}

static void param_table_clear(gpointer data) {
  ParamTable *table = data;
  g_array_unref(table->params);
  g_string_chunk_free(table->texts);
}

void param_table_unref(ParamTable *table) {
  g_atomic_rc_box_release_full(table, param_table_clear);
}

static const char *keep(ParamTable *table, const char *text) {
  return text ? g_string_chunk_insert(table->texts, text) : NULL;
}

void param_table_add(ParamTable *table, const Param *param) {
  g_assert(param_table_find(table, param->key) < 0);
  g_assert(!param->defines_params ||
           (param->effect == EFFECT_FIGURE && param->search == SEARCH_KEEPS));
  Param copy = *param;
  copy.key = keep(table, param->key);
  copy.label = keep(table, param->label);
  copy.initial = keep(table, param->initial);
  g_array_append_val(table->params, copy);
}

int param_table_find(const ParamTable *table, const char *key) {
  for (int i = 0; i < param_table_length(table); i++)
    if (strcmp(param_table_get(table, i)->key, key) == 0)
      return i;
  return -1;
}
