/* The chaos game: pick a corner, move toward it, plot, repeat. */
#pragma once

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
} ChaosParam;

typedef enum { LAYOUT_REGULAR, LAYOUT_RANDOM, LAYOUT_CUSTOM } ChaosLayout;
typedef enum { START_RANDOM, START_CORNER, START_CENTER, START_POINT } ChaosStart;

/* Places among the choices of `rule`. */
enum {
  CHAOS_RULE_FREE = 0,
  CHAOS_RULE_OPPOSITE_LAST = 2,
  CHAOS_RULE_OPPOSITE_SECOND = 5,
  CHAOS_RULE_CUSTOM = 8
};

extern const System system_chaos_game;

/* The multiplier at which the pieces of a regular polygon just touch. */
double chaos_touching_multiplier(int corners);

/* Writes the corners and returns how many there are. */
int chaos_corners(const Value *values, guint64 seed, Point corners[CHAOS_MAX_CORNERS]);

/* These make the layout custom. A new corner goes into the nearest edge. */
void chaos_move_corner(Value *values, guint64 seed, int corner, Point to);
gboolean chaos_add_corner(Value *values, guint64 seed, Point at);
gboolean chaos_remove_corner(Value *values, guint64 seed, int corner);

PickRule chaos_rule(const Value *values);

/* Makes the rule custom. */
void chaos_set_rule(Value *values, const PickRule *rule);

/* Corners, then midpoints, then the center. */
int chaos_n_targets(const Value *values);
double chaos_weight(const Value *values, int target);
void chaos_set_weight(Value *values, int target, double weight);
