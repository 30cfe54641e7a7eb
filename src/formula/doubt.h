/* What is allowed in a formula, but is often not what was meant. */
#pragma once

#include "formula/syntax.h"

/* The first such thing, in words; or NULL. */
char *syntax_doubt(const Syntax *syntax);
