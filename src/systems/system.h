/* A system is a list of parameters and the mathematics that goes with it. Code outside this folder
 * reads these members, and does not branch on which system or kind it has. */
#pragma once

#include "orbits/map-program.h"
#include "systems/param-table.h"

/* The rows of the table in render/renderer.c. */
typedef enum { RENDERER_POINTS, RENDERER_TILES, N_RENDERERS } RendererId;

typedef struct SystemKind SystemKind;

/* What a family of systems has in common. */
struct SystemKind {
  const char *label;             /* its heading in the list of systems, and in the gallery */
  gboolean has_section_for_each; /* there its systems have headings of their own */
  const SystemKind *listed_with; /* in the list it stands under that one's heading; or NULL */
  RendererId renderer;
  Traits traits;
  /* For Surprise: how far from an even smudge a figure must be, from 0 to 1, and whether the seed
   * is so much a part of the figure that a new one is drawn. */
  double least_structure;
  gboolean draws_seed;
  /* Its equations are the user's, which may have no chaos at all, and any scale in x and y. */
  gboolean is_typed;
  const char *turn, *tilt; /* the defaults of these keys, unless they are 0 */
};

extern const SystemKind kind_affine, kind_map, kind_formula, kind_automaton;

typedef struct System System;

/* In the hooks, `values` are the system's own, in the order of its parameters. No hook changes one
 * that `defines_params`. */
struct System {
  const char *name;
  const char *label;
  const char *other_names; /* folded, with spaces between them; or NULL */
  const char *formula, *spatial_formula;
  const SystemKind *kind;
  const Param *params;
  int n_params;
  gboolean fills_picture; /* x and y have no common scale, so stretch starts as auto */
  gboolean is_quick;      /* a step takes a few nanoseconds, so a search can try many scenes */
  /* In space, its framing starts as tight, and the commands report it as the camera sees it.
   * Scripts rely on both. */
  gboolean is_taken_as_seen;

  /* Required for a kind with TRAIT_POINTS. */
  Program *(*compile)(const System *system, const Value *values, guint64 seed, GError **error);
  const MapKernel *kernels[N_CPU_LEVELS]; /* these two are what map_compile() uses */
  MapSlopes *slopes;

  /* The rest are optional. */
  /* Required for a kind with TRAIT_PICKS: its maps, without the work of compiling them. */
  void (*affine_maps)(const Value *values, guint64 seed, AffineSet *set);
  /* Whether its program `is_spatial` with these values. */
  gboolean (*is_spatial)(const Value *values);
  /* For a map: whether it has no attractor with these values. */
  gboolean (*wanders)(const Value *values);
  /* Adds the parameters that follow `params` and depend on those marked `defines_params`. `table`
   * holds all the scene's other keys, which are taken. Fails if those values make no sense. */
  gboolean (*add_params)(const Value *values, ParamTable *table, GError **error);
  /* Brings other values in step after values[changed] was set; `before` is how they all were. */
  void (*follow)(Value *values, const Value *before, int changed, guint64 seed);
  gboolean (*check)(const Value *values, GError **error);
  /* A warning about values that are allowed but look mistyped; or NULL. */
  char *(*doubt)(const Value *values);
  /* Surprise and Variations, after they have done what each parameter's `search` allows. The
   * first is told whether the user is looking at a figure in space. */
  void (*invent)(Value *values, gboolean in_space, Random *random);
  void (*vary)(Value *values, double strength, Random *random);
  /* For animation: says the same in the way that `other` does, where the two can then be blended.
   * If they differ in a value that `defines_params`, they can only where they `have_same_form`. */
  void (*liken)(Value *values, const Value *other, guint64 seed);
  gboolean (*have_same_form)(const Value *values, const Value *other);
  /* The text of the value that `defines_params`, with the present values of those parameters in
   * place of the ones that it states. */
  char *(*restate)(const Value *values);
  /* For a map whose `formula` is not in the language of typed ones: that which is. */
  char *(*write_equations)(const Value *values);
  /* A label that depends on other values; NULL for the parameter's own. */
  char *(*label_param)(const Value *values, int index);
  /* Where the coordinates are not simply x and y. NULL for one that is no variable. */
  char *(*name_coordinate)(const Value *values, int axis);
  /* What a list of a file's entries says after the system's name: ", 4 maps". */
  char *(*summarize)(const Value *values);
};

/* The `compile` of a system that has `affine_maps`. */
Program *affine_compile(const System *system, const Value *values, guint64 seed, GError **error);

/* Ends with NULL. */
extern const System *const systems[];

/* By its name or label, however it is spelled, and with or without "attractor" or "map". */
const System *system_find(const char *name, GError **error);

/* The place of `key` among the system's `params`, or -1. */
int system_param_index(const System *system, const char *key);
