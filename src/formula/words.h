/* What a word in a right side stands for. One that nothing defines may be a product: "bxy". */
#pragma once

#include "formula/functions.h"
#include "formula/syntax.h"

typedef enum {
  WORD_NAME,
  WORD_ARGUMENT,
  WORD_FUNCTION,
  WORD_UNKNOWN,
} WordKind;

typedef struct {
  WordKind kind;
  const char *end;
  Name *name;
  int steps; /* of a variable: 1 for its new value, and negative for earlier ones */
  int argument;
  const Function *function;
} Word;

gboolean word_begins(const char *at);

/* The word at `at`, or its first factor. `at` is in the body of `statement`. */
Word word_read(const Syntax *syntax, const Statement *statement, const char *at);

/* Whether it is one letter, perhaps with a number or an index. */
gboolean name_is_letter(const char *spelling);
