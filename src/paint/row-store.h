/* The rows of a picture's result: in memory, or where it is too large, in a temporary file. */
#pragma once

#include <glib.h>

typedef struct {
  gsize row_bytes, n_rows;
  guint8 *memory; /* zeroed at first; or NULL */
  int file;       /* its descriptor, or -1 */
} RowStore;

/* Even after a failure it must be cleared. */
gboolean row_store_init(RowStore *store, gsize row_bytes, gsize n_rows, gboolean on_disk,
                        GError **error);
void row_store_clear(RowStore *store);

/* Where the rows from `first` on can be written in place; NULL if they are on disk. */
static inline guint8 *row_store_place(const RowStore *store, gsize first) {
  return store->memory ? store->memory + first * store->row_bytes : NULL;
}

/* Returns an errno, or 0. Threads can write different rows at once. */
int row_store_write(const RowStore *store, gsize first, gsize n_rows, gconstpointer rows);

/* The same for `size` bytes of a row, from byte `offset` on. */
int row_store_write_part(const RowStore *store, gsize row, gsize offset, gsize size,
                         gconstpointer part);
void row_store_read_part(const RowStore *store, gsize row, gsize offset, gsize size, gpointer part);

/* Fails, with the message for that errno. */
gboolean row_store_fail(const RowStore *store, int code, GError **error);

/* `scratch` has room for the row or the part, and may hold the result. */
gconstpointer row_store_read(const RowStore *store, gsize row, gpointer scratch);
gconstpointer row_store_part(const RowStore *store, gsize row, gsize offset, gsize size,
                             gpointer scratch);
