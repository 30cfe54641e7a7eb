/* Colors in a spreadsheet with columns for red, green and blue, in any order and among others. */
#pragma once

#include "formats/sheet.h"

gboolean color_sheet_is_header(char *const *headings);

/* Appends to `colors`, as 0xRRGGBBAA. */
gboolean color_sheet_read(const Sheet *sheet, GArray *colors, GPtrArray *warnings, GError **error);
