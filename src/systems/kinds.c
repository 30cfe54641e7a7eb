#include "systems/system.h"

#include "orbits/affine-program.h"

#include <glib/gi18n.h>

Program *affine_compile(const System *system, const Value *values, guint64 seed, GError **error) {
  AffineSet set;
  system->affine_maps(values, seed, &set);
  return affine_program_new(&set, error);
}

const SystemKind kind_affine = {
    .label = N_("Chaos games"),
    .has_section_for_each = TRUE,
    .renderer = RENDERER_POINTS,
    .traits = TRAIT_POINTS | TRAIT_PICKS,
    .least_structure = 0.3,
    .turn = "30",
    .tilt = "15",
};

const SystemKind kind_map = {
    .label = N_("Strange attractors"),
    .renderer = RENDERER_POINTS,
    .traits = TRAIT_POINTS | TRAIT_DIAGRAMS,
    .least_structure = 0.22,
};

const SystemKind kind_formula = {
    .label = N_("Formulas"),
    .listed_with = &kind_map,
    .renderer = RENDERER_POINTS,
    .traits = TRAIT_POINTS | TRAIT_DIAGRAMS,
    .least_structure = 0.22,
    .is_typed = TRUE,
};

const SystemKind kind_automaton = {
    .label = N_("Cellular automata"),
    .renderer = RENDERER_TILES,
    .draws_seed = TRUE,
};
