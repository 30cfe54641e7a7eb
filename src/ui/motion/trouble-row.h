/* The line above the timeline that says what is wrong with the animation, and offers a way past it.
 */
#pragma once

#include "ui/motion/screening.h"

typedef struct TroubleRow TroubleRow;

/* It lives as long as `box`, at whose top it puts itself. */
TroubleRow *trouble_row_new(const WindowContext *context, const Screening *screening, GtkBox *box);
void trouble_row_refresh(TroubleRow *row);
