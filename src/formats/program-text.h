/* Values as programs and typesetters write them, put the way that the readers take them. */
#pragma once

#include <glib.h>

/* Without comments, types and captions, and with "=" for other ways to assign. Lines keep their
 * numbers, up to one that holds several rows. */
char *program_text_plain(const char *text);
