#include "formats/input.h"

#include "base/error.h"
#include "base/folders.h"
#include "base/large-memory.h"
#include "formats/checkpoint.h"
#include "formats/pdf-file.h"
#include "formats/png-file.h"
#include "formats/svg-file.h"
#include "formats/text.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* In all of these, NULL or FALSE sets errno. */

/* Up to one byte more than a text may have. */
static GBytes *read_part(int descriptor) {
  g_autoptr(GByteArray) part = g_byte_array_new();
  guint8 block[1 << 15];
  for (ssize_t got = 1; got != 0 && part->len <= TEXT_MAX_BYTES;) {
    got = read(descriptor, block, MIN(sizeof block, TEXT_MAX_BYTES + 1 - part->len));
    if (got < 0 && errno != EINTR)
      return NULL;
    g_byte_array_append(part, block, MAX(got, 0));
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&part));
}

static gboolean write_all(int descriptor, GBytes *bytes) {
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  for (gsize done = 0; done < size;) {
    const ssize_t written = write(descriptor, data + done, size - done);
    if (written < 0 && errno != EINTR)
      return FALSE;
    done += MAX(written, 0);
  }
  return TRUE;
}

/* Copies `head`, and the rest of the stream, to a temporary file. */
static GBytes *spool(int descriptor, GBytes *head) {
  const int file = open_scratch_file();
  if (file < 0)
    return NULL;
  g_autoptr(GBytes) part = g_bytes_ref(head);
  while (part && g_bytes_get_size(part) > 0 && write_all(file, part)) {
    g_bytes_unref(part);
    part = read_part(descriptor);
  }
  GBytes *whole = part && g_bytes_get_size(part) == 0 ? large_map(file) : NULL;
  close(file);
  return whole;
}

static GBytes *read_all(int descriptor) {
  struct stat status;
  if (fstat(descriptor, &status) != 0)
    return NULL;
  GBytes *mapped =
      S_ISREG(status.st_mode) && status.st_size > TEXT_MAX_BYTES ? large_map(descriptor) : NULL;
  if (mapped)
    return mapped;
  g_autoptr(GBytes) head = read_part(descriptor);
  const gboolean goes_on = head && g_bytes_get_size(head) > TEXT_MAX_BYTES &&
                           (checkpoint_matches(head) || png_file_matches(head) ||
                            svg_file_matches(head) || pdf_file_matches(head));
  return goes_on ? spool(descriptor, head) : g_steal_pointer(&head);
}

GBytes *input_read(const char *path, const char *label, GError **error) {
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  GBytes *bytes = descriptor >= 0 ? read_all(descriptor) : NULL;
  if (!bytes)
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT, _("cannot read %s: %s"), label,
                g_strerror(errno));
  if (descriptor >= 0)
    close(descriptor);
  return bytes;
}
