/* Each save replaces the file itself, so the lock is on a hidden one beside it. That works across
 * the machines that share a folder. One that a killed process left behind holds nobody up. */
#include "formats/file-lock.h"

#include "base/error.h"
#include "base/folders.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

struct FileLock {
  char *path;
  int descriptor; /* or -1 */
};

/* A checksum, since the file's own name may be as long as names can be. */
static char *lock_path(const char *path) {
  g_autofree char *target = follow_links(path);
  g_autofree char *folder = g_path_get_dirname(target), *name = g_path_get_basename(target);
  g_autofree char *sum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, name, -1);
  return g_strdup_printf("%s/.stipple-%.16s.lock", folder, sum);
}

/* The last holder may have removed the file between our opening and our locking it. */
static gboolean is_still_named(const FileLock *lock) {
  struct stat held, named;
  return fstat(lock->descriptor, &held) == 0 && stat(lock->path, &named) == 0 &&
         held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

/* FALSE if another process has it. */
static gboolean take(FileLock *lock) {
  const int flags = O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK;
  while (TRUE) {
    lock->descriptor = open(lock->path, O_RDWR | O_CREAT | flags, 0666);
    if (lock->descriptor < 0) /* it may be another user's */
      lock->descriptor = open(lock->path, O_RDONLY | flags);
    /* A folder that cannot be written is reported by whoever writes there. */
    if (lock->descriptor < 0)
      return TRUE;
    const gboolean is_locked = flock(lock->descriptor, LOCK_EX | LOCK_NB) == 0;
    if (is_locked ? is_still_named(lock) : errno != EWOULDBLOCK)
      return TRUE;
    close(lock->descriptor);
    lock->descriptor = -1;
    if (!is_locked)
      return FALSE;
  }
}

FileLock *file_lock_take(const char *path, GError **error) {
  g_autoptr(FileLock) lock = g_new(FileLock, 1);
  lock->path = lock_path(path);
  if (take(lock))
    return g_steal_pointer(&lock);
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
              _("%s is in use by another run: give each run, and each shard, a file of its own"),
              name);
  return NULL;
}

void file_lock_release(FileLock *lock) {
  if (lock->descriptor >= 0) {
    g_unlink(lock->path);
    close(lock->descriptor);
  }
  g_free(lock->path);
  g_free(lock);
}
