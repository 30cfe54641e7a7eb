#include "formats/video-comment.h"

#include "base/error.h"
#include "formats/text.h"

#define FIRST_LINE "# Stipple animation\n"
#define LAST_LINE "# End of the animation"

enum { HEAD_BYTES = 8 };

char *video_comment_for_ffmpeg(const char *text) {
  g_autofree char *comment = g_strconcat(FIRST_LINE, text, LAST_LINE, NULL);
  GString *file = g_string_new(";FFMETADATA1\ncomment=");
  for (const char *at = comment; *at; at++) {
    if (strchr("=;#\\\n\r", *at))
      g_string_append_c(file, '\\');
    g_string_append_c(file, *at);
  }
  return g_string_free(g_string_append_c(file, '\n'), FALSE);
}

void video_comment_end_gif(Output *output, const char *text) {
  g_autofree char *comment = g_strconcat(FIRST_LINE, text, LAST_LINE, NULL);
  output_print(output, "\x21\xfe");
  for (size_t left = strlen(comment), done = 0; left > 0;) {
    const guint8 length = MIN(left, G_MAXUINT8);
    output_write(output, &length, 1);
    output_write(output, comment + done, length);
    done += length;
    left -= length;
  }
  output_write(output, "\0;", 2);
}

static gboolean has_at(GBytes *bytes, gsize offset, const char *mark) {
  return g_bytes_get_size(bytes) >= HEAD_BYTES &&
         memcmp((const char *)g_bytes_get_data(bytes, NULL) + offset, mark, strlen(mark)) == 0;
}

static const char *find_start(GBytes *bytes) {
  return memmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), FIRST_LINE,
                strlen(FIRST_LINE));
}

gboolean video_comment_matches(GBytes *bytes) {
  const gboolean is_mp4 =
      has_at(bytes, 4, "ftyp") && *(const char *)g_bytes_get_data(bytes, NULL) == 0 &&
      memmem(g_bytes_get_data(bytes, NULL), MIN(g_bytes_get_size(bytes), 64), "isom", 4);
  return is_mp4 || has_at(bytes, 0, "\x1a\x45\xdf\xa3") ||
         (has_at(bytes, 0, "GIF8") && find_start(bytes));
}

char *video_comment_find(GBytes *bytes, GError **error) {
  const char *start = find_start(bytes);
  const char *end = (const char *)g_bytes_get_data(bytes, NULL) + g_bytes_get_size(bytes);
  g_autoptr(GString) joined = g_string_new(NULL);
  if (start && has_at(bytes, 0, "GIF8")) {
    for (const char *block = start - 1; block < end && *block && joined->len <= TEXT_MAX_BYTES;) {
      const gssize length = MIN((guint8)*block, end - block - 1);
      g_string_append_len(joined, block + 1, length);
      block += 1 + length;
    }
    start = joined->str;
    end = start + joined->len;
  }
  const char *last =
      start ? memmem(start, end - start, "\n" LAST_LINE, strlen("\n" LAST_LINE)) : NULL;
  if (!last) {
    g_set_error_literal(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                        _("this video holds no animation; only those from Stipple do"));
    return NULL;
  }
  g_autoptr(GBytes) text = g_bytes_new_static(start, last + 1 - start);
  return text_decode(text, error);
}
