/* Shows how a formula was understood. */
#pragma once

#include "formula/syntax.h"

/* A line for each equation and helper, with a sign in every product. With the constants that
 * the formula states, it reads back as the same. */
char *syntax_print(const Syntax *syntax);
