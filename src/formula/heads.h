/* What the left side of a statement defines. */
#pragma once

#include "formula/mistake.h"

typedef enum {
  HEAD_NAME,     /* a = */
  HEAD_FUNCTION, /* f(u, v) = */
  HEAD_INDEXED,  /* r_n = */
  HEAD_NEXT,     /* x' = */
  HEAD_RATE,     /* dx/dt = */
} HeadKind;

typedef struct {
  HeadKind kind;
  char *name;      /* as name_spell() gives it */
  char *word;      /* the whole left side, if that is one word such as "xnew"; else NULL */
  GStrv arguments; /* of a function */
  Span head, body;
  Span modulus; /* the "mod 1" after a list of bodies; or empty */
} Statement;

/* How the text numbers the steps of a map. */
typedef struct {
  char letter;            /* the n of x_{n+1}; or 0 */
  int next;               /* the 1 of it; 0 where x_n is made from x_{n-1} */
  gboolean is_flat;       /* xn+1, as it comes from a web page */
  gboolean is_unenclosed; /* that, or x_n+1 */
} Indexing;

/* Fills in what the statement's `head` says, and `indexing` if it has an index. */
gboolean head_read(Statement *statement, const char *text, Indexing *indexing, Mistake *mistake);

/* The one spelling of a name: without braces, and with a Greek letter for its name. */
char *name_spell(const char *typed, gsize length);
