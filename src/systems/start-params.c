#include "systems/start-params.h"

enum { LENGTH_OF_MANY = 1000 };

const ParamChoice orbits_choices[] = {{"one", N_("One")}, {"many", N_("Many")}, {0}};

const ParamChoice cloud_choices[] = {
    [CLOUD_DISC] = {"disc", N_("Disc")},
    [CLOUD_SQUARE] = {"square", N_("Square")},
    [CLOUD_GAUSSIAN] = {"gaussian", N_("Gaussian")},
    [CLOUD_RADIAL] = {"radial", N_("Dense in the middle")},
    [CLOUD_SPHERE] = {"sphere", N_("Dense at the rim")},
    {0},
};

static gboolean has_many(const Value *start) {
  return start[START_ORBITS].number == ORBITS_MANY;
}

gboolean start_length_applies(const Value *values, int index) {
  return has_many(values + index - START_LENGTH);
}

gboolean start_spread_applies(const Value *values, int index) {
  return has_many(values + index - START_SPREAD);
}

gboolean start_spread_y_applies(const Value *values, int index) {
  return has_many(values + index - START_SPREAD_Y);
}

gboolean start_cloud_applies(const Value *values, int index) {
  return has_many(values + index - START_CLOUD);
}

Cloud start_cloud(const Value *start) {
  const StartParam spread_y =
      value_is_keyword(&start[START_SPREAD_Y]) ? START_SPREAD : START_SPREAD_Y;
  return (Cloud){.length = has_many(start) ? (int)start[START_LENGTH].number : 0,
                 .shape = (CloudShape)start[START_CLOUD].number,
                 .radius = {start[START_SPREAD].number, start[spread_y].number}};
}

void start_follow_orbits(Value *start, const Value *before) {
  if (has_many(start) != has_many(before))
    start[START_LENGTH].number = has_many(start) ? LENGTH_OF_MANY : WANDERING_LENGTH;
}
