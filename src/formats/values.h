/* Values that name no system, and so are for the current one: "a = 1.6, b = -0.6", a header over a
 * row, or just the numbers in their order. */
#pragma once

#include "formats/table.h"
#include "scene/settings.h"

/* Of Setting. One whose key is empty stands for the next of the system's coefficients. NULL if the
 * table is no list of values. If its label names a system, so does a setting. */
GArray *values_of_table(const GArray *table);

/* The same for one row under a header of keys, which may have titles above it, remarks beside it,
 * or cells that are no numbers. */
GArray *values_of_sheet(const char *text);

/* `current` with those values. With `may_switch`, keys that only one other system has lead to that
 * system. `understood` receives a line that says what was set. */
Scene *values_apply(const GArray *values, const Scene *current, gboolean may_switch,
                    char **understood, GError **error);
