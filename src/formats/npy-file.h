/* NumPy's array format, version 1.0, top row first. */
#pragma once

#include "engine/counts.h"
#include "formats/output.h"
#include "systems/automaton.h"

/* Counts may come in bands: a header for the whole, and then each band's rows. */
void npy_write_counts_header(Output *output, int rows, int columns);
void npy_write_counts(Output *output, const Counts *counts);

void npy_write_cells(Output *output, const Cells *cells);
