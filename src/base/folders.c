#include "base/folders.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>

char *follow_links(const char *path) {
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

gboolean sync_name(const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  const int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  /* A folder may be closed to readers, and not every file system can sync one. */
  if (descriptor < 0)
    return errno == EACCES;
  const gboolean is_synced = fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
  close(descriptor);
  return is_synced;
}

gboolean make_folders(const char *path, int mode) {
  g_autoptr(GPtrArray) missing = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *folder = g_canonicalize_filename(path, NULL);
  while (!g_file_test(folder, G_FILE_TEST_EXISTS)) {
    g_ptr_array_add(missing, folder);
    folder = g_path_get_dirname(folder);
  }
  if (g_mkdir_with_parents(path, mode) != 0)
    return FALSE;
  for (guint i = 0; i < missing->len; i++)
    sync_name(missing->pdata[i]);
  return TRUE;
}

/* /tmp is often in memory, which is what such a file is meant to spare. */
const char *temporary_folder(void) {
  return g_getenv("TMPDIR") || g_access("/var/tmp", W_OK) != 0 ? g_get_tmp_dir() : "/var/tmp";
}

int open_scratch_file(void) {
  g_autofree char *path = g_build_filename(temporary_folder(), "stipple-XXXXXX", NULL);
  const int descriptor = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);
  if (descriptor >= 0)
    g_unlink(path);
  return descriptor;
}
