#include "formats/png-file.h"

#include "base/error.h"
#include "formats/text.h"

#include <png.h>
#include <zlib.h>

enum { SIGNATURE_BYTES = 8, CHUNK_FRAME_BYTES = 12 };

gboolean png_file_matches(GBytes *bytes) {
  return g_bytes_get_size(bytes) >= SIGNATURE_BYTES &&
         png_sig_cmp(g_bytes_get_data(bytes, NULL), 0, SIGNATURE_BYTES) == 0;
}

gboolean png_file_is_deep(GBytes *bytes) {
  /* The first chunk has its length, its type, the width, the height, and then the depth. */
  const guint8 *depth = g_bytes_get_region(bytes, 1, SIGNATURE_BYTES + 16, 1);
  return depth && *depth == 16;
}

static const guint8 *after_nul(const guint8 *at, const guint8 *end) {
  const guint8 *nul = at && at < end ? memchr(at, 0, end - at) : NULL;
  return nul ? nul + 1 : NULL;
}

static GBytes *inflated(const guint8 *data, gsize size) {
  uLongf length = TEXT_MAX_BYTES;
  g_autofree guint8 *text = g_malloc(length);
  return uncompress(text, &length, data, size) == Z_OK ? g_bytes_new(text, length) : NULL;
}

/* `at` is past the keyword. Other programs rewrite one kind of text chunk as another. */
static GBytes *chunk_text(const guint8 *type, const guint8 *at, const guint8 *end) {
  gboolean is_compressed = type[0] == 'z';
  if (type[0] != 't' && end - at < (is_compressed ? 1 : 2))
    return NULL;
  if (type[0] == 'i') {
    is_compressed = at[0] != 0;
    at = after_nul(after_nul(at + 2, end), end);
  } else if (is_compressed) {
    at++;
  }
  return !at ? NULL : is_compressed ? inflated(at, end - at) : g_bytes_new_static(at, end - at);
}

static int keyword_index(const guint8 *type, const guint8 *end, const char *const *keywords) {
  if ((memcmp(type, "tEXt", 4) != 0 && memcmp(type, "zTXt", 4) != 0 &&
       memcmp(type, "iTXt", 4) != 0) ||
      !after_nul(type + 4, end))
    return -1;
  for (int i = 0; keywords[i]; i++)
    if (strcmp((const char *)type + 4, keywords[i]) == 0)
      return i;
  return -1;
}

gboolean png_file_find_text(GBytes *bytes, const char *const *keywords, char **text, int *which,
                            GError **error) {
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  *text = NULL;
  for (gsize offset = SIGNATURE_BYTES; size - offset >= CHUNK_FRAME_BYTES;) {
    const gsize length = png_get_uint_32(data + offset);
    if (length > size - offset - CHUNK_FRAME_BYTES)
      break;
    const guint8 *type = data + offset + 4, *end = type + 4 + length;
    if (memcmp(type, "IEND", 4) == 0)
      return TRUE;
    *which = keyword_index(type, end, keywords);
    if (*which >= 0) {
      g_autoptr(GBytes) content = crc32(0, type, 4 + length) == png_get_uint_32(end)
                                      ? chunk_text(type, after_nul(type + 4, end), end)
                                      : NULL;
      if (!content)
        return fail_input(error, _("the scene in this PNG file is damaged"));
      *text = text_decode(content, error);
      return *text != NULL;
    }
    offset += length + CHUNK_FRAME_BYTES;
  }
  return fail_input(error, _("this PNG file is cut short, and no scene is left in it"));
}

gboolean png_file_has_mark(GBytes *bytes, const char *mark) {
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  g_autofree char *text = NULL;
  return png_file_matches(bytes) && memcmp(data + size - 8, "IEND", 4) == 0 &&
         png_file_find_text(bytes, (const char *const[]){PNG_FRAME_KEYWORD, NULL}, &text, &(int){0},
                            NULL) &&
         g_strcmp0(text, mark) == 0;
}
