/* What a built-in map offers: to become a typed formula. */
#pragma once

#include "editing/editor.h"

extern const Editor map_editor;
