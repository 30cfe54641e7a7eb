/* A formula as it was written: its names, and a tree for each right side. */
#pragma once

#include "formula/graph.h"
#include "formula/statements.h"

typedef struct Tree Tree;

typedef enum {
  NAME_VARIABLE,
  NAME_TIME,
  NAME_VALUE, /* a helper, or a constant */
  NAME_FUNCTION,
} NameKind;

typedef struct Name Name;

struct Name {
  char *spelling;
  NameKind kind;
  const Statement *statement; /* that defines it; or NULL */
  const Tree *tree;           /* its right side; or NULL */
  gboolean is_used;
  const Statement *copying; /* for a variable in a program: its "x = xnew"; or NULL */
  Name *earlier; /* for a variable: the one that holds its value of the step before; or NULL */

  /* For whoever turns the trees into a graph. */
  int node, next_node; /* its value, and that of a variable's right side; or NO_NODE */
  gboolean is_open;    /* its tree is being turned */
};

typedef enum {
  TREE_NUMBER,
  TREE_NAME,
  TREE_NEXT,     /* a variable's right side */
  TREE_ARGUMENT, /* of the function that is being defined */
  TREE_CALL,     /* of such a function */
  TREE_OPERATION,
} TreeKind;

struct Tree {
  TreeKind kind;
  Op op;
  double number; /* of an argument, its index */
  Name *name;
  const Tree *branches[MOST_OPERANDS];
  gboolean is_turned; /* a comparison that was written with > */
  gboolean has_names;
  int height, n_terms;
  Span place;
};

typedef struct {
  const char *text;
  const Statements *statements;
  Mistake *mistake;
  gboolean is_flow;
  GPtrArray *names;     /* in the order of their statements, and then as they were met */
  GHashTable *spelled;  /* those by their spelling, and variables by words such as "xnew" */
  GPtrArray *variables; /* among the names */
  GPtrArray *trees;
} Syntax;

gboolean syntax_init(Syntax *syntax, const char *text, const Statements *statements,
                     Mistake *mistake);
void syntax_clear(Syntax *syntax);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Syntax, syntax_clear)

static inline Name *syntax_find(const Syntax *syntax, const char *spelling) {
  return g_hash_table_lookup(syntax->spelled, spelling);
}

static inline Name *syntax_find_variable(const Syntax *syntax, char letter) {
  Name *name = syntax_find(syntax, (const char[]){letter, 0});
  return name && name->kind == NAME_VARIABLE ? name : NULL;
}

Name *syntax_add_name(Syntax *syntax, const char *spelling, NameKind kind);

/* NULL after a mistake. */
const Tree *syntax_add_tree(Syntax *syntax, Tree tree);
Name *syntax_add_variable(Syntax *syntax, const char *spelling, Span place);

/* Whether it is given as a number, or not at all. */
static inline gboolean name_is_constant(const Name *name) {
  return name->kind == NAME_VALUE && (!name->tree || !name->tree->has_names);
}
