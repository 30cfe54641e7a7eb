/* Palettes from Fractint (.map), GIMP (.gpl, .ggr) and Paint Shop Pro (.pal), and lists of colors.
 */
#pragma once

#include "formats/sheet.h"

typedef struct {
  char *name;   /* NULL if the file gives none */
  char *colors; /* as the `colors` key takes them */
  int n_colors;
} PaletteFile;

/* Whether its first line names its format; whether it begins with a row of red, green and blue; and
 * whether either holds, or it looks like such a row with a typo. */
gboolean palette_file_has_header(const char *text);
gboolean palette_file_has_rows(const char *text);
gboolean palette_file_matches(const char *text);

gboolean palette_file_read(const char *text, PaletteFile *palette, GPtrArray *warnings,
                           GError **error);

/* For a text that color-list.h matches. */
gboolean palette_file_read_list(const char *text, PaletteFile *palette, GError **error);
gboolean palette_file_read_sheet(const Sheet *sheet, PaletteFile *palette, GPtrArray *warnings,
                                 GError **error);

void palette_file_clear(PaletteFile *palette);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PaletteFile, palette_file_clear)
