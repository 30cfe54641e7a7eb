#include "formula/functions.h"

const Function functions[] = {
    {"sin", OP_SIN},     {"cos", OP_COS},
    {"tan", OP_TAN},     {"asin", OP_ASIN},
    {"acos", OP_ACOS},   {"atan", OP_ATAN},
    {"atan2", OP_ATAN2}, {"sinh", OP_SINH},
    {"cosh", OP_COSH},   {"tanh", OP_TANH},
    {"exp", OP_EXP},     {"ln", OP_LN},
    {"log", OP_LN},      {"sqrt", OP_SQRT},
    {"abs", OP_ABS},     {"sign", OP_SIGN},
    {"floor", OP_FLOOR}, {"mod", OP_MOD},
    {"min", OP_MIN},     {"max", OP_MAX},
    {"if", OP_IF},       {"pow", OP_POWER},
    {"sgn", OP_SIGN},    {"fabs", OP_ABS},
    {"arcsin", OP_ASIN}, {"arccos", OP_ACOS},
    {"arctan", OP_ATAN}, {"arctan2", OP_ATAN2},
    {"fmin", OP_MIN},    {"fmax", OP_MAX},
    {"signum", OP_SIGN}, {"log10", OP_LN, 10},
    {"log2", OP_LN, 2},  {0},
};

const Function *function_find(const char *name, gsize length) {
  for (const Function *function = functions; function->name; function++)
    if (g_ascii_strncasecmp(function->name, name, length) == 0 && !function->name[length])
      return function;
  return NULL;
}

const char *function_name(Op op) {
  const Function *function = functions;
  while (function->name && function->op != op)
    function++;
  return function->name;
}
