#include "base/limits.h"

#include <math.h>
#include <sched.h>
#include <sys/resource.h>

/* The number at place `index` of a file's words. INFINITY for "max", -1, or none at all. */
static double read_number(const char *folder, const char *name, guint index) {
  g_autofree char *path = g_build_filename(folder, name, NULL), *text = NULL;
  g_auto(GStrv) words =
      g_file_get_contents(path, &text, NULL, NULL) ? g_strsplit(text, " ", -1) : NULL;
  return words && index < g_strv_length(words) && g_ascii_isdigit(*words[index])
             ? g_ascii_strtod(words[index], NULL)
             : INFINITY;
}

static void add_group(const char *folder, Limits *limits) {
  static const char *const memory_files[] = {"memory.max", "memory.high", "memory.limit_in_bytes"};
  for (size_t i = 0; i < G_N_ELEMENTS(memory_files); i++)
    limits->memory = fmin(limits->memory, read_number(folder, memory_files[i], 0));
  /* Where there are no such files the quotient is NaN, which fmin() passes over. */
  limits->cores =
      fmin(limits->cores, read_number(folder, "cpu.max", 0) / read_number(folder, "cpu.max", 1));
  limits->cores = fmin(limits->cores, read_number(folder, "cpu.cfs_quota_us", 0) /
                                          read_number(folder, "cpu.cfs_period_us", 0));
}

Limits limits_of_control_groups(const char *root) {
  Limits limits = {INFINITY, INFINITY};
  g_autofree char *path = g_build_filename(root, "proc/self/cgroup", NULL), *text = NULL;
  if (!g_file_get_contents(path, &text, NULL, NULL))
    return limits;
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  for (char **line = lines; *line; line++) {
    /* A number, the controllers, and the group. Version 1 mounts each set of controllers in a
     * folder of that name, and version 2 names none. */
    g_auto(GStrv) fields = g_strsplit(*line, ":", 3);
    if (g_strv_length(fields) != 3 ||
        (*fields[1] && !strstr(fields[1], "memory") && !strstr(fields[1], "cpu")))
      continue;
    /* A container sees its own group at the top, so the walk upward finds that one too. */
    for (char *end = strchr(fields[2], '\0'); end; end = strrchr(fields[2], '/')) {
      *end = '\0';
      g_autofree char *folder = g_build_filename(root, "sys/fs/cgroup", fields[1], fields[2], NULL);
      add_group(folder, &limits);
    }
  }
  return limits;
}

/* Read once, since every run asks. */
static const Limits *own_limits(void) {
  static Limits storage;
  static const Limits *known;
  if (g_once_init_enter(&known)) {
    storage = limits_of_control_groups("/");
    g_once_init_leave(&known, &storage);
  }
  return known;
}

double limits_memory(void) {
  static const int resources[] = {RLIMIT_AS, RLIMIT_DATA};
  double limit = own_limits()->memory;
  for (size_t i = 0; i < G_N_ELEMENTS(resources); i++) {
    struct rlimit own;
    if (getrlimit(resources[i], &own) == 0 && own.rlim_cur != RLIM_INFINITY)
      limit = fmin(limit, (double)own.rlim_cur);
  }
  return limit;
}

int limits_cores(void) {
  cpu_set_t allowed;
  const int cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                        ? CPU_COUNT(&allowed)
                        : (int)g_get_num_processors();
  return (int)fmax(1, fmin(cores, ceil(own_limits()->cores)));
}
