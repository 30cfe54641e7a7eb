/* Automatic framing for a whole animation. Keyframes that blend into each other share one view,
 * which holds the figure all the way, unless it would leave one of them far too small. */
#pragma once

#include "base/progress.h"
#include "motion/course.h"

/* What a survey tells, and what must not tremble from one frame's survey to the next. */
typedef struct {
  gboolean escapes;
  Body body;
  Range speeds;
} Measures;

/* Writes numbers for all that is automatic in the keyframes' views, and fills in the `measures` of
 * each. `passages` and `courses` are those from each keyframe. Fails only if it is cancelled. */
gboolean framing_settle(Animation *animation, Passage *const *passages, Course *const *courses,
                        Measures *measures, const Progress *progress, GError **error);
