/* Keeps two processes from saving their work to one file. */
#pragma once

#include <glib.h>

typedef struct FileLock FileLock;

/* Fails at once if another process holds the lock of `path`, by whatever name or link. The file
 * need not exist. Where the file system has no locks, it succeeds and guards nothing. */
FileLock *file_lock_take(const char *path, GError **error);

/* The same for work that several processes may share: it is NULL only if the holders have another
 * `key`, which says what they are making. */
FileLock *file_lock_share(const char *path, const char *key);

void file_lock_release(FileLock *lock);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FileLock, file_lock_release)
