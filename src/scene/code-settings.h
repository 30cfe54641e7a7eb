/* The settings that one of Sprott's codes stands for, where it is drawn as a formula. */
#pragma once

#include "scene/settings.h"
#include "systems/sprott.h"

/* `settings`, with those of the code in place of any `code`, unless they have the key already. */
GArray *settings_with_code(const GArray *settings, const SprottMap *code);
