/* Divides a text, as a Notation has it, into statements. */
#pragma once

#include "formula/heads.h"

typedef struct {
  GArray *all; /* of Statement */
  Indexing indexing;
} Statements;

gboolean statements_init(Statements *statements, const char *text, Mistake *mistake);
void statements_clear(Statements *statements);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Statements, statements_clear)
