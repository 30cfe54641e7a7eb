/* Reads a right side. */
#pragma once

#include "formula/syntax.h"

/* Adds the constants that it meets to the names. NULL after a mistake. */
const Tree *parse_body(Syntax *syntax, const Statement *statement);
