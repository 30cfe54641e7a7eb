/* Writing a file all or nothing: until the commit, the old one stays as it is. */
#pragma once

#include <glib.h>

typedef struct Output Output;

Output *output_open(const char *path, GError **error);

/* Without a commit, nothing is left behind. */
void output_free(Output *output);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Output, output_free)

/* A failure is remembered, and reported by output_finish(). */
gboolean output_write(Output *output, gconstpointer data, gsize size);
gboolean output_print(Output *output, const char *text);

/* Gets all data onto the disk. After it, a commit is only a rename. */
gboolean output_finish(Output *output, GError **error);
gboolean output_commit(Output *output, GError **error);
