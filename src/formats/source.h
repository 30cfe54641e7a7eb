/* Opening a file of any kind that we read. The content decides which, not the name. */
#pragma once

#include "formats/checkpoint.h"
#include "formats/entry.h"
#include "formats/palette-file.h"
#include "scene/settings.h"

typedef struct {
  char *label;            /* what messages call it */
  GPtrArray *entries;     /* of Entry; none in a palette file */
  gboolean has_names;     /* the entries are a collection to choose from */
  PaletteFile palette;    /* its colors are NULL unless this is a palette file */
  Checkpoint *checkpoint; /* or NULL */
  GPtrArray *warnings;    /* of strings */
} Source;

/* Errors and warnings begin with the file's name. */
Source *source_open(const char *path, GError **error);
Source *source_parse(GBytes *bytes, const char *label, GError **error);
void source_free(Source *source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Source, source_free)

/* A copy of the entry `name`, or if that is NULL of the first that is not broken. */
Scene *source_scene(const Source *source, const char *name, GError **error);

/* Adds the settings that give a scene the palette file's name and colors. */
gboolean source_add_palette(const Source *source, GArray *settings, GError **error);

Checkpoint *source_open_checkpoint(const char *path, GError **error);
gboolean source_save_scene(const Scene *scene, const char *path, GError **error);

/* Saves it as STEM-NUMBER.stipple, with the first number after `*number` that is free, and returns
 * the path. It never replaces a file. */
char *source_save_new_scene(const Scene *scene, const char *folder, const char *stem, int *number,
                            GError **error);
