/* The parameters of a scene. Reference counted, so that copies of a scene share one; it does not
 * change once its scene has it. */
#pragma once

#include "systems/param.h"

typedef struct {
  GArray *params; /* of Param */
  GStringChunk *texts;
} ParamTable;

ParamTable *param_table_new(void);
ParamTable *param_table_ref(ParamTable *table);
void param_table_unref(ParamTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ParamTable, param_table_unref)

/* The key must be a new one. The table keeps copies of it, the label and the default; all else that
 * `param` points to is static. */
void param_table_add(ParamTable *table, const Param *param);

static inline int param_table_length(const ParamTable *table) {
  return (int)table->params->len;
}

static inline const Param *param_table_get(const ParamTable *table, int index) {
  return &g_array_index(table->params, Param, index);
}

/* The index of `key`, or -1. */
int param_table_find(const ParamTable *table, const char *key);
