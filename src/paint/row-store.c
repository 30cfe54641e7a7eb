#include "paint/row-store.h"

#include "base/error.h"
#include "base/folders.h"
#include "base/large-memory.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>

static gsize size_of(const RowStore *store) {
  return store->row_bytes * store->n_rows;
}

gboolean row_store_fail(const RowStore *store, int code, GError **error) {
  g_autofree char *size = g_format_size(size_of(store));
  return fail(
      error, STIPPLE_ERROR_FAILED,
      _("a picture this large needs a temporary file of %s in %s (set TMPDIR to move it): %s"),
      size, temporary_folder(), g_strerror(code));
}

gboolean row_store_init(RowStore *store, gsize row_bytes, gsize n_rows, gboolean on_disk,
                        GError **error) {
  *store = (RowStore){.row_bytes = row_bytes, .n_rows = n_rows, .file = -1};
  if (!on_disk) {
    store->memory = large_alloc(size_of(store), error);
    return store->memory != NULL;
  }
  store->file = open_scratch_file();
  const int code = store->file < 0 ? errno : posix_fallocate(store->file, 0, (off_t)size_of(store));
  return code == 0 || row_store_fail(store, code, error);
}

void row_store_clear(RowStore *store) {
  large_free(store->memory, size_of(store));
  if (store->file >= 0)
    close(store->file);
}

int row_store_write_part(const RowStore *store, gsize row, gsize offset, gsize size,
                         gconstpointer part) {
  if (store->memory) {
    memcpy(row_store_place(store, row) + offset, part, size);
    return 0;
  }
  const ssize_t written = pwrite(store->file, part, size, (off_t)(row * store->row_bytes + offset));
  return written == (ssize_t)size ? 0 : written < 0 ? errno : ENOSPC;
}

int row_store_write(const RowStore *store, gsize first, gsize n_rows, gconstpointer rows) {
  return row_store_write_part(store, first, 0, n_rows * store->row_bytes, rows);
}

void row_store_read_part(const RowStore *store, gsize row, gsize offset, gsize size,
                         gpointer part) {
  if (store->memory)
    memcpy(part, row_store_place(store, row) + offset, size);
  else if (pread(store->file, part, size, (off_t)(row * store->row_bytes + offset)) !=
           (ssize_t)size)
    g_error("the temporary file cannot be read back: %s", g_strerror(errno));
}

gconstpointer row_store_part(const RowStore *store, gsize row, gsize offset, gsize size,
                             gpointer scratch) {
  if (store->memory)
    return row_store_place(store, row) + offset;
  row_store_read_part(store, row, offset, size, scratch);
  return scratch;
}

gconstpointer row_store_read(const RowStore *store, gsize row, gpointer scratch) {
  return row_store_part(store, row, 0, store->row_bytes, scratch);
}
