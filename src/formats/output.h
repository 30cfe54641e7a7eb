/* Writing a file all or nothing: until the commit, the old one stays as it is. */
#pragma once

#include "base/progress.h"

typedef struct Output Output;

/* Fails if the commit is bound to. Once `progress` is cancelled, writing fails, and so does waiting
 * for a pipe. It may be NULL, and must outlast the output. */
Output *output_open(const char *path, const Progress *progress, GError **error);

/* For a file in `folder` that gets its name from output_commit_new(). */
Output *output_open_new(const char *folder, GError **error);

/* Without a commit, nothing is left behind. */
void output_free(Output *output);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Output, output_free)

/* Takes the room on the disk for a file of `size` bytes, before the work that fills it. */
gboolean output_reserve(Output *output, guint64 size, GError **error);

/* A failure is remembered, and reported by those below. */
gboolean output_write(Output *output, gconstpointer data, gsize size);
gboolean output_print(Output *output, const char *text);

/* For another program to write the file, in place of those two. It stays the output's own. */
int output_descriptor(const Output *output);

/* As the user named it. */
const char *output_path(const Output *output);

/* Whether all has gone well so far. */
gboolean output_check(const Output *output, GError **error);

/* Gets all data onto the disk. After it, a commit is only a rename. */
gboolean output_finish(Output *output, GError **error);
gboolean output_commit(Output *output, GError **error);

/* Names the file `path`, unless anything has that name, even if another process is just then giving
 * it. That fails with G_IO_ERROR_EXISTS, and another name can be tried. */
gboolean output_commit_new(Output *output, const char *path, GError **error);
