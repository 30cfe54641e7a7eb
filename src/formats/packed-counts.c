#include "formats/packed-counts.h"

enum { LONGEST_NUMBER = 10 };

/* The channels from `first` to before `end`, which are packed together, cell by cell. A cell whose
 * first one is 0 is empty. */
typedef struct {
  int first, end;
} Section;

/* Goes on from `section`, which is zeroed at first. The hits go with their tints, and each other
 * channel alone. */
static gboolean next_section(Section *section, int n_channels, DepthKind depth) {
  const int first = section->end == n_channels ? CHANNEL_DEPTH : section->end;
  *section = (Section){first, first == CHANNEL_HITS ? MIN(n_channels, CHANNEL_BINS) : first + 1};
  return first < n_channels || (first == CHANNEL_DEPTH && depth != DEPTH_NONE);
}

static guint8 *pack_number(guint8 *at, guint64 number) {
  for (; number >= 0x80; number >>= 7)
    *at++ = (guint8)(number | 0x80);
  *at++ = (guint8)number;
  return at;
}

/* `values` has a row for each of `n` channels. A stretch of empty cells is 0, and then how many
 * follow the first. */
static guint8 *pack_row(guint8 *at, const guint64 *values, gsize width, int n) {
  for (gsize x = 0; x < width; x++) {
    for (int channel = 0; values[x] && channel < n; channel++)
      at = pack_number(at, values[channel * width + x]);
    if (values[x])
      continue;
    const gsize first = x;
    while (x + 1 < width && !values[x + 1])
      x++;
    at = pack_number(pack_number(at, 0), x - first);
  }
  return at;
}

void counts_pack(const Counts *counts, PackedSink put, gpointer data) {
  for (Section section = {0}; next_section(&section, counts->n_channels, counts->depth);) {
    const int n = section.end - section.first;
    const gsize width = channel_side(section.first, counts->width);
    g_autofree guint64 *values = g_new0(guint64, n * width);
    g_autofree guint8 *packed = g_malloc(LONGEST_NUMBER * width * n);
    for (int row = 0; row < channel_side(section.first, counts->rows); row++) {
      for (int i = 0; i < n; i++)
        counts_read_row(counts, section.first + i, row, values + i * width);
      put(data, packed, pack_row(packed, values, width, n) - packed);
    }
  }
}

typedef struct {
  const guint8 *data;
  gsize offset, size;
} Reader;

static gboolean unpack_number(Reader *reader, guint64 most, guint64 *number) {
  *number = 0;
  for (int shift = 0; shift < 63 && reader->offset < reader->size; shift += 7) {
    const guint8 byte = reader->data[reader->offset++];
    *number |= (guint64)(byte & 0x7f) << shift;
    if (byte < 0x80)
      return *number <= most;
  }
  return FALSE;
}

/* `values` is as for pack_row(), and zeroed. */
static gboolean unpack_row(Reader *reader, guint64 most, guint64 *values, gsize width, int n) {
  for (gsize x = 0; x < width; x++) {
    guint64 skipped = 0;
    if (!unpack_number(reader, most, &values[x]) ||
        (!values[x] && !unpack_number(reader, width - x - 1, &skipped)))
      return FALSE;
    for (int channel = 1; values[x] && channel < n; channel++)
      if (!unpack_number(reader, values[x] * MAX_TINT, &values[channel * width + x]))
        return FALSE;
    x += skipped;
  }
  return TRUE;
}

gboolean counts_unpack(const PackedCounts *packed, Counts *counts, int top) {
  Reader reader = {0};
  reader.data = g_bytes_get_data(packed->bytes, &reader.size);
  for (Section section = {0}; next_section(&section, packed->n_channels, packed->depth);) {
    const guint64 most = section.first != CHANNEL_DEPTH   ? packed->points
                         : packed->depth == DEPTH_NEAREST ? G_MAXUINT32
                                                          : packed->points * MAX_TINT;
    const int n = section.end - section.first, rows = channel_side(section.first, counts->rows);
    const gsize width = channel_side(section.first, counts->width);
    g_autofree guint64 *values = g_new(guint64, n * width);
    for (int row = -top; row < channel_side(section.first, packed->rows) - top; row++) {
      memset(values, 0, n * width * sizeof(guint64));
      if (!unpack_row(&reader, most, values, width, n))
        return FALSE;
      for (int i = 0; row >= 0 && row < rows && i < n; i++)
        counts_add_row(counts, section.first + i, row, values + i * width);
    }
  }
  return reader.offset == reader.size;
}
