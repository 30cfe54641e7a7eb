#include "systems/system.h"

#include <glib/gi18n.h>

const SystemKind kind_affine = {
    .renderer = RENDERER_POINTS,
    .traits = TRAIT_POINTS | TRAIT_PICKS,
    .least_structure = 0.3,
};

const SystemKind kind_map = {
    .label = N_("Strange attractors"),
    .renderer = RENDERER_POINTS,
    .traits = TRAIT_POINTS,
    .least_structure = 0.22,
};

const SystemKind kind_automaton = {
    .renderer = RENDERER_TILES,
    .draws_seed = TRUE,
};
