/* Exporting in the background, with progress and Cancel. A picture that was computed is kept until
 * it is written or the user gives it up. */
#pragma once

#include "jobs/film-export.h"
#include "ui/canvas/canvas.h"
#include "ui/files/saver.h"
#include "ui/player/player.h"

typedef struct Exporter Exporter;

typedef struct {
  Player *player;
  Canvas *canvas;
  Saver *saver;
  GtkStack *side;      /* as for export_panel_new() */
  GtkOverlay *overlay; /* for its progress */
} ExporterParts;

Exporter *exporter_new(const WindowContext *context, const ExporterParts *parts);

/* Asks for a file, and exports the animation to it. `scene` is as for export_film(). */
void exporter_export_film(Exporter *exporter, const Scene *scene, const Animation *animation,
                          FilmKind kind);

/* Returns whether the panel was open. */
gboolean exporter_leave_panel(Exporter *exporter);

/* Cancels the export under way. */
void exporter_close(Exporter *exporter);
void exporter_free(Exporter *exporter);

gboolean exporter_is_busy(const Exporter *exporter);
