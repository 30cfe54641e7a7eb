#include "base/large-memory.h"

#include "base/error.h"

#include <sys/mman.h>
#include <unistd.h>

static const gsize huge_page = (gsize)2 << 20;

static gsize mapped_size(gsize size) {
  return (size / huge_page + 1) * huge_page;
}

gpointer large_alloc(gsize size, GError **error) {
  const gsize mapped = mapped_size(size);
  char *block =
      mmap(NULL, mapped + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) {
    g_autofree char *amount = g_format_size(size);
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_FAILED, _("there is no memory for another %s"),
                amount);
    return NULL;
  }
  const gsize lead = -(guintptr)block % huge_page;
  if (lead > 0)
    munmap(block, lead);
  munmap(block + lead + mapped, huge_page - lead);
#ifdef MADV_HUGEPAGE
  if (size >= huge_page / 8)
    madvise(block + lead, mapped, MADV_HUGEPAGE);
#endif
  return block + lead;
}

void large_free(gpointer memory, gsize size) {
  if (memory)
    munmap(memory, mapped_size(size));
}

static GMutex maps_lock;
static GSList *maps; /* of GMappedFile */

static void unmap(gpointer mapped) {
  g_mutex_lock(&maps_lock);
  maps = g_slist_remove(maps, mapped);
  g_mutex_unlock(&maps_lock);
  g_mapped_file_unref(mapped);
}

GBytes *large_map(int descriptor) {
  GMappedFile *mapped = g_mapped_file_new_from_fd(descriptor, FALSE, NULL);
  if (!mapped)
    return NULL;
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&maps_lock);
  maps = g_slist_prepend(maps, mapped);
  return g_bytes_new_with_free_func(g_mapped_file_get_contents(mapped),
                                    g_mapped_file_get_length(mapped), unmap, mapped);
}

/* Any other memory would lose what it holds. */
void large_release(gconstpointer data, gsize size) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&maps_lock);
  for (const GSList *item = maps; item; item = item->next) {
    char *start = g_mapped_file_get_contents(item->data);
    const gsize offset = (guintptr)data - (guintptr)start, lead = offset % sysconf(_SC_PAGESIZE);
    if (offset < g_mapped_file_get_length(item->data))
      madvise(start + offset - lead, lead + size, MADV_DONTNEED);
  }
}
