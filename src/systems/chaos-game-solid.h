/* The chaos game on a regular solid. Space has no clockwise, so a rule's offsets count edges: 0 is
 * the same corner, 1 each neighbor, and the solid's diameter the opposite corner. */
#pragma once

#include "systems/chaos-game.h"

enum { SOLID_SAME = 1 << 0, SOLID_NEIGHBORS = 1 << 1 }; /* bits of a PickRule */

/* The functions of chaos-game.h for values whose layout is a solid. */
PickRule chaos_solid_rule(const Value *values);
void chaos_solid_maps(const Value *values, guint64 seed, AffineSet *set);
double chaos_solid_touching_multiplier(const Value *values);

/* The system's hooks for such values. */
gboolean chaos_solid_check(const Value *values, GError **error);
char *chaos_solid_doubt(const Value *values);

/* The offsets that a rule can forbid on that solid, as bits. */
guint64 solid_forbiddable(const Solid *solid);
