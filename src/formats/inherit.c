#include "formats/inherit.h"

#include <glib.h>
#include <linux/limits.h>
#include <sys/xattr.h>
#include <unistd.h>

static void copy_extended_attributes(int descriptor, const char *path) {
  g_autofree char *names = g_malloc(XATTR_LIST_MAX), *value = g_malloc(XATTR_SIZE_MAX);
  const ssize_t length = listxattr(path, names, XATTR_LIST_MAX);
  /* The folder may have given the new file an access list that the old one did not have. */
  fremovexattr(descriptor, "system.posix_acl_access");
  for (const char *name = names; name < names + MAX(length, 0); name += strlen(name) + 1) {
    /* But for SELinux's label, those of security vouch for the old content. */
    if (g_str_has_prefix(name, "security.") && strcmp(name, "security.selinux") != 0)
      continue;
    const ssize_t size = getxattr(path, name, value, XATTR_SIZE_MAX);
    if (size >= 0)
      fsetxattr(descriptor, name, value, size, 0);
  }
}

void inherit_attributes(int descriptor, const char *path, const struct stat *old) {
  copy_extended_attributes(descriptor, path);
  /* Only root may give a file away, but any member of a group may give it to that. */
  if (fchown(descriptor, old->st_uid, old->st_gid) != 0 &&
      fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
    g_debug("%s changes its group", path);
  fchmod(descriptor, old->st_mode & 0777);
}
