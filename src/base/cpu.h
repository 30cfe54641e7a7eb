/* Which build of the vector kernels runs. */
#pragma once

#include <glib.h>

typedef enum { CPU_BASELINE, CPU_AVX2, CPU_AVX512, N_CPU_LEVELS } CpuLevel;

/* Declares, and lists by CpuLevel, the builds of a kernel table that SIMD_NAME() named. */
#ifdef __x86_64__
#define CPU_DECLARE_BUILDS(Type, name) extern const Type name##_baseline, name##_avx2, name##_avx512
#define CPU_BUILDS(name)                                                                           \
  { &name##_baseline, &name##_avx2, &name##_avx512 }
#else
#define CPU_DECLARE_BUILDS(Type, name) extern const Type name##_baseline
#define CPU_BUILDS(name)                                                                           \
  { &name##_baseline }
#endif

const char *cpu_level_name(CpuLevel level);
CpuLevel cpu_best_level(void);

/* Fails, and leaves `found` alone, unless this processor has a level of that name. */
gboolean cpu_find_level(const char *name, CpuLevel *found, GError **error);

/* The level for new runs: the best one unless another was forced. */
CpuLevel cpu_level(void);
gboolean cpu_force_level(const char *name, GError **error);
