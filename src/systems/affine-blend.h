/* The maps between two affine maps. Each is taken apart into a stretch and a turn, and those are
 * blended apart: number by number, a map would shrink to nothing on its way round. */
#pragma once

#include "base/curve.h"
#include "orbits/affine.h"

Affine affine_blend(const Affine maps[N_ANCHORS], const Curve *curve);
