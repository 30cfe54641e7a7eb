/* Opening a file of any kind that we read. The content decides which, not the name. */
#pragma once

#include "formats/checkpoint.h"
#include "formats/entry.h"
#include "formats/palette-file.h"
#include "motion/animation.h"
#include "scene/settings.h"

typedef struct {
  char *label;        /* what messages call it */
  GPtrArray *entries; /* of Entry; none in a palette or in values */
  /* As values.h has them; or NULL. One row of three numbers may be these and a palette too. */
  GArray *values;
  char *understood;          /* a line that says what a text was taken for; or NULL */
  gboolean is_informal;      /* it had no mark of its kind, so that line is worth telling */
  gboolean has_only_figures; /* its kind need not give colors */
  gboolean is_deep;          /* it is a PNG file of 16 bits */
  PaletteFile palette;       /* its colors are NULL unless this is a palette file */
  Checkpoint *checkpoint;    /* or NULL */
  Animation *animation;      /* or NULL */
  GPtrArray *warnings;       /* of strings */
} Source;

/* Errors and warnings begin with the file's name. */
Source *source_open(const char *path, GError **error);
Source *source_parse(GBytes *bytes, const char *label, GError **error);
void source_free(Source *source);

/* For a picture that would not open: whether it is of a kind, or has a part, that holds scenes. */
gboolean source_is_meant_as_scene(GBytes *bytes);

/* For readers. Takes `scene`, which is NULL after a failure. */
gboolean source_add_scene(Source *source, Scene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Source, source_free)

/* `current` with the source's values: see values_apply(). It sets what was understood. */
Scene *source_apply_values(Source *source, const Scene *current, gboolean may_switch,
                           GError **error);

/* The entry `name`, or if that is NULL the first that is not broken; and a copy of its scene. */
const Entry *source_entry(const Source *source, const char *name, GError **error);
Scene *source_scene(const Source *source, const char *name, GError **error);

/* Gives `scene`, which is one of the source's, the colors of `look` unless it came with its own. */
void source_lend_colors(const Source *source, Scene *scene, const Scene *look);

/* Adds the settings that give a scene the palette file's name and colors. */
gboolean source_add_palette(const Source *source, GArray *settings, GError **error);

/* The scene in one of our own files, and its animation or NULL. `problem` receives why it cannot be
 * read, or else why writing it again would lose a part of it, or else NULL. */
Scene *source_load(const char *path, Animation **animation, char **problem);

Checkpoint *source_open_checkpoint(const char *path, GError **error);
gboolean source_save_scene(const Scene *scene, const char *path, GError **error);

/* The same with an animation, unless that is NULL. */
gboolean source_save(const Scene *scene, const Animation *animation, const char *path,
                     GError **error);

/* Saves it as STEM-NUMBER.stipple, with the first number after `*number` that is free, and returns
 * the path. It never replaces a file. */
char *source_save_new(const Scene *scene, const Animation *animation, const char *folder,
                      const char *stem, int *number, GError **error);
