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
  gboolean is_shared;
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

static void open_lock(FileLock *lock) {
  const int flags = O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK;
  lock->descriptor = open(lock->path, O_RDWR | O_CREAT | O_EXCL | flags, 0666);
  /* Whatever the umask, other users must be able to write it: NFS locks no other file for them. */
  if (lock->descriptor >= 0)
    fchmod(lock->descriptor, 0666);
  if (lock->descriptor < 0)
    lock->descriptor = open(lock->path, O_RDWR | flags);
  if (lock->descriptor < 0 && errno == ENOENT) /* its holder has just removed it */
    lock->descriptor = open(lock->path, O_RDWR | O_CREAT | flags, 0666);
  if (lock->descriptor < 0)
    lock->descriptor = open(lock->path, O_RDONLY | flags);
}

typedef enum { LOCK_TAKEN, LOCK_HELD_BY_OTHERS, LOCK_UNSUPPORTED } LockResult;

static LockResult try_lock(int descriptor, int kind) {
  if (flock(descriptor, kind | LOCK_NB) == 0)
    return LOCK_TAKEN;
  return errno == EWOULDBLOCK ? LOCK_HELD_BY_OTHERS : LOCK_UNSUPPORTED;
}

/* NFS gives only a shared lock on a file that is open only for reading. That still shows whether
 * anybody has the exclusive one, and keeps them from taking it. */
static LockResult lock_alone(int descriptor) {
  const LockResult result = try_lock(descriptor, LOCK_EX);
  return result == LOCK_UNSUPPORTED ? try_lock(descriptor, LOCK_SH) : result;
}

/* The first to come writes its key into the file, and all then hold the shared lock. */
static LockResult lock_with_key(int descriptor, const char *key) {
  const gssize length = (gssize)strlen(key);
  const LockResult first = try_lock(descriptor, LOCK_EX);
  if (first == LOCK_UNSUPPORTED ||
      (first == LOCK_TAKEN && pwrite(descriptor, key, length, 0) != length) ||
      flock(descriptor, LOCK_SH) != 0)
    return LOCK_UNSUPPORTED;
  g_autofree char *found = g_malloc0(length + 1);
  return pread(descriptor, found, length, 0) == length && strcmp(found, key) == 0
             ? LOCK_TAKEN
             : LOCK_HELD_BY_OTHERS;
}

/* NULL if other processes have it. `key` is NULL for a lock that is not shared. */
static FileLock *take(const char *path, const char *key) {
  g_autoptr(FileLock) lock = g_new(FileLock, 1);
  *lock = (FileLock){lock_path(path), .is_shared = key != NULL};
  while (TRUE) {
    open_lock(lock);
    /* A folder that cannot be written is reported by whoever writes there. */
    if (lock->descriptor < 0)
      return g_steal_pointer(&lock);
    const LockResult result =
        key ? lock_with_key(lock->descriptor, key) : lock_alone(lock->descriptor);
    const gboolean is_current = is_still_named(lock);
    if (result == LOCK_UNSUPPORTED || (result == LOCK_TAKEN && is_current))
      return g_steal_pointer(&lock);
    close(lock->descriptor);
    lock->descriptor = -1;
    if (is_current)
      return NULL;
  }
}

FileLock *file_lock_take(const char *path, GError **error) {
  FileLock *lock = take(path, NULL);
  g_autofree char *name = g_filename_display_name(path);
  if (!lock)
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                _("%s is in use by another run: give each run, and each shard, a file of its own"),
                name);
  return lock;
}

FileLock *file_lock_share(const char *path, const char *key) {
  return take(path, key);
}

void file_lock_release(FileLock *lock) {
  if (lock->descriptor >= 0) {
    if (!lock->is_shared ||
        (try_lock(lock->descriptor, LOCK_EX) != LOCK_HELD_BY_OTHERS && is_still_named(lock)))
      g_unlink(lock->path);
    close(lock->descriptor);
  }
  g_free(lock->path);
  g_free(lock);
}
