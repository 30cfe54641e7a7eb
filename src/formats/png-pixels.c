/* Each strip of rows is deflated by itself and ends on a whole byte, so that the strips can simply
 * follow each other. libpng and Cairo pack on one thread only. */
#include "formats/png-pixels.h"

#include "base/parallel.h"

#include <png.h>
#define ZLIB_CONST
#include <zlib.h>

/* These keep the memory within the budget's overhead. */
enum {
  MOST_PIXELS_AT_ONCE = 1 << 22, /* of the strips that are made between two writings */
  MOST_PIXELS_IN_WORK = 1 << 21, /* of those that the threads have at one time */
};

enum { PATTERN_SAMPLE_BYTES = 8192 };

typedef struct {
  GBytes *packed;
  gsize raw_size;
  uLong sum; /* Adler-32 of the raw bytes */
} Strip;

typedef struct {
  const Picture *picture;
  gboolean is_deep;
  int strip_rows;
  int first_row; /* of these */
  Strip *strips;
} Packing;

static int n_channels(const Packing *self) {
  return picture_is_opaque(self->picture) ? 3 : 4;
}

static gsize pixel_bytes(const Packing *self) {
  return (gsize)n_channels(self) * (self->is_deep ? 2 : 1);
}

/* The next two give rows as PNG has them before filtering, one after the other. */
static guint8 *paint_deep_rows(const Packing *self, int top, int rows) {
  const gsize n = (gsize)rows * self->picture->width;
  const int channels = n_channels(self);
  DeepPixel *pixels = g_new0(DeepPixel, n);
  picture_paint_deep(self->picture, top, rows, pixels);
  guint8 *to = (guint8 *)pixels;
  for (gsize i = 0; i < n; i++) {
    const DeepPixel pixel = pixels[i];
    for (int k = 0; k < channels; k++, to += 2)
      png_save_uint_16(to, pixel.rgba[k]);
  }
  return (guint8 *)pixels;
}

static guint8 *paint_rows(const Packing *self, int top, int rows) {
  const gsize n = (gsize)rows * self->picture->width, step = pixel_bytes(self);
  guint32 *pixels = g_new0(guint32, n);
  picture_paint_pixels(self->picture, top, rows, pixels);
  for (gsize i = 0; i < n; i++) {
    const guint32 rgba = GUINT32_TO_BE(step == 3 ? pixels[i] << 8 : pixel_color(pixels[i]));
    memcpy((guint8 *)pixels + i * step, &rgba, sizeof rgba);
  }
  return (guint8 *)pixels;
}

static inline guint8 paeth(gint16 left, gint16 above, gint16 corner) {
  const gint16 across = (gint16)(above - corner), down = (gint16)(left - corner);
  const gint16 from_left = MAX(across, -across), from_above = MAX(down, -down),
               from_corner = (gint16)MAX(across + down, -(across + down));
  return from_left <= MIN(from_above, from_corner) ? left
         : from_above <= from_corner               ? above
                                                   : corner;
}

/* A row and the one above it each have `step` zeros before them. */
typedef struct {
  const guint8 *own, *above;
  gssize size, step;
} Row;

static void apply_filter(int filter, Row row, guint8 *restrict to) {
  const guint8 *restrict own = row.own, *restrict left = own - row.step,
                         *restrict above = row.above, *restrict corner = above - row.step;
  for (gssize i = 0; filter == PNG_FILTER_VALUE_SUB && i < row.size; i++)
    to[i] = (guint8)(own[i] - left[i]);
  for (gssize i = 0; filter == PNG_FILTER_VALUE_UP && i < row.size; i++)
    to[i] = (guint8)(own[i] - above[i]);
  for (gssize i = 0; filter == PNG_FILTER_VALUE_AVG && i < row.size; i++)
    to[i] = (guint8)(own[i] - (left[i] + above[i]) / 2);
  for (gssize i = 0; filter == PNG_FILTER_VALUE_PAETH && i < row.size; i++)
    to[i] = (guint8)(own[i] - paeth(left[i], above[i], corner[i]));
}

static guint32 roughness(const guint8 *differences, gssize size) {
  guint32 sum = 0;
  for (gssize i = 0; i < size; i++)
    sum += MIN(differences[i], (guint8)-differences[i]);
  return sum;
}

/* Writes the number of the filter that leaves the smallest differences, and then those. A strip's
 * first row must do without the one above. */
static void filter_row(Row row, gboolean is_first, guint8 *spare, guint8 *to) {
  guint32 least = G_MAXUINT32;
  for (int filter = PNG_FILTER_VALUE_SUB;
       least > 0 && filter <= (is_first ? PNG_FILTER_VALUE_SUB : PNG_FILTER_VALUE_PAETH);
       filter++) {
    apply_filter(filter, row, spare);
    const guint32 own = roughness(spare, row.size);
    if (own >= least)
      continue;
    least = own;
    to[0] = filter;
    memcpy(to + 1, spare, row.size);
  }
}

static GBytes *filter_rows(const guint8 *painted, int rows, gsize size, gsize step) {
  guint8 *filtered = g_malloc(rows * (1 + size));
  g_autofree guint8 *room = g_malloc0(3 * (step + size));
  for (int y = 0; y < rows; y++) {
    guint8 *own = room + y % 2 * (step + size) + step;
    memcpy(own, painted + y * size, size);
    filter_row((Row){own, room + (y + 1) % 2 * (step + size) + step, (gssize)size, (gssize)step},
               y == 0, room + 2 * (step + size), filtered + y * (1 + size));
  }
  return g_bytes_new_take(filtered, rows * (1 + size));
}

static GBytes *deflate_with(int strategy, GBytes *raw, gboolean is_last) {
  enum { USUAL_MEMORY_LEVEL = 8 };
  z_stream stream = {.next_in = g_bytes_get_data(raw, NULL), .avail_in = g_bytes_get_size(raw)};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, -MAX_WBITS, USUAL_MEMORY_LEVEL,
                   strategy) != Z_OK)
    g_error("there is no memory for zlib");
  /* The bound is for a finished stream, and a flushed one has an empty block more. */
  stream.avail_out = deflateBound(&stream, stream.avail_in) + 16;
  guint8 *packed = stream.next_out = g_malloc(stream.avail_out);
  deflate(&stream, is_last ? Z_FINISH : Z_SYNC_FLUSH);
  g_assert(stream.avail_out > 0);
  const gsize size = stream.total_out;
  deflateEnd(&stream);
  return g_bytes_new_take(g_realloc(packed, size), size);
}

/* Whether some bytes from the middle pack much better with a search for repeats. */
static gboolean has_pattern(GBytes *raw) {
  const gsize size = g_bytes_get_size(raw), n = MIN(size, PATTERN_SAMPLE_BYTES);
  g_autoptr(GBytes) sample = g_bytes_new_from_bytes(raw, (size - n) / 2, n);
  g_autoptr(GBytes) quick = deflate_with(Z_RLE, sample, TRUE);
  g_autoptr(GBytes) thorough = deflate_with(Z_DEFAULT_STRATEGY, sample, TRUE);
  return g_bytes_get_size(thorough) < g_bytes_get_size(quick) * 7 / 8;
}

/* In grain, zlib's search for repeats takes long and gains nothing over runs of one byte. In a
 * pattern it gains much, and in what is nearly empty it is quick. */
static GBytes *deflate_strip(GBytes *raw, gboolean is_last) {
  g_autoptr(GBytes) quick = deflate_with(Z_RLE, raw, is_last);
  if (g_bytes_get_size(quick) > g_bytes_get_size(raw) / 16 && !has_pattern(raw))
    return g_steal_pointer(&quick);
  g_autoptr(GBytes) thorough = deflate_with(Z_DEFAULT_STRATEGY, raw, is_last);
  return g_bytes_ref(g_bytes_get_size(quick) < g_bytes_get_size(thorough) ? quick : thorough);
}

static gboolean pack_strip(gpointer data, guint64 item, int worker G_GNUC_UNUSED) {
  const Packing *self = data;
  const int top = self->first_row + (int)item * self->strip_rows,
            rows = MIN(self->strip_rows, self->picture->height - top);
  guint8 *painted = self->is_deep ? paint_deep_rows(self, top, rows) : paint_rows(self, top, rows);
  g_autoptr(GBytes) raw =
      filter_rows(painted, rows, self->picture->width * pixel_bytes(self), pixel_bytes(self));
  g_free(painted);
  self->strips[item] =
      (Strip){deflate_strip(raw, top + rows == self->picture->height), g_bytes_get_size(raw),
              adler32_z(1, g_bytes_get_data(raw, NULL), g_bytes_get_size(raw))};
  return TRUE;
}

gboolean png_pixels_pack(const Picture *picture, gboolean is_deep, PngPieceFunc take,
                         gpointer data) {
  static const guint8 zlib_header[] = {0x78, 0x5e};
  const int strip_rows = MIN(picture_task_rows(picture), picture_strip_rows(picture) / 4);
  const int strip_pixels = strip_rows * picture->width,
            n_all = (picture->height - 1) / strip_rows + 1;
  const int at_once = MIN(MOST_PIXELS_AT_ONCE / strip_pixels, n_all),
            threads = MIN(picture_painters(), MOST_PIXELS_IN_WORK / strip_pixels);
  g_autofree Strip *strips = g_new(Strip, at_once);
  gboolean goes_on = take(data, zlib_header, sizeof zlib_header, 0);
  uLong sum = 1;
  for (int first = 0; goes_on && first < n_all; first += at_once) {
    const int n = MIN(at_once, n_all - first);
    parallel_for(n, threads, pack_strip,
                 &(Packing){picture, is_deep, strip_rows, first * strip_rows, strips});
    for (int i = 0; i < n; i++) {
      goes_on = goes_on && take(data, g_bytes_get_data(strips[i].packed, NULL),
                                g_bytes_get_size(strips[i].packed),
                                MIN((first + i + 1) * strip_rows, picture->height));
      sum = adler32_combine(sum, strips[i].sum, (z_off_t)strips[i].raw_size);
      g_bytes_unref(strips[i].packed);
    }
  }
  guint8 trailer[4];
  png_save_uint_32(trailer, sum);
  return goes_on && take(data, trailer, sizeof trailer, picture->height);
}
