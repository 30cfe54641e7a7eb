/* The way from one keyframe to the next, and the scenes along it. */
#pragma once

#include "base/vector.h"
#include "motion/animation.h"

typedef enum {
  PASSAGE_BLENDS,      /* there is a scene for each moment */
  PASSAGE_FADES_LOOK,  /* the figure moves, and is seen in both looks meanwhile */
  PASSAGE_FADES_WHOLE, /* both keyframes stand still, and one gives way to the other */
} PassageKind;

typedef struct {
  PassageKind kind;
  /* Written alike where they can be. A neighbor that cannot blend is the keyframe next to it. */
  Scene *anchors[N_ANCHORS];
  int from, to;      /* the keyframes' indices */
  double start, end; /* in seconds. The way back of a loop may end past the animation's. */
  Curve curve;
} Passage;

/* That from the keyframe at `index`. After the last of an animation that does not loop, it leads
 * nowhere and takes no time. */
Passage *passage_new(const Animation *animation, int index);
void passage_free(Passage *passage);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Passage, passage_free)

/* The index of the passage that holds `time`, and the share of it that is over by then. */
int passage_find(const Animation *animation, double time, double *share);

Curve passage_curve(const Passage *passage, double share);

/* What cannot blend is as at `side`, which is ANCHOR_FROM or ANCHOR_TO. `middle` is that of a
 * figure in space, or NULL if it is not known. */
Scene *passage_scene(const Passage *passage, double share, Anchor side, const Vector *middle);

/* The value at `index` of that scene, for a plain number in a passage that does not fade whole. */
double passage_number(const Passage *passage, double share, int index);

/* For an animation with keyframes. Where two pictures fade, it is the stronger one. */
Scene *animation_scene_at(const Animation *animation, double time);
