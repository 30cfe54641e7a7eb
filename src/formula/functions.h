/* The functions that a formula can name. */
#pragma once

#include "formula/graph.h"

typedef struct {
  const char *name;
  Op op;
  double base; /* of a logarithm that is not the natural one; else 0 */
} Function;

/* Ends with a NULL name. The first for each operation is its usual name. */
extern const Function functions[];

/* The one that the first `length` bytes name, in any letter case; or NULL. */
const Function *function_find(const char *name, gsize length);

const char *function_name(Op op);
