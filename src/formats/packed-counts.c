#include "formats/packed-counts.h"

#include "base/large-memory.h"

enum { LONGEST_NUMBER = 10, PART_BYTES = 1 << 22 };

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

typedef struct {
  const guint8 *data;
  gsize offset, size;
  gsize released; /* the memory before this has been given back */
} Reader;

static Reader reader_of(const PackedCounts *packed) {
  Reader reader = {0};
  reader.data = packed ? g_bytes_get_data(packed->bytes, &reader.size) : NULL;
  return reader;
}

static void release(Reader *reader) {
  large_release(reader->data + reader->released, reader->offset - reader->released);
  reader->released = reader->offset;
}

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

/* One section's rows. */
typedef struct {
  int first, n; /* channels */
  gsize width;
  guint64 most; /* of its first channel */
} Rows;

static Rows rows_of(Section section, const PackedCounts *packed, int width) {
  const guint64 points = packed ? packed->points : 0;
  const gboolean has_blips = packed && packed->depth == DEPTH_NEAREST;
  return (Rows){section.first, section.end - section.first, channel_side(section.first, width),
                section.first != CHANNEL_DEPTH ? points
                : has_blips                    ? G_MAXUINT32
                                               : points * MAX_TINT};
}

/* `values` is as for pack_row(), and zeroed; or NULL. */
static gboolean unpack_row(Reader *reader, const Rows *rows, guint64 *values) {
  for (gsize x = 0; x < rows->width; x++) {
    guint64 first = 0, other = 0;
    if (!unpack_number(reader, rows->most, &first) ||
        (!first && !unpack_number(reader, rows->width - x - 1, &other)))
      return FALSE;
    if (!first) {
      x += other;
      continue;
    }
    for (int channel = 0; channel < rows->n; channel++) {
      if (channel > 0 && !unpack_number(reader, first * MAX_TINT, &other))
        return FALSE;
      if (values)
        values[channel * rows->width + x] = channel > 0 ? other : first;
    }
  }
  if (reader->offset - reader->released > PART_BYTES)
    release(reader);
  return TRUE;
}

static gboolean skip_rows(Reader *reader, const Rows *rows, int n) {
  for (int row = 0; row < n; row++)
    if (!unpack_row(reader, rows, NULL))
      return FALSE;
  return TRUE;
}

void packed_copy(gconstpointer bytes, gsize size, PackedSink put, gpointer data) {
  for (gsize done = 0; done < size; done += PART_BYTES) {
    put(data, (const guint8 *)bytes + done, MIN(size - done, PART_BYTES));
    large_release((const guint8 *)bytes + done, MIN(size - done, PART_BYTES));
  }
}

/* The reader's next `n` rows; or if it is NULL, empty ones. */
static void pass_rows(Reader *reader, const Rows *rows, int n, PackedSink put, gpointer data) {
  guint8 empty[2 * LONGEST_NUMBER];
  const gsize size = pack_number(pack_number(empty, 0), rows->width - 1) - empty;
  for (int row = 0; !reader && row < n; row++)
    put(data, empty, size);
  if (!reader)
    return;
  const gsize start = reader->offset;
  skip_rows(reader, rows, n);
  packed_copy(reader->data + start, reader->offset - start, put, data);
}

void counts_pack(const Counts *counts, int top, int n_rows, const PackedCounts *others,
                 PackedSink put, gpointer data) {
  Reader old = reader_of(others);
  for (Section section = {0}; next_section(&section, counts->n_channels, counts->depth);) {
    const Rows rows = rows_of(section, others, counts->width);
    const int own = channel_side(rows.first, counts->rows);
    Reader *reader =
        others && (rows.first < others->n_channels || rows.first == CHANNEL_DEPTH) ? &old : NULL;
    pass_rows(reader, &rows, top, put, data);
    g_autofree guint64 *values = g_new0(guint64, rows.n * rows.width);
    g_autofree guint8 *packed = g_malloc(LONGEST_NUMBER * rows.width * rows.n);
    for (int row = 0; row < own; row++) {
      for (int i = 0; i < rows.n; i++)
        counts_read_row(counts, rows.first + i, row, values + i * rows.width);
      put(data, packed, pack_row(packed, values, rows.width, rows.n) - packed);
    }
    if (reader)
      skip_rows(reader, &rows, own);
    pass_rows(reader, &rows, channel_side(rows.first, n_rows) - top - own, put, data);
  }
}

static gboolean add_rows(Reader *reader, const Rows *rows, Counts *counts) {
  g_autofree guint64 *values = g_new(guint64, rows->n * rows->width);
  for (int row = 0; row < channel_side(rows->first, counts->rows); row++) {
    memset(values, 0, rows->n * rows->width * sizeof(guint64));
    if (!unpack_row(reader, rows, values))
      return FALSE;
    for (int i = 0; i < rows->n; i++)
      counts_add_row(counts, rows->first + i, row, values + i * rows->width);
  }
  return TRUE;
}

gboolean counts_unpack(const PackedCounts *packed, Counts *counts, int top, Bookmark *bookmark) {
  Reader reader = reader_of(packed);
  const gboolean is_marked = bookmark && top > 0 && bookmark->row == top;
  Bookmark next = {top + counts->rows};
  for (Section section = {0}; next_section(&section, packed->n_channels, packed->depth);) {
    const Rows rows = rows_of(section, packed, counts->width);
    if (is_marked)
      reader.offset = reader.released = bookmark->offsets[rows.first];
    if ((!is_marked && !skip_rows(&reader, &rows, top)) || !add_rows(&reader, &rows, counts))
      return FALSE;
    next.offsets[rows.first] = reader.offset;
    if (!is_marked && !skip_rows(&reader, &rows,
                                 channel_side(rows.first, packed->rows) - top -
                                     channel_side(rows.first, counts->rows)))
      return FALSE;
    release(&reader);
  }
  if (bookmark)
    *bookmark = next;
  return is_marked || reader.offset == reader.size;
}
