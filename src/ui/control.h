/* The sidebar's control for one parameter. */
#pragma once

#include "ui/document.h"

typedef struct Control Control;

/* Each kind of control begins with this, and is freed with its widget. */
struct Control {
  Document *document;
  const System *system; /* the scene's when the control was made */
  const Param *param;
  int index;
  GtkWidget *widget;
  void (*show)(Control *control, const Scene *scene);
  gboolean is_showing; /* its widgets' signals are echoes, not edits */
};

/* NULL for a parameter that has no control of its own. */
Control *control_new(Document *document, int index);

/* Brings it in step with the scene, which must be of the system it was made for. */
void control_update(Control *control);

/* For the kinds of control: `size` zeroed bytes around an empty vertical box. */
gpointer control_allocate(gsize size, Document *document, int index,
                          void (*show)(Control *, const Scene *));
void control_append(Control *control, GtkWidget *widget);

/* A FieldEdit that sets the parameter of the Control `data`. */
gboolean control_edit(gpointer data, const char *text, gconstpointer gesture);

/* A drop-down list of the parameter's choices. */
GtkWidget *control_chooser_new(Control *control);

Control *rule_editor_new(Document *document, int index);
Control *weights_editor_new(Document *document, int index);
Control *cases_editor_new(Document *document, int index);
Control *maps_editor_new(Document *document, int index);
Control *palette_editor_new(Document *document, int index);
Control *background_editor_new(Document *document, int index);
