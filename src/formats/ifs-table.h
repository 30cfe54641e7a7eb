/* A table of affine maps, with or without a header, labels and weights. */
#pragma once

#include "formats/table.h"
#include "scene/scene.h"

/* Whether it has rows named a to f, and so a column for each map; and whether several of its rows
 * are as long as a map. */
gboolean ifs_table_has_named_rows(const GArray *table);
gboolean ifs_table_has_long_rows(const GArray *table);

/* `text` is what the table was parsed from. Its formulas may say what the letters mean. */
Scene *ifs_table_read(const GArray *table, const char *text, GPtrArray *warnings, GError **error);
