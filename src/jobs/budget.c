#include "jobs/budget.h"

#include "base/error.h"
#include "base/parallel.h"
#include "engine/run.h"
#include "paint/density.h"

#include <sys/resource.h>

/* The program itself, the survey, and the rows being painted. */
static const gsize overhead = (gsize)48 << 20;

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

static gboolean fits(const Scene *scene, int rows, int threads, gsize memory) {
  return run_bytes(scene, rows, threads) <= memory &&
         (gint64)scene_width(scene) * scene_supersample(scene) * rows <= G_MAXINT32;
}

static gboolean refuse(gsize needed, gsize memory, gboolean needs_one_piece, GError **error) {
  g_autofree char *wanted = g_format_size_full(needed + overhead, G_FORMAT_SIZE_IEC_UNITS);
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
  const int samples = scene_supersample(scene), height = scene_height(scene) * samples;
  if (scene->system->kind == SYSTEM_AUTOMATON) {
    const Value *values = scene_system_values(scene);
    const gsize cells = (gsize)values[AUTOMATON_COLUMNS].number / 8 *
                        automaton_rows(values, scene_width(scene), height);
    *budget = (Budget){1, height, .peak = overhead + cells};
    return budget->peak <= memory || refuse(cells, memory, FALSE, error);
  }
  const gsize usable = memory - MIN(memory, overhead);
  const gsize density = density_bytes(scene_width(scene) * samples, height,
                                      scene_color_by(scene) != COLOR_BY_DENSITY);
  const int threads = parallel_threads();
  *budget =
      (Budget){.on_disk = density > usable / 4 ||
                          (needs_one_piece && !fits(scene, height, threads, usable - density))};
  budget->run_memory = usable - (budget->on_disk ? 0 : density);

  const int tile_rows = (height + TILE_SIDE - 1) / TILE_SIDE;
  for (budget->bands = 1;; budget->bands++) {
    budget->band_rows = MIN(height, (tile_rows + budget->bands - 1) / budget->bands * TILE_SIDE);
    if (needs_one_piece || budget->band_rows <= TILE_SIDE ||
        fits(scene, budget->band_rows, threads, budget->run_memory))
      break;
  }
  budget->bands = (height + budget->band_rows - 1) / budget->band_rows;
  budget->peak =
      MIN(memory, memory - budget->run_memory + run_bytes(scene, budget->band_rows, threads));
  if (needs_one_piece && !fits(scene, height, 1, G_MAXSIZE))
    return fail_input(error, _("an endless, sharded or checkpointed run can have at most 2^31 "
                               "samples: lower size or supersample"));
  return fits(scene, budget->band_rows, 1, budget->run_memory) ||
         refuse(run_bytes(scene, budget->band_rows, 1), memory, needs_one_piece, error);
}
