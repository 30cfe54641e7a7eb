/* Fractint's .ifs files: named entries of affine maps. */
#pragma once

#include "formats/entry.h"

gboolean fractint_matches(const char *text);

/* Adds every entry, a broken one with its problem in place of a scene. */
gboolean fractint_read(const char *text, GPtrArray *entries, GError **error);
