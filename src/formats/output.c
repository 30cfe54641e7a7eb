#include "formats/output.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdio.h>

struct Output {
  char *path;      /* as the user named it */
  char *target;    /* with links followed */
  char *temporary; /* NULL while the file has no name */
  gboolean is_in_place, is_finished;
  FILE *stream;
  int failure; /* an errno */
};

static gboolean report(const Output *output, int code, GError **error) {
  g_autofree char *name = g_filename_display_name(output->path);
  return fail(error, STIPPLE_ERROR_FAILED, _("cannot write %s: %s"), name, g_strerror(code));
}

/* Unlike realpath(), this follows a link to a file that does not exist yet. */
static char *follow_links(const char *path) {
  char *target = g_strdup(path);
  for (int depth = 0; depth < 40; depth++) {
    g_autofree char *link = g_file_read_link(target, NULL);
    if (!link)
      break;
    g_autofree char *folder = g_path_get_dirname(target);
    g_free(target);
    target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
  }
  return target;
}

static char *temporary_name(const Output *output) {
  g_autofree char *folder = g_path_get_dirname(output->target);
  g_autofree char *unique = g_uuid_string_random();
  return g_strdup_printf("%s/.stipple-%s.part", folder, unique);
}

/* A file without a name leaves no litter even if the program is killed. */
static int open_temporary(Output *output) {
  g_autofree char *folder = g_path_get_dirname(output->target);
  const int nameless = g_file_test("/proc/self/fd", G_FILE_TEST_IS_DIR)
                           ? open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)
                           : -1;
  if (nameless >= 0)
    return nameless;
  output->temporary = temporary_name(output);
  return open(output->temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
}

static int open_descriptor(Output *output) {
  struct stat old;
  if (stat(output->path, &old) != 0)
    return errno == ENOENT ? open_temporary(output) : -1;
  /* A pipe or a device has no old content to protect, and must not be replaced. */
  output->is_in_place = !S_ISREG(old.st_mode);
  if (output->is_in_place)
    return open(output->path, O_WRONLY | O_CLOEXEC);
  if (g_access(output->target, W_OK) != 0)
    return -1;
  const int descriptor = open_temporary(output);
  /* Not every file system or user may keep these, and the picture matters more. */
  if (descriptor >= 0 &&
      (fchown(descriptor, old.st_uid, old.st_gid) | fchmod(descriptor, old.st_mode & 0777)) != 0)
    g_debug("%s changes its owner or permissions", output->path);
  return descriptor;
}

Output *output_open(const char *path, GError **error) {
  g_autoptr(Output) output = g_new0(Output, 1);
  output->path = g_strdup(path);
  output->target = follow_links(path);
  const int descriptor = open_descriptor(output);
  output->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
  if (!output->stream) {
    report(output, errno, error);
    return NULL;
  }
  return g_steal_pointer(&output);
}

void output_free(Output *output) {
  if (output->stream)
    fclose(output->stream);
  if (output->temporary)
    g_unlink(output->temporary);
  g_free(output->temporary);
  g_free(output->target);
  g_free(output->path);
  g_free(output);
}

gboolean output_write(Output *output, gconstpointer data, gsize size) {
  if (!output->failure && size > 0 && fwrite(data, 1, size, output->stream) != size)
    output->failure = errno;
  return !output->failure;
}

gboolean output_print(Output *output, const char *text) {
  return output_write(output, text, strlen(text));
}

gboolean output_finish(Output *output, GError **error) {
  if (!output->failure && !output->is_finished &&
      (fflush(output->stream) != 0 || (!output->is_in_place && fsync(fileno(output->stream)) != 0)))
    output->failure = errno;
  output->is_finished = TRUE;
  return !output->failure || report(output, output->failure, error);
}

gboolean output_commit(Output *output, GError **error) {
  if (!output_finish(output, error))
    return FALSE;
  if (output->is_in_place)
    return TRUE;
  if (!output->temporary) {
    g_autofree char *nameless = g_strdup_printf("/proc/self/fd/%d", fileno(output->stream));
    output->temporary = temporary_name(output);
    if (linkat(AT_FDCWD, nameless, AT_FDCWD, output->temporary, AT_SYMLINK_FOLLOW) != 0)
      return report(output, errno, error);
  }
  if (g_rename(output->temporary, output->target) != 0)
    return report(output, errno, error);
  g_clear_pointer(&output->temporary, g_free);
  return TRUE;
}
