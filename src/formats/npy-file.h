/* NumPy's array format, version 1.0, top row first. */
#pragma once

#include "formats/output.h"
#include "render/run.h"

/* For the top band, takes the room for the whole array. */
gboolean npy_reserve(Output *output, Run *run, GError **error);

/* Writes the run's band of its array. Before the top band comes the header for the whole. */
gboolean npy_write_band(Output *output, Run *run, GError **error);
