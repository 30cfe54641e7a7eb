#include "formats/npy-file.h"

enum { HEADER_BYTES = 128 };

static void write_header(Output *output, const RunArray *array) {
  /* The magic, the version and the length of the rest, which pads the whole to HEADER_BYTES. */
  static const char start[] = "\x93NUMPY\x01\x00\x76\x00";
  const char *order = array->item_bytes == 1 ? "|" : G_BYTE_ORDER == G_LITTLE_ENDIAN ? "<" : ">";
  g_autofree char *fields =
      g_strdup_printf("{'descr': '%s%c%d', 'fortran_order': False, 'shape': (%d, %d), }", order,
                      array->type, array->item_bytes, array->rows, array->columns);
  g_autofree char *padded = g_strdup_printf("%-117s\n", fields);
  output_write(output, start, sizeof start - 1);
  output_print(output, padded);
}

gboolean npy_reserve(Output *output, Run *run, GError **error) {
  const RunArray *array = &run->array;
  return array->top > 0 ||
         output_reserve(output,
                        HEADER_BYTES + (guint64)array->rows * array->columns * array->item_bytes,
                        error);
}

gboolean npy_write_band(Output *output, Run *run, GError **error) {
  const RunArray *array = &run->array;
  if (array->top == 0)
    write_header(output, array);
  g_autofree guint8 *items = g_malloc_n(array->columns + RUN_ROW_SLACK, array->item_bytes);
  for (int row = 0; row < array->band_rows && output_check(output, NULL); row++) {
    run_read_row(run, row, items);
    output_write(output, items, (gsize)array->columns * array->item_bytes);
  }
  return output_check(output, error);
}
