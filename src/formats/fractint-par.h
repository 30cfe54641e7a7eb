/* Fractint's .par files: named entries of key=value commands, each of which describes a picture. */
#pragma once

#include "formats/entry.h"

gboolean fractint_par_matches(const char *text);

/* Adds every entry. One of a type that we do not draw has that as its problem. */
gboolean fractint_par_read(const char *text, GPtrArray *entries, GError **error);
