/* Copy, paste and drop. */
#pragma once

#include "ui/files/opener.h"

/* Things can be dropped on `target`. It lives as long as the window. */
void clipboard_add(const WindowContext *context, Player *player, Opener *opener, GtkWidget *target);
