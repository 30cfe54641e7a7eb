/* Greek letters, and their names as LaTeX spells them: "sigma", "Omega". */
#pragma once

#include <glib.h>

/* NULL for any other character. */
const char *greek_name(gunichar letter);

/* The letter that the first `length` bytes name, or 0. */
gunichar greek_letter(const char *name, gsize length);
