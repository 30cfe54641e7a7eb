/* The chaos game: pick a corner, move toward it, plot, repeat. */
#pragma once

#include "systems/solids.h"
#include "systems/system.h"

enum { CHAOS_MIN_CORNERS = 3, CHAOS_MAX_CORNERS = 64 };

typedef enum {
  CHAOS_CORNERS,
  CHAOS_LAYOUT,
  CHAOS_POSITIONS,
  CHAOS_MULTIPLIER,
  CHAOS_RULE,
  CHAOS_FORBID_LAST,
  CHAOS_FORBID_SECOND,
  CHAOS_AFTER_REPEAT,
  CHAOS_TWIST,
  CHAOS_MIDPOINTS,
  CHAOS_CENTER,
  CHAOS_WEIGHTS,
  CHAOS_START,
  CHAOS_START_X,
  CHAOS_START_Y,
  CHAOS_START_Z,
} ChaosParam;

/* From the last on, they are the solids in their order. */
typedef enum { LAYOUT_REGULAR, LAYOUT_RANDOM, LAYOUT_CUSTOM, LAYOUT_SOLIDS } ChaosLayout;
typedef enum { START_RANDOM, START_CORNER, START_CENTER, START_POINT } ChaosStart;

/* Places among the choices of `rule`. */
enum {
  CHAOS_RULE_FREE = 0,
  CHAOS_RULE_NOT_LAST = 1,
  CHAOS_RULE_OPPOSITE_LAST = 2,
  CHAOS_RULE_OPPOSITE_SECOND = 5,
  CHAOS_RULE_CUSTOM = 8
};

extern const System system_chaos_game;

/* The multiplier at which the pieces of a regular polygon just touch. */
double chaos_touching_multiplier(int corners);

/* NULL for a game in the plane. */
const Solid *chaos_solid(const Value *values);

int chaos_n_corners(const Value *values);
int chaos_n_midpoints(const Value *values);

/* In the plane: writes the corners and returns how many there are. */
int chaos_corners(const Value *values, guint64 seed, Point corners[CHAOS_MAX_CORNERS]);

/* Targets are what can be picked: the corners, then the midpoints, then the center. */
int chaos_n_targets(const Value *values);
double chaos_weight(const Value *values, int target);

PickRule chaos_rule(const Value *values);

/* The bit of a PickRule for a clockwise offset among `n` corners. */
guint64 chaos_offset_bit(int offset, int n);

/* The game as one affine map for each target. */
void chaos_maps(const Value *values, guint64 seed, AffineSet *set);
