/* The actions that add to and remove from the user's palettes. */
#pragma once

#include "ui/widgets/context.h"

/* It lives as long as the window. */
void kept_palettes_add(const WindowContext *context);
