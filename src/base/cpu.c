#include "base/cpu.h"

#include "base/error.h"

static CpuLevel forced_level = N_CPU_LEVELS;

const char *cpu_level_name(CpuLevel level) {
  static const char *const names[N_CPU_LEVELS] = {"baseline", "avx2", "avx512"};
  return names[level];
}

CpuLevel cpu_best_level(void) {
#ifdef __x86_64__
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
    return CPU_BASELINE;
  const gboolean wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
  return wide ? CPU_AVX512 : CPU_AVX2;
#else
  return CPU_BASELINE;
#endif
}

CpuLevel cpu_level(void) {
  return forced_level == N_CPU_LEVELS ? cpu_best_level() : forced_level;
}

gboolean cpu_find_level(const char *name, CpuLevel *found, GError **error) {
  for (CpuLevel level = CPU_BASELINE; level < N_CPU_LEVELS; level++) {
    if (g_ascii_strcasecmp(name, cpu_level_name(level)) != 0)
      continue;
    if (level > cpu_best_level())
      return fail_input(error, _("this processor has no %s; its best level is %s"), name,
                        cpu_level_name(cpu_best_level()));
    *found = level;
    return TRUE;
  }
  g_autofree char *excerpt = error_excerpt(name);
  return fail_input(error, _("“%s” is not allowed: use %s"), excerpt, "baseline, avx2, avx512");
}

gboolean cpu_force_level(const char *name, GError **error) {
  return cpu_find_level(name, &forced_level, error);
}
