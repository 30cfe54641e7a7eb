/* Choosing the format, size and quality of an export. */
#pragma once

#include "jobs/export.h"
#include "jobs/frame.h"

#include <gtk/gtk.h>

typedef struct {
  ExportKind kind;
  double dpi;
  Scene *scene; /* to be computed; NULL for the picture on the canvas */
} ExportChoice;

/* The choice is only lent. */
typedef void (*ExportChosen)(gpointer data, const ExportChoice *choice);

/* `own` is the document's scene, whose size is offered too. `frame` has a picture. */
void export_dialog_open(GtkWindow *parent, const Scene *own, const Frame *frame,
                        ExportChosen chosen, gpointer data);
