/* What the chaos game and the IFS have in common: affine maps picked at random, perhaps under a
 * rule that looks at the last two picks. */
#pragma once

#include "base/vector.h"

enum {
  AFFINE_MAX_MAPS = 129,    /* 64 corners, their midpoints and the center */
  AFFINE_MAX_RINGLESS = 51, /* the same for a dodecahedron */
  OFFSET_NONE = 63,         /* in AffineSet.offsets: one that no rule forbids */
};

/* Rows give x', y' and z' from (x, y, z, 1). */
typedef struct {
  double m[3][4];
} Affine;

typedef struct {
  guint64 after_last, after_second; /* bit i forbids the offset +i from that pick */
  gboolean only_after_repeat;
  /* Maps form rings of this size (corners, then midpoints); offsets stay within a ring, and a
   * map left over (the center) is a ring of its own. With 0, the set has a table of offsets. */
  int ring;
} PickRule;

typedef struct {
  int n_maps;
  gboolean is_spatial;  /* z matters */
  gboolean has_targets; /* each map moves toward its entry in `targets` */
  Affine maps[AFFINE_MAX_MAPS];
  double weights[AFFINE_MAX_MAPS];
  Vector targets[AFFINE_MAX_MAPS];
  PickRule rule;
  guint8 offsets[AFFINE_MAX_RINGLESS][AFFINE_MAX_RINGLESS]; /* from one pick to another */
  Vector start;
} AffineSet;

Affine affine_planar(double a, double b, double c, double d, double e, double f);
void affine_apply(const Affine *map, double point[3]);

/* The most that `map` lengthens any vector by. */
double affine_stretch(const Affine *map);

/* The dimension of the figure, if its pieces do not overlap; and roughly so under a rule. */
double affine_dimension(const AffineSet *set);

/* Whether the rule lets `pick` follow `last`, which followed `second_last`. */
gboolean affine_allows(const AffineSet *set, int last, int second_last, int pick);

/* Fills in each map's probability after that history. FALSE if no map is left. */
gboolean affine_probabilities(const AffineSet *set, int last, int second_last,
                              double *probabilities);

/* A history is the last two picks. Whether an orbit can ever have this one. */
gboolean affine_history_occurs(const AffineSet *set, int last, int second_last);

/* How many earlier picks the rule looks at: 0, 1 or 2. */
int affine_memory(const AffineSet *set);

/* Whether every history leaves something to pick. */
gboolean affine_check(const AffineSet *set, GError **error);
