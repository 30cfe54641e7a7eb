/* Values as programs and typesetters write them, put the way that the readers take them. */
#pragma once

#include <glib.h>

/* Without comments, types and captions, and with "=" for other ways to assign. Lines keep their
 * numbers, up to one that holds several rows. */
char *program_text_plain(const char *text);

/* Replaces every match of `pattern` in `*text`. Case does not matter, and ^ and $ go by lines. */
void text_rewrite(char **text, const char *pattern, const char *replacement);
