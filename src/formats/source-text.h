/* Telling apart the kinds of text that we read. */
#pragma once

#include "formats/source.h"

/* From the result of text_decode(). */
gboolean source_read_text(Source *source, const char *text, GError **error);
