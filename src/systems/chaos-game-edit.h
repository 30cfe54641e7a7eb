/* Changing the chaos game's values so that they stay in step with each other. */
#pragma once

#include "systems/chaos-game.h"

/* These make the layout custom. A new corner goes into the nearest edge. */
void chaos_move_corner(Value *values, guint64 seed, int corner, Point to);
gboolean chaos_add_corner(Value *values, guint64 seed, Point at);
gboolean chaos_remove_corner(Value *values, guint64 seed, int corner);

/* Makes the rule custom. */
void chaos_set_rule(Value *values, const PickRule *rule);

/* Makes a custom rule the numbered one that forbids the same, if there is one. */
void chaos_name_rule(Value *values);

/* The multiplier, for a solid or a regular polygon. */
double chaos_pieces_touch_at(const Value *values);

/* "Corner 1", "Midpoint 1" or "Center". People count from 1. */
char *chaos_target_label(const Value *values, int target);

void chaos_set_weight(Value *values, int target, double weight);

/* After the targets have changed: keeps the weights of the first `kept` corners, and resets the
 * others. */
void chaos_refit_weights(Value *values, int kept);

/* The system's hooks of these names. */
void chaos_follow(Value *values, const Value *before, int changed, guint64 seed);
void chaos_invent(Value *values, gboolean in_space, Random *random);
void chaos_vary(Value *values, double strength, Random *random);
