/* Exporting in the background, with progress and Cancel. A picture that was computed is kept until
 * it is written or the user gives it up. */
#pragma once

#include "ui/player/player.h"

typedef struct Exporter Exporter;

/* It shows its progress in `overlay`. */
Exporter *exporter_new(const WindowContext *context, Player *player, GtkOverlay *overlay);

/* Cancels the export under way. */
void exporter_close(Exporter *exporter);
void exporter_free(Exporter *exporter);

gboolean exporter_is_busy(const Exporter *exporter);
