/* The text chunks of a PNG file. */
#include "fuzz.h"

#include <png.h>
#include <zlib.h>

/* A fuzzer would never get past the sums. */
static void mend_sums(guint8 *data, size_t size) {
  for (size_t at = 8; at + 12 <= size;) {
    const size_t length = png_get_uint_32(data + at);
    if (length > size - at - 12)
      return;
    png_save_uint_32(data + at + 8 + length, crc32(0, data + at + 4, 4 + length));
    at += length + 12;
  }
}

FUZZ_TARGET("png") {
  if (size < 8 || png_sig_cmp(data, 0, 8) != 0)
    return;
  g_autofree guint8 *mended = g_memdup2(data, size);
  mend_sums(mended, size);
  G_GNUC_UNUSED g_autoptr(Source) source = fuzz_open(mended, size);
}
