/* What a file takes over from the one that it replaces. */
#pragma once

#include <sys/stat.h>

/* Gives the open file the owner, group, permissions, access list and extended attributes of `path`,
 * whose status is `old`. Not every file system or user may keep them all, and the content matters
 * more, so nothing here fails. */
void inherit_attributes(int descriptor, const char *path, const struct stat *old);
