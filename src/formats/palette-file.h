/* Palettes from Fractint (.map) and GIMP (.gpl, .ggr). */
#pragma once

#include <glib.h>

typedef struct {
  char *name;   /* NULL if the file gives none */
  char *colors; /* as the `colors` key takes them */
} PaletteFile;

gboolean palette_file_matches(const char *text);
gboolean palette_file_read(const char *text, PaletteFile *palette, GError **error);
void palette_file_clear(PaletteFile *palette);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PaletteFile, palette_file_clear)
