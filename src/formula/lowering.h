/* Turns trees into a graph, with helpers and functions written out. */
#pragma once

#include "formula/syntax.h"

/* Each name that the tree needs must have its `node` already, or a tree of its own. These give
 * NO_NODE after a mistake. */
int lower_tree(const Syntax *syntax, Graph *graph, const Tree *tree);

/* The right side of a variable or a helper. */
int lower_name(const Syntax *syntax, Graph *graph, Name *name);
