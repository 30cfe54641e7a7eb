/* The parameters with which those of every map end: where its orbits start, and how many there are.
 */
#pragma once

#include "systems/system.h"

#include <glib/gi18n.h>

/* Their places, counted from the first. */
typedef enum {
  START_X,
  START_Y,
  START_ORBITS,
  START_LENGTH,
  START_SPREAD,
  START_SPREAD_Y,
  START_CLOUD,
  N_START_PARAMS
} StartParam;

typedef enum { ORBITS_ONE, ORBITS_MANY } Orbits;

extern const ParamChoice orbits_choices[], cloud_choices[];

gboolean start_length_applies(const Value *values, int index);
gboolean start_spread_applies(const Value *values, int index);
gboolean start_spread_y_applies(const Value *values, int index);
gboolean start_cloud_applies(const Value *values, int index);

/* `start` is the first of these values. */
Cloud start_cloud(const Value *start);

/* The `follow` of a map that may have no attractor. One orbit of it is long, and many are short. */
void start_follow_orbits(Value *start, const Value *before);

#define WANDERING_LENGTH 100000

/* clang-format off */
#define MAP_START_COORDINATE(key, label, initial) \
  {key, label, N_("Where the orbit begins"), initial, .range = {-1e6, 1e6}, .slider = {-2, 2}, \
   .is_rare = TRUE, .can_be_axis = TRUE}

#define MAP_START_WITH_LENGTH(x, y, length, length_applies) \
  MAP_START_COORDINATE("start-x", N_("Start x"), x), \
  MAP_START_COORDINATE("start-y", N_("Start y"), y), \
  {"orbits", N_("Orbits"), N_("Where one orbit ends up, or how a cloud of starts gets there"), \
   "one", .type = PARAM_CHOICE, .choices = orbits_choices, .needs = TRAIT_FIGURE}, \
  {"orbit-length", N_("Orbit length"), \
   N_("Steps in each orbit, where there are many, or where the map has no attractor"), length, \
   .type = PARAM_WHOLE, .range = {1, 1e7}, .slider = {1, 1e6}, .control = CONTROL_LOG_SLIDER, \
   .needs = TRAIT_FIGURE, .applies = (length_applies)}, \
  {"spread", N_("Spread"), N_("The radius of the cloud of starts"), "1", .range = {0, 1e6}, \
   .slider = {0.01, 30}, .control = CONTROL_LOG_SLIDER, .needs = TRAIT_FIGURE, \
   .applies = start_spread_applies}, \
  {"spread-y", N_("Spread in y"), N_("The cloud’s radius along y; auto makes it round"), "auto", \
   "auto", .range = {0, 1e6}, .slider = {0.01, 30}, .control = CONTROL_LOG_SLIDER, \
   .is_rare = TRUE, .needs = TRAIT_FIGURE, .applies = start_spread_y_applies}, \
  {"cloud", N_("Cloud"), N_("How the starts are scattered"), "disc", .type = PARAM_CHOICE, \
   .choices = cloud_choices, .is_rare = TRUE, .needs = TRAIT_FIGURE, \
   .applies = start_cloud_applies}
/* clang-format on */

#define MAP_START(x, y) MAP_START_WITH_LENGTH(x, y, "100", start_length_applies)

/* For a map that may have no attractor: its System has `wanders`. */
#define MAP_WANDERING_START(x, y, length_applies)                                                  \
  MAP_START_WITH_LENGTH(x, y, G_STRINGIFY(WANDERING_LENGTH), length_applies)
