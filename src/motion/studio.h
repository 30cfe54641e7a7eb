/* Makes the pictures of a film. About two frames a second are stations: each is painted as a still
 * would be, and the frames between two stations take their Treatment from those. A station is made
 * when the first frame needs it, and kept until its own turn, so steadiness costs no time. */
#pragma once

#include "motion/takes.h"
#include "render/picture.h"

typedef struct Studio Studio;

/* `memory` is the budget. `film` and `progress`, which only cancels, must outlast it. */
Studio *studio_new(const Film *film, gsize memory, const Progress *progress);
void studio_free(Studio *studio);

/* What it holds for an animation of keyframes, beside the picture that it is making. */
gsize studio_bytes(const Animation *animation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Studio, studio_free)

/* It is the same whatever frames were asked for before, but quickest if they come in order. */
Picture *studio_frame(Studio *studio, int frame, GError **error);

/* How much a glimpse may cost. */
typedef struct {
  int pixels; /* 0 for all, with the smoothing and denoising of the scene */
  double points;
} Effort;

/* What it did cost. */
typedef struct {
  double points, counting; /* those plotted, and the seconds for that */
  double surveying;        /* seconds that fewer pixels would not shorten */
} Cost;

/* For watching: the picture at any time, without blur. Its treatment follows that of the glimpses
 * before it. */
Picture *studio_glimpse(Studio *studio, double time, Effort effort, Cost *cost, GError **error);
