#include "render/budget.h"

#include "base/error.h"
#include "base/limits.h"
#include "render/renderer.h"

#include <unistd.h>

gsize budget_memory(gsize asked) {
  const double usual = 0x1p31, limit = limits_memory();
  const double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
  return (gsize)(asked ? fmin((double)asked, limit) : fmin(usual, fmin(machine, limit) / 2));
}

int budget_most_threads(gsize memory) {
  const gsize thread_bytes = (gsize)24 << 20;
  return (int)MAX(memory / thread_bytes, 2);
}

gboolean budget_refuse(gsize needed, gsize memory, gboolean needs_one_piece, GError **error) {
  g_autofree char *wanted = g_format_size_full(needed + BUDGET_OVERHEAD, G_FORMAT_SIZE_IEC_UNITS);
  g_autofree char *allowed = g_format_size_full(memory, G_FORMAT_SIZE_IEC_UNITS);
  if (needs_one_piece)
    return fail_input(
        error,
        _("an endless run is counted in one piece, which takes %s here, and the memory budget is "
          "%s: give a number of iterations, lower size or supersample, or raise --memory"),
        wanted, allowed);
  return fail_input(error, _("this picture takes at least %s, and the memory budget is %s"), wanted,
                    allowed);
}

gboolean budget_plan(const Scene *scene, gsize memory, RunUse use, Budget *budget, GError **error) {
  return renderer_of(scene)->plan(scene, memory, use, budget, error);
}
