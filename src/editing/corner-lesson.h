/* The chaos game, jump by jump. These are the Editor's hooks for a lesson. */
#pragma once

#include "editing/marks.h"

/* At most, in units of the marks. */
enum { LESSON_CORNER_RADIUS = 17 };

void corner_lesson_draw(const Marks *marks, const Frame *frame);
char *corner_lesson_describe(const Frame *frame);
