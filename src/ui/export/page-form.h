/* The export's controls: format, size, orientation, margin and quality. */
#pragma once

#include "jobs/export.h"
#include "ui/canvas/canvas.h"

/* What they are set to. */
typedef struct {
  ExportKind kind;
  FileOptions files;
  gboolean is_as_shown; /* the picture on the canvas is to be written */
} PageChoice;

typedef struct PageForm PageForm;

/* It adds itself to `box`, and lives as long as that does. It calls `changed(data)` when the user
 * has made a change, or a mistake. */
PageForm *page_form_add(GtkWidget *box, Canvas *canvas, void (*changed)(gpointer data),
                        gpointer data);

/* Goes on where it was left with this scene. Another gets what suits it, and otherwise the last
 * export's choices. These two need a canvas with a picture. */
void page_form_reset(PageForm *form);

/* After the canvas has changed. */
void page_form_follow_canvas(PageForm *form);

PageChoice page_form_choice(const PageForm *form);

/* As page_setup_scene(). */
Scene *page_form_scene(const PageForm *form, const Scene *canvas);

/* What is wrong with something that was typed; or NULL. */
const char *page_form_mistake(const PageForm *form);

/* Takes what is typed, and remembers all for the next export. FALSE if something is refused. */
gboolean page_form_finish(PageForm *form);
