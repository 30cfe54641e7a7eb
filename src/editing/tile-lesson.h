/* The automaton, tile by tile. All but the first are the Editor's hooks for a lesson. */
#pragma once

#include "editing/marks.h"

/* For any frame of an automaton: the case of the rule that laid the last tile, or -1. */
int tile_lesson_case(const Frame *frame);

void tile_lesson_draw(const Marks *marks, const Frame *frame);
char *tile_lesson_describe(const Frame *frame);
void tile_lesson_draw_rule(cairo_t *cr, Point size, const Frame *frame);
View tile_lesson_view(const View *whole, Point size, const Frame *frame);
