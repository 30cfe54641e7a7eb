/* The action win.unfold, which turns a ready loop into keyframes. Finding the loop takes a while,
 * so that is done off the main thread. */
#pragma once

#include "ui/widgets/context.h"

void unfolding_add_action(const WindowContext *context);
