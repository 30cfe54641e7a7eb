#include "formats/png-file.h"

#include "base/error.h"
#include "formats/scene-text.h"
#include "paint/srgb.h"

#include <png.h>
#include <zlib.h>

enum {
  HEADER_BYTES = 33, /* the signature and IHDR */
  /* Cairo writes only 8 bits, from a whole surface. Larger and deeper pictures go to libpng strip
     by strip. */
  MOST_SURFACE_PIXELS = 1 << 22,
};

/* Passes an encoder's bytes on, and adds our chunks after its header. */
typedef struct {
  Output *output; /* NULL if they are only counted */
  const Picture *picture;
  double dpi;
  const Progress *progress;
  gboolean is_deep;
  const char *mark; /* or NULL */
  gsize passed;
} Sink;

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

static void write_our_chunks(const Sink *sink) {
  const guint8 perceptual = 0;
  write_chunk(sink->output, "sRGB", &perceptual, 1);
  if (sink->dpi > 0) {
    guint8 density[9] = {[8] = PNG_RESOLUTION_METER};
    png_save_uint_32(density, (png_uint_32)lround(sink->dpi / 0.0254));
    memcpy(density + 4, density, 4);
    write_chunk(sink->output, "pHYs", density, sizeof density);
  }
  const Scene *scene = sink->picture->scene;
  g_autofree char *text = scene_to_text(scene);
  write_text(sink->output, PNG_SCENE_KEYWORD, text);
  if (sink->mark)
    write_text(sink->output, PNG_FRAME_KEYWORD, sink->mark);
  if (scene->values[SCENE_TITLE].data)
    write_text(sink->output, "Title", value_text(&scene->values[SCENE_TITLE]));
}

static cairo_status_t pass(void *closure, const unsigned char *data, unsigned int length) {
  Sink *sink = closure;
  if (!sink->output) {
    sink->passed += length;
    return CAIRO_STATUS_SUCCESS;
  }
  const gsize head = sink->passed < HEADER_BYTES ? MIN(length, HEADER_BYTES - sink->passed) : 0;
  output_write(sink->output, data, head);
  if (head > 0 && sink->passed + head == HEADER_BYTES)
    write_our_chunks(sink);
  sink->passed += length;
  return output_write(sink->output, data + head, length - head) &&
                 !progress_is_cancelled(sink->progress)
             ? CAIRO_STATUS_SUCCESS
             : CAIRO_STATUS_WRITE_ERROR;
}

/* An encoder also fails when the export is cancelled or the file cannot be written. Those errors
 * say more than its `reason`, so they come first. */
static gboolean fail_encoding(const Sink *sink, const char *reason, GError **error) {
  return progress_update(sink->progress, STAGE_WRITING, 1, error) &&
         (!sink->output || output_finish(sink->output, error)) &&
         fail(error, STIPPLE_ERROR_FAILED, _("the picture cannot be encoded: %s"), reason);
}

static gboolean write_whole(Sink *sink, GError **error) {
  g_autoptr(cairo_surface_t) surface = picture_paint(sink->picture, error);
  if (!surface || !progress_update(sink->progress, STAGE_WRITING, 0.2, error))
    return FALSE;
  const cairo_status_t status = cairo_surface_write_to_png_stream(surface, pass, sink);
  return status == CAIRO_STATUS_SUCCESS ||
         fail_encoding(sink, cairo_status_to_string(status), error);
}

static void pass_from_libpng(png_structp png, png_bytep data, png_size_t length) {
  if (pass(png_get_io_ptr(png), data, length) != CAIRO_STATUS_SUCCESS)
    png_longjmp(png, 1);
}

static void flush_nothing(png_structp png G_GNUC_UNUSED) {
}

/* Some rows as PNG has them, but always with alpha. */
static guint8 *paint_strip(const Sink *sink, int top, int rows) {
  const gsize n = (gsize)rows * sink->picture->width;
  if (sink->is_deep) {
    DeepPixel *deep = g_new0(DeepPixel, n);
    picture_paint_deep(sink->picture, top, rows, deep);
    for (gsize i = 0; i < n; i++)
      for (int k = 0; k < 4; k++)
        deep[i].rgba[k] = GUINT16_TO_BE(deep[i].rgba[k]);
    return (guint8 *)deep;
  }
  guint32 *pixels = g_new0(guint32, n);
  picture_paint_pixels(sink->picture, top, rows, pixels);
  for (gsize i = 0; i < n; i++)
    pixels[i] = GUINT32_TO_BE(pixel_color(pixels[i]));
  return (guint8 *)pixels;
}

/* Nothing in here needs freeing, because libpng fails by longjmp. */
static gboolean encode_strip(png_structp png, png_infop info, const Sink *sink, const guint8 *strip,
                             int top, int rows) {
  if (setjmp(png_jmpbuf(png)))
    return FALSE;
  const Picture *picture = sink->picture;
  if (top == 0) {
    png_set_IHDR(png, info, picture->width, picture->height, sink->is_deep ? 16 : 8,
                 picture_is_opaque(picture) ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_filter(png, 0, PNG_FILTER_SUB);
    png_set_compression_level(png, 3);
    png_write_info(png, info);
    if (picture_is_opaque(picture))
      png_set_filler(png, 0, PNG_FILLER_AFTER);
  }
  for (int y = 0; y < rows; y++)
    png_write_row(png, strip + (gsize)y * picture->width *
                                   (sink->is_deep ? sizeof(DeepPixel) : sizeof(guint32)));
  if (top + rows == picture->height)
    png_write_end(png, info);
  return TRUE;
}

static gboolean write_strips(Sink *sink, GError **error) {
  const Picture *picture = sink->picture;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct(png);
  png_set_write_fn(png, sink, pass_from_libpng, flush_nothing);
  gboolean ok = info || fail_encoding(sink, "libpng", error);
  for (int top = 0; ok && top < picture->height; top += picture_strip_rows(picture)) {
    const int rows = MIN(picture_strip_rows(picture), picture->height - top);
    g_autofree guint8 *strip = paint_strip(sink, top, rows);
    ok = progress_update(sink->progress, STAGE_WRITING, (double)top / picture->height, error) &&
         (encode_strip(png, info, sink, strip, top, rows) || fail_encoding(sink, "libpng", error));
  }
  png_destroy_write_struct(&png, &info);
  return ok;
}

static gboolean encode(Sink *sink, const Scene *scene, GError **error) {
  const int width = scene_width(scene), height = scene_height(scene);
  return (gint64)width * height <= MOST_SURFACE_PIXELS && MAX(width, height) <= CAIRO_MOST_SIDE &&
                 !sink->is_deep
             ? write_whole(sink, error)
             : write_strips(sink, error);
}

gboolean png_file_write(Output *output, const Picture *picture, double dpi, gboolean is_deep,
                        const Progress *progress, GError **error) {
  return encode(&(Sink){output, picture, dpi, progress, is_deep}, picture->scene, error);
}

gboolean png_file_write_frame(Output *output, const Picture *picture, const char *mark,
                              const Progress *progress, GError **error) {
  return write_strips(&(Sink){output, picture, .progress = progress, .mark = mark}, error);
}

double png_file_measure(const Picture *picture, const Scene *like, gboolean is_deep) {
  Sink sink = {.picture = picture, .is_deep = is_deep};
  encode(&sink, like, NULL);
  return (double)sink.passed;
}
