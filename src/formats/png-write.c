#include "formats/png-file.h"

#include "formats/png-pixels.h"
#include "formats/scene-text.h"

#include <png.h>
#include <zlib.h>

/* The pixels' pieces are gathered into chunks of at least this size. */
enum { PIXEL_CHUNK_BYTES = 1 << 16 };

typedef struct {
  Output *output;
  const Picture *picture;
  double dpi;
  const Progress *progress;
  gboolean is_deep;
  const char *mark;   /* or NULL */
  GByteArray *pixels; /* that are yet to be written */
  GError **error;
} Writing;

static void write_chunk(Output *output, const char *type, gconstpointer data, gsize size) {
  const guint32 length = GUINT32_TO_BE(size);
  const guint32 sum = GUINT32_TO_BE(crc32(crc32(0, (const Bytef *)type, 4), data, size));
  output_write(output, &length, sizeof length);
  output_print(output, type);
  output_write(output, data, size);
  output_write(output, &sum, sizeof sum);
}

static void write_text(Output *output, const char *keyword, const char *text) {
  /* Not compressed, no language, no translated keyword. */
  g_autoptr(GString) chunk = g_string_append_len(g_string_new(keyword), "\0\0\0\0", 5);
  g_string_append(chunk, text);
  write_chunk(output, "iTXt", chunk->str, chunk->len);
}

static void write_header(const Writing *writing) {
  const Picture *picture = writing->picture;
  guint8 header[13] = {[8] = writing->is_deep ? 16 : 8,
                       [9] = picture_is_opaque(picture) ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA};
  png_save_uint_32(header, picture->width);
  png_save_uint_32(header + 4, picture->height);
  output_print(writing->output, "\x89PNG\r\n\x1a\n");
  write_chunk(writing->output, "IHDR", header, sizeof header);
}

static void write_notes(const Writing *writing) {
  const guint8 perceptual = 0;
  write_chunk(writing->output, "sRGB", &perceptual, 1);
  if (writing->dpi > 0) {
    guint8 density[9] = {[8] = PNG_RESOLUTION_METER};
    png_save_uint_32(density, (png_uint_32)lround(writing->dpi / 0.0254));
    memcpy(density + 4, density, 4);
    write_chunk(writing->output, "pHYs", density, sizeof density);
  }
  const Scene *scene = writing->picture->scene;
  g_autofree char *text = scene_to_text(scene);
  write_text(writing->output, PNG_SCENE_KEYWORD, text);
  if (writing->mark)
    write_text(writing->output, PNG_FRAME_KEYWORD, writing->mark);
  if (scene->values[SCENE_TITLE].data)
    write_text(writing->output, "Title", value_text(&scene->values[SCENE_TITLE]));
}

static void flush_pixels(const Writing *writing) {
  if (writing->pixels->len > 0)
    write_chunk(writing->output, "IDAT", writing->pixels->data, writing->pixels->len);
  g_byte_array_set_size(writing->pixels, 0);
}

static gboolean write_piece(gpointer data, const guint8 *piece, gsize size, int rows_done) {
  const Writing *writing = data;
  g_byte_array_append(writing->pixels, piece, size);
  if (writing->pixels->len >= PIXEL_CHUNK_BYTES)
    flush_pixels(writing);
  return progress_update(writing->progress, STAGE_WRITING,
                         (double)rows_done / writing->picture->height, writing->error) &&
         output_check(writing->output, writing->error);
}

static gboolean write_file(Writing writing) {
  g_autoptr(GByteArray) pixels = writing.pixels = g_byte_array_new();
  write_header(&writing);
  write_notes(&writing);
  if (!png_pixels_pack(writing.picture, writing.is_deep, write_piece, &writing))
    return FALSE;
  flush_pixels(&writing);
  write_chunk(writing.output, "IEND", "", 0);
  return output_check(writing.output, writing.error);
}

gboolean png_file_write(Output *output, const Picture *picture, double dpi, gboolean is_deep,
                        const Progress *progress, GError **error) {
  return write_file((Writing){output, picture, dpi, progress, is_deep, .error = error});
}

gboolean png_file_write_frame(Output *output, const Picture *picture, const char *mark,
                              const Progress *progress, GError **error) {
  return write_file((Writing){output, picture, .progress = progress, .mark = mark, .error = error});
}

static gboolean count_piece(gpointer bytes, const guint8 *piece G_GNUC_UNUSED, gsize size,
                            int rows_done G_GNUC_UNUSED) {
  *(double *)bytes += (double)size;
  return TRUE;
}

double png_file_measure(const Picture *picture, gboolean is_deep) {
  double bytes = 0;
  png_pixels_pack(picture, is_deep, count_piece, &bytes);
  return bytes;
}
