/* A table of affine maps, with or without a header, labels and weights. */
#pragma once

#include "formats/table.h"
#include "scene/scene.h"

/* Whether it is meant as one: several of its rows, or its columns, are as long as a map. */
gboolean ifs_table_matches(const GArray *table);

Scene *ifs_table_read(const GArray *table, GPtrArray *warnings, GError **error);
