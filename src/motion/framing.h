/* Automatic framing for a whole animation. Keyframes that blend into each other share one view,
 * which holds the figure all the way, unless it would leave one of them far too small. */
#pragma once

#include "base/progress.h"
#include "motion/course.h"

/* Between keyframes that have views of their own, the view goes out of its way to hold the figure.
 * This is by how much half way: in spans, and as the logarithm of a factor on the span. */
typedef struct {
  Point shift;
  double zoom;
} Detour;

/* From 0 at the keyframes to 1 half way. */
double detour_weight(const Passage *passage, double share);
void detour_follow(const Detour *detour, double weight, Scene *scene);

/* What a survey tells, and what must not tremble from one frame's survey to the next. */
typedef struct {
  gboolean escapes;
  Body body;
  Range speeds;
  Detour detour; /* on the way to the next keyframe */
} Measures;

/* Writes numbers for all that is automatic in the keyframes' views, and fills in the `measures` of
 * each. `passages` and `courses` are those from each keyframe. Fails only if it is cancelled. */
gboolean framing_settle(Animation *animation, Passage *const *passages, Course *const *courses,
                        Measures *measures, const Progress *progress, GError **error);
