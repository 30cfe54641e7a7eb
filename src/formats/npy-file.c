#include "formats/npy-file.h"

static void write_header(Output *output, const char *type, int rows, int columns) {
  /* The magic, the version and the length of the rest, which pads the whole to 128 bytes. */
  static const char start[] = "\x93NUMPY\x01\x00\x76\x00";
  g_autofree char *fields = g_strdup_printf(
      "{'descr': '%s', 'fortran_order': False, 'shape': (%d, %d), }", type, rows, columns);
  g_autofree char *padded = g_strdup_printf("%-117s\n", fields);
  output_write(output, start, sizeof start - 1);
  output_print(output, padded);
}

void npy_write_counts_header(Output *output, int rows, int columns) {
  write_header(output, G_BYTE_ORDER == G_LITTLE_ENDIAN ? "<u8" : ">u8", rows, columns);
}

void npy_write_counts(Output *output, const Counts *counts) {
  g_autofree guint64 *hits = g_new(guint64, 2 * (gsize)counts->width);
  for (int row = 0; row < counts->rows; row++) {
    counts_read_row(counts, row, hits, hits + counts->width);
    output_write(output, hits, counts->width * sizeof(guint64));
  }
}

void npy_write_cells(Output *output, const Cells *cells) {
  write_header(output, "|u1", cells->rows, cells->columns);
  g_autofree guint64 *bytes = g_new(guint64, cells->row_words * 8);
  for (int row = 0; row < cells->rows; row++) {
    const guint64 *bits = cells_row(cells, row);
    /* Eight cells at a time: copy their byte into all eight, keep one bit in each, make it 1. */
    for (gsize i = 0; i < cells->row_words * 8; i++) {
      const guint64 picked =
          (bits[i / 8] >> (i % 8 * 8) & 0xff) * 0x0101010101010101U & 0x8040201008040201U;
      bytes[i] = GUINT64_TO_LE((picked + 0x7f7f7f7f7f7f7f7fU) >> 7 & 0x0101010101010101U);
    }
    output_write(output, bytes, cells->columns);
  }
}
