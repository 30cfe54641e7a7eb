/* NumPy's array format, version 1.0, top row first. */
#pragma once

#include "formats/output.h"
#include "render/run.h"

/* Writes the run's band of its array. Before the top band comes the header for the whole. */
void npy_write_band(Output *output, Run *run);
