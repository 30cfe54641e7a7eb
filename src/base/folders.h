/* Folders and names, as files that must not be lost need them. */
#pragma once

#include <glib.h>

/* The file that `path` leads to. Unlike realpath(), this follows a link to a file that does not
 * exist yet. */
char *follow_links(const char *path);

/* Gets the name `path` onto the disk, by syncing the folder that it is in. FALSE sets errno. */
gboolean sync_name(const char *path);

/* Makes the folder and those above it, so that they outlast a power cut. FALSE sets errno. */
gboolean make_folders(const char *path, int mode);

/* A folder on a disk for large temporary files. */
const char *temporary_folder(void);

/* An open file in that folder, which has no name; or -1, with errno. */
int open_scratch_file(void);
