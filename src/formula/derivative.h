/* The rules of differentiation. */
#pragma once

#include "formula/graph.h"

/* Fills in the derivatives of the `n` results by that coordinate. A jump has none, and counts as
 * flat. */
void graph_differentiate(Graph *graph, const int *results, int n, int coordinate, int *slopes);
