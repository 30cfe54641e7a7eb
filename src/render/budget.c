#include "render/budget.h"

#include "base/error.h"
#include "render/renderer.h"

#include <sys/resource.h>

/* A container, Slurm or systemd may have set a limit on our group or on any above it. */
static guint64 limit_by_control_groups(guint64 limit) {
  g_autofree char *groups = NULL;
  char *own =
      g_file_get_contents("/proc/self/cgroup", &groups, NULL, NULL) ? strstr(groups, "0::/") : NULL;
  if (!own)
    return limit;
  own += strlen("0::");
  for (char *end = own + strcspn(own, "\n"); end; end = strrchr(own, '/')) {
    *end = '\0';
    g_autofree char *path = g_strconcat("/sys/fs/cgroup", own, "/memory.max", NULL), *most = NULL;
    if (g_file_get_contents(path, &most, NULL, NULL) && g_ascii_isdigit(*most))
      limit = MIN(limit, g_ascii_strtoull(most, NULL, 10));
  }
  return limit;
}

gsize budget_default_memory(void) {
  guint64 limit = (guint64)sysconf(_SC_PHYS_PAGES) * (guint64)sysconf(_SC_PAGESIZE);
  const int resources[] = {RLIMIT_AS, RLIMIT_DATA};
  for (size_t i = 0; i < G_N_ELEMENTS(resources); i++) {
    struct rlimit own;
    if (getrlimit(resources[i], &own) == 0)
      limit = MIN(limit, own.rlim_cur);
  }
  limit = limit_by_control_groups(limit);
  return MIN(RUN_DEFAULT_MEMORY, limit / 2);
}

gboolean budget_refuse(gsize needed, gsize memory, gboolean needs_one_piece, GError **error) {
  g_autofree char *wanted = g_format_size_full(needed + BUDGET_OVERHEAD, G_FORMAT_SIZE_IEC_UNITS);
  g_autofree char *allowed = g_format_size_full(memory, G_FORMAT_SIZE_IEC_UNITS);
  if (needs_one_piece)
    return fail_input(
        error,
        _("an endless, sharded or checkpointed run is counted in one piece, which takes %s here, "
          "and the memory budget is %s: lower size or supersample, or raise --memory"),
        wanted, allowed);
  return fail_input(error, _("this picture takes at least %s, and the memory budget is %s"), wanted,
                    allowed);
}

gboolean budget_plan(const Scene *scene, gsize memory, gboolean needs_one_piece, Budget *budget,
                     GError **error) {
  return renderer_of(scene)->plan(scene, memory, needs_one_piece, budget, error);
}
