/* A system is a parameter table and the mathematics that goes with it. */
#pragma once

#include "base/cpu.h"
#include "base/random.h"
#include "systems/affine.h"
#include "systems/param.h"

enum {
  SYSTEM_MAX_PARAMS = 48,
  LANES = 64, /* orbits that advance together, at every CPU level */
};

typedef enum { SYSTEM_AFFINE, SYSTEM_MAP, SYSTEM_AUTOMATON } SystemKind;

/* `k` holds the numbers of the system's parameters, in table order. */
typedef struct {
  /* From the LANES points at x and y, fills `steps` further rows of LANES points. */
  void (*advance)(const double *k, double *x, double *y, int steps);
  /* From the one point at x and y, fills `steps` further points. */
  void (*trace)(const double *k, double *x, double *y, int steps);
} MapKernel;

typedef struct {
  const char *name;
  const char *label;
  const char *formula;
  const Param *params;
  int n_params;
  SystemKind kind;
  gboolean fills_picture; /* x and y have no common scale, so stretch starts as auto */

  /* Optional hooks. `values` are the system's own. */
  /* Brings other values in step after values[changed] was set; `before` is how they all were. */
  void (*follow)(Value *values, const Value *before, int changed, guint64 seed);
  gboolean (*check)(const Value *values, GError **error);
  /* Surprise and Variations, where moving the varied parameters at random is not enough. */
  void (*invent)(Value *values, Random *random);
  void (*vary)(Value *values, double strength, Random *random);
  /* A label that depends on other values; NULL for the one in the table. */
  char *(*label_param)(const Value *values, int index);

  /* SYSTEM_AFFINE */
  void (*build)(const Value *values, guint64 seed, AffineSet *set);

  /* SYSTEM_MAP */
  const MapKernel *kernels[N_CPU_LEVELS];
  gboolean is_quick; /* a step takes a few nanoseconds, so a long orbit can be surveyed */
  /* For maps without an attractor, the steps in each orbit; else 0. */
  int (*orbit_length)(const Value *values);
} System;

/* Ends with NULL. */
extern const System *const systems[];

const System *system_find(const char *name, GError **error);

/* The place of `key` in the system's table, or -1. */
int system_param_index(const System *system, const char *key);
