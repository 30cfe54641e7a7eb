#include "formats/output.h"

#include "base/error.h"
#include "base/folders.h"
#include "formats/inherit.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/statvfs.h>

enum { BUFFER_BYTES = 1 << 16, WAIT_MILLISECONDS = 20 };

struct Output {
  char *path;      /* as the user named it */
  char *target;    /* with links followed */
  char *temporary; /* NULL while the file has no name */
  const Progress *progress;
  gboolean is_in_place, is_finished;
  int descriptor;
  int failure; /* an errno */
  gsize buffered;
  char buffer[BUFFER_BYTES];
};

static gboolean report(const char *path, int code, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  const gboolean is_for_callers = code == ECANCELED || code == EEXIST;
  g_set_error(error, is_for_callers ? G_IO_ERROR : STIPPLE_ERROR,
              is_for_callers ? (int)g_io_error_from_errno(code) : STIPPLE_ERROR_FAILED,
              _("cannot write %s: %s"), name, g_strerror(code));
  return FALSE;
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

/* It never blocks, so that a pipe which nobody reads can be given up. */
static int open_in_place(const Output *output, gboolean is_pipe) {
  for (; !progress_is_cancelled(output->progress); poll(NULL, 0, WAIT_MILLISECONDS)) {
    const int descriptor = open(output->path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor >= 0 || errno != ENXIO || !is_pipe)
      return descriptor;
  }
  errno = ECANCELED;
  return -1;
}

/* In a sticky folder such as /tmp, only a file's or the folder's owner may replace it. */
static gboolean is_held_by_folder(const char *path, const struct stat *file) {
  g_autofree char *name = g_path_get_dirname(path);
  struct stat folder;
  const uid_t user = geteuid();
  return stat(name, &folder) == 0 && (folder.st_mode & S_ISVTX) && user != 0 &&
         user != file->st_uid && user != folder.st_uid;
}

static int open_descriptor(Output *output) {
  struct stat old;
  if (stat(output->path, &old) != 0)
    return errno == ENOENT ? open_temporary(output) : -1;
  /* A pipe or a device has no old content to protect, and must not be replaced. */
  output->is_in_place = !S_ISREG(old.st_mode);
  if (output->is_in_place)
    return open_in_place(output, S_ISFIFO(old.st_mode));
  if (g_access(output->target, W_OK) != 0)
    return -1;
  if (is_held_by_folder(output->target, &old)) {
    errno = EPERM;
    return -1;
  }
  const int descriptor = open_temporary(output);
  if (descriptor >= 0)
    inherit_attributes(descriptor, output->target, &old);
  return descriptor;
}

/* Takes `target`. */
static Output *output_new(const char *path, char *target, const Progress *progress,
                          int (*open_file)(Output *), GError **error) {
  g_autoptr(Output) output = g_new0(Output, 1);
  output->path = g_strdup(path);
  output->target = target;
  output->progress = progress;
  output->descriptor = open_file(output);
  if (output->descriptor < 0)
    output->failure = errno;
  return output_reserve(output, 1, error) ? g_steal_pointer(&output) : NULL;
}

Output *output_open(const char *path, const Progress *progress, GError **error) {
  return output_new(path, follow_links(path), progress, open_descriptor, error);
}

Output *output_open_new(const char *folder, GError **error) {
  return output_new(folder, g_build_filename(folder, "new", NULL), NULL, open_temporary, error);
}

void output_free(Output *output) {
  if (output->descriptor >= 0)
    close(output->descriptor);
  if (output->temporary)
    g_unlink(output->temporary);
  g_free(output->temporary);
  g_free(output->target);
  g_free(output->path);
  g_free(output);
}

int output_descriptor(const Output *output) {
  return output->descriptor;
}

const char *output_path(const Output *output) {
  return output->path;
}

gboolean output_check(const Output *output, GError **error) {
  return !output->failure || report(output->path, output->failure, error);
}

gboolean output_reserve(Output *output, guint64 size, GError **error) {
  if (output->failure || output->is_in_place)
    return output_check(output, error);
  struct rlimit limit;
  struct statvfs disk;
  if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur)
    output->failure = EFBIG;
  else if (fallocate(output->descriptor, FALLOC_FL_KEEP_SIZE, 0, (off_t)size) == 0)
    return TRUE;
  else if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG)
    output->failure = errno;
  /* A file system that cannot set room aside can still tell how much there is. */
  else if (fstatvfs(output->descriptor, &disk) == 0 && disk.f_blocks > 0 &&
           size > (guint64)disk.f_bfree * disk.f_frsize)
    output->failure = ENOSPC;
  return output_check(output, error);
}

static void flush(Output *output) {
  for (gsize done = 0; !output->failure && done < output->buffered;) {
    if (progress_is_cancelled(output->progress)) {
      output->failure = ECANCELED;
      break;
    }
    const ssize_t written =
        write(output->descriptor, output->buffer + done, output->buffered - done);
    if (written >= 0)
      done += written;
    else if (errno == EAGAIN)
      poll(&(struct pollfd){output->descriptor, POLLOUT}, 1, WAIT_MILLISECONDS);
    else if (errno != EINTR)
      output->failure = errno;
  }
  output->buffered = 0;
}

gboolean output_write(Output *output, gconstpointer data, gsize size) {
  for (gsize done = 0; !output->failure && done < size;) {
    const gsize part = MIN(size - done, BUFFER_BYTES - output->buffered);
    memcpy(output->buffer + output->buffered, (const char *)data + done, part);
    output->buffered += part;
    done += part;
    if (output->buffered == BUFFER_BYTES)
      flush(output);
  }
  return !output->failure;
}

gboolean output_print(Output *output, const char *text) {
  return output_write(output, text, strlen(text));
}

gboolean output_finish(Output *output, GError **error) {
  flush(output);
  if (!output->failure && !output->is_finished && !output->is_in_place &&
      fsync(output->descriptor) != 0)
    output->failure = errno;
  output->is_finished = TRUE;
  return output_check(output, error);
}

/* Gives the open file one more name, which must be new. FALSE sets errno. */
static gboolean add_name(const Output *output, const char *path) {
  g_autofree char *nameless = g_strdup_printf("/proc/self/fd/%d", output->descriptor);
  return linkat(AT_FDCWD, output->temporary ? output->temporary : nameless, AT_FDCWD, path,
                AT_SYMLINK_FOLLOW) == 0;
}

/* FALSE sets errno. */
static gboolean rename_to(Output *output, const char *path) {
  if (!output->temporary) {
    g_autofree char *name = temporary_name(output);
    if (!add_name(output, name))
      return FALSE;
    output->temporary = g_steal_pointer(&name);
  }
  if (g_rename(output->temporary, path) != 0)
    return FALSE;
  g_clear_pointer(&output->temporary, g_free);
  return TRUE;
}

gboolean output_commit(Output *output, GError **error) {
  return output_finish(output, error) &&
         (output->is_in_place || (rename_to(output, output->target) && sync_name(output->target)) ||
          report(output->path, errno, error));
}

/* For a file system without links, such as a memory stick's. FALSE sets errno. */
static gboolean replace_placeholder(Output *output, const char *path) {
  const int placeholder = open(path, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
  return placeholder >= 0 && close(placeholder) == 0 && rename_to(output, path);
}

gboolean output_commit_new(Output *output, const char *path, GError **error) {
  if (!output_finish(output, error))
    return FALSE;
  const gboolean is_named =
      add_name(output, path) || (errno != EEXIST && replace_placeholder(output, path));
  return (is_named && sync_name(path)) || report(path, errno, error);
}
