/* Shows how a formula was understood. */
#pragma once

#include "formula/syntax.h"

/* A line for each equation and helper, with a sign in every product. It reads back as the same
 * formula, but for the values of its constants. */
char *syntax_print(const Syntax *syntax);
