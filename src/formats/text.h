/* Text files as people keep them. */
#pragma once

#include <glib.h>

enum { TEXT_MAX_BYTES = 8 << 20 };

/* UTF-8 with \n line ends, from UTF-8, UTF-16 or UTF-32 with or without a byte order mark, or
 * Windows-1252, with any line ends. It stops at Ctrl-Z. */
char *text_decode(GBytes *bytes, GError **error);

/* Steps through `*rest`, which it alters. NULL after the last line. */
char *text_next_line(char **rest);

/* The numbers at the start of `line`, with white space or commas between them. Commas within
 * numbers are decimal marks if white space alone divides the line. Returns how many there are,
 * and stores the first `most`. `rest`, unless NULL, receives what follows them. */
int text_numbers(const char *line, double *numbers, int most, const char **rest);

/* With ASCII for typographic spaces, dashes, fractions and wide characters, and without invisible
 * ones. */
char *text_plain(const char *text);

/* Turns the decimal commas of a line into points. It has none if it has a decimal point, or if a
 * comma alone divides two numbers, as in "1,2,3" and "1,-2". */
void text_point_decimals(char *line);

/* Replaces every match of `pattern` in `*text`. Case does not matter, and ^ and $ go by lines. */
void text_rewrite(char **text, const char *pattern, const char *replacement);
