/* Names as people type them. */
#pragma once

#include <glib.h>

/* Only its letters and digits, in lower case and without accents: "Hénon map" gives "henonmap". */
char *name_fold(const char *name);

/* Whether they are the same once folded, and not empty. */
gboolean names_match(const char *typed, const char *name);

/* In lower case, with - for _ and spaces, names for Greek letters, and no mark of a subscript. */
char *name_as_key(const char *typed);

/* Whether `word` is one of `words`, which have spaces between them. */
gboolean is_one_of(const char *word, const char *words);

/* As name_as_key() spells letters, but with its capitals. `name` is UTF-8. */
char *name_spelled_out(const char *name);
