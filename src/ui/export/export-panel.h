/* Composing an export. It stands in the sidebar's place, so the canvas stays in sight and can be
 * moved under the page's outline. */
#pragma once

#include "ui/export/page-form.h"
#include "ui/player/player.h"

typedef struct {
  ExportKind kind;
  FileOptions files;
  Scene *scene; /* to be computed; NULL for the picture on the canvas */
} ExportChoice;

/* The choice is only lent. */
typedef void (*ExportChosen)(gpointer data, const ExportChoice *choice);

typedef struct ExportPanel ExportPanel;

/* It adds itself to `side` as the child "export", beside "controls", and lives as long as that. */
ExportPanel *export_panel_new(const WindowContext *context, Player *player, Canvas *canvas,
                              GtkStack *side, ExportChosen chosen, gpointer data);

/* The canvas must have a picture. */
void export_panel_open(ExportPanel *panel);
void export_panel_close(ExportPanel *panel);
gboolean export_panel_is_open(const ExportPanel *panel);

/* As its button does. It stays open. */
void export_panel_accept(ExportPanel *panel);
