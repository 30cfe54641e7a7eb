/* ffmpeg as a child process, started without a shell. */
#pragma once

#include "base/progress.h"

/* The names by which it knows the files that it is given. */
#define FFMPEG_FILE "/dev/fd/3"
#define FFMPEG_SECOND_FILE "/dev/fd/4"
#define FFMPEG_THIRD_FILE "/dev/fd/5"

typedef struct Ffmpeg Ffmpeg;

gboolean ffmpeg_is_installed(void);

/* The NULL-terminated names of the encoders that it was built with; NULL if it does not tell. */
GStrv ffmpeg_list_encoders(void);

/* `arguments` has spaces between them. `files` are open descriptors, and stay the caller's.
 * `written` is what errors call the place that it writes to. `progress` may be NULL, and must
 * outlast it. */
Ffmpeg *ffmpeg_start(const char *arguments, const int *files, int n_files, const char *written,
                     const Progress *progress, GError **error);

/* Kills it, unless it has finished. */
void ffmpeg_free(Ffmpeg *ffmpeg);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ffmpeg, ffmpeg_free)

/* To its standard input. If these fail, the error has its own last words. */
gboolean ffmpeg_send(Ffmpeg *ffmpeg, const guint8 *data, gsize size, GError **error);
gboolean ffmpeg_finish(Ffmpeg *ffmpeg, GError **error);
