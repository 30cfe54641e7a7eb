#include "formula/doubt.h"

#include "formula/functions.h"

/* The variable or the unused name that differs only in its first letter's case; or NULL. */
static const Name *find_twin(const Syntax *syntax, const char *spelling) {
  g_autofree char *other = g_strdup(spelling);
  *other = (g_ascii_isupper(*other) ? g_ascii_tolower : g_ascii_toupper)(*other);
  const Name *twin = syntax_find(syntax, other);
  return twin && twin->statement &&
                 (twin->kind == NAME_VARIABLE || (twin->kind == NAME_VALUE && !twin->is_used))
             ? twin
             : NULL;
}

static char *doubt_undefined(const Syntax *syntax, const char *spelling) {
  const Name *twin = find_twin(syntax, spelling);
  if (twin)
    return g_strdup_printf(_("“%s” is a constant of its own, and not “%s”"), spelling,
                           twin->spelling);
  if (strcmp(spelling, "t") == 0)
    return g_strdup(_("in a map, t is a constant; for the time, write a flow with dx/dt"));
  if (!syntax_find_variable(syntax, 'x') || strlen(spelling) > 3)
    return NULL;
  for (const char *at = spelling; *at; at++)
    if (strchr("yz", *at) && !syntax_find_variable(syntax, *at) && !at[strspn(at, "xyz")])
      return g_strdup_printf(_("there is no equation for %c, so “%s” is a constant"), *at,
                             spelling);
  return NULL;
}

static char *doubt_unused(const Syntax *syntax, const char *spelling) {
  for (guint i = 0; i < syntax->trees->len && strcmp(spelling, "a") == 0; i++) {
    const Tree *tree = syntax->trees->pdata[i];
    if (tree->kind == TREE_OPERATION &&
        (tree->op == OP_ASIN || tree->op == OP_ACOS || tree->op == OP_ATAN))
      return g_strdup_printf(_("no equation uses a: “%s” is one function, and “a %s” a product"),
                             function_name(tree->op), function_name(tree->op) + 1);
  }
  return NULL;
}

char *syntax_doubt(const Syntax *syntax) {
  char *doubt = NULL;
  for (guint i = 0; i < syntax->names->len && !doubt; i++) {
    const Name *name = syntax->names->pdata[i];
    if (name->kind == NAME_VALUE && !name->statement)
      doubt = doubt_undefined(syntax, name->spelling);
    else if (name->kind == NAME_VALUE && !name->is_used)
      doubt = doubt_unused(syntax, name->spelling);
  }
  return doubt;
}
