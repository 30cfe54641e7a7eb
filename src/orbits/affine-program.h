/* The program of the chaos game and the IFS. */
#pragma once

#include "orbits/pick-table.h"
#include "orbits/program.h"

/* Fails if the rule or the weights can leave nothing to pick. */
Program *affine_program_new(const AffineSet *set, GError **error);

typedef struct {
  void (*advance)(const PickTable *table, Chunk *chunk, Chore *chore);
} AffineKernel;

CPU_DECLARE_BUILDS(AffineKernel, affine_kernel);
