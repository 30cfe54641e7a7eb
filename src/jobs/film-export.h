/* From an animation to a video, which replaces its file whole or not at all, or to numbered PNG
 * files. Those that are there already, and of the same animation, are not made again. */
#pragma once

#include "formats/video-file.h"
#include "motion/animation.h"

/* The videos are in the order of their VideoKind. */
typedef enum { FILM_MP4, FILM_WEBM, FILM_GIF, FILM_FRAMES, FILM_SCENE } FilmKind;

/* Without its dot. */
const char *film_ending(FilmKind kind);

/* By the ending. A PNG file's name must have a place for the number. */
gboolean film_find_kind(const char *path, FilmKind *kind, GError **error);

/* `path`, which ends in .png, with a place for the number unless it has one. */
char *film_frames_pattern(const char *path);

/* The file of that frame, counted from 1. */
char *film_frame_path(const char *pattern, int number);

/* Whether any of its frames has no background. */
gboolean film_is_transparent(const Scene *scene, const Animation *animation);

typedef struct {
  const char *path;
  int first, last; /* the frames to make, from 1; zeros for all */
  gsize memory;    /* or 0 for the default budget */
  Progress progress;
} FilmExport;

/* What can be refused before any work. A ready loop is one of `scene`, whose page all frames have.
 */
gboolean film_export_check(const Scene *scene, const Animation *animation, FilmKind kind,
                           GError **error);

gboolean export_film(const Scene *scene, const Animation *animation, const FilmExport *export,
                     GError **error);
