/* The window's actions on its document as a whole, and how long a gesture lasts. */
#pragma once

#include "ui/widgets/context.h"

void edit_actions_add(WindowContext *context);
