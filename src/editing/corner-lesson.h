/* The chaos game, jump by jump. These are the Editor's hooks for a lesson. */
#pragma once

#include "editing/marks.h"

void corner_lesson_draw(const Marks *marks, const Frame *frame);
char *corner_lesson_describe(const Frame *frame);
