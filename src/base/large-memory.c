#include "base/large-memory.h"

#include "base/error.h"

#include <sys/mman.h>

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
