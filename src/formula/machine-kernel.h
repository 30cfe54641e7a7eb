/* The machine's inner loop. */
#pragma once

#include "base/cpu.h"
#include "formula/code.h"
#include "orbits/chore.h"

typedef struct {
  /* Once through the instructions, on rows of LANES values. */
  /* Meanwhile it does the chore for the LANES points from `first` on. */
  void (*run)(const GArray *instructions, const double *numbers, double *const *rows, Chore *chore,
              int first);
} MachineKernel;

CPU_DECLARE_BUILDS(MachineKernel, machine_kernel);

/* The same for one point, at the baseline level. A row holds its value twice. */
enum { POINT_ROW = 2 };
void machine_run_point(const Instruction *instructions, int n, const double *numbers,
                       double *const *rows);
