/* Looks after a long run: keeps the machine awake for it, and tells the user when it is finished,
 * put aside, or could not be saved. */
#pragma once

#include "ui/player/player.h"

typedef struct LongRunGuard LongRunGuard;

LongRunGuard *long_run_guard_new(const WindowContext *context, Player *player);
void long_run_guard_close(LongRunGuard *guard);
void long_run_guard_free(LongRunGuard *guard);

gboolean long_run_guard_keeps_awake(const LongRunGuard *guard);
