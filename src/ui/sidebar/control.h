/* The sidebar's control for one parameter. */
#pragma once

#include "editing/document.h"
#include "jobs/frame.h"

#include <gtk/gtk.h>

typedef struct Control Control;

/* Each kind of control begins with this, and is freed with its widget. */
struct Control {
  Document *document;
  const System *system; /* these two are the scene's when the control was made */
  ParamTable *table;
  const Param *param;
  int index;
  GtkWidget *widget;
  /* Either may be NULL. The second is for a control that follows the run, as in a lesson. */
  void (*show)(Control *control, const Scene *scene);
  void (*show_step)(Control *control, const Frame *frame);
  /* If set, this takes the parameter's new number in place of the document. */
  void (*take_number)(gpointer taker, int index, double number, gconstpointer gesture);
  gpointer taker;
  gboolean is_showing; /* `show` is setting the widgets, so their signals are not the user's */
};

/* Whether the scene still has its parameter. A field may lose the focus, and hand in its text, only
 * after that has gone. */
gboolean control_is_current(const Control *control);

/* Brings it in step with the scene, which must still have its parameter. */
void control_update(Control *control);

/* For the kinds of control: `size` zeroed bytes around an empty vertical box. */
gpointer control_allocate(gsize size, Document *document, int index,
                          void (*show)(Control *, const Scene *));
void control_append(Control *control, GtkWidget *widget);

/* Appends a row with the parameter's label, and then `widget`. */
GtkWidget *control_add_row(Control *control, GtkWidget *widget);

/* A FieldEdit that sets the parameter of the Control `data`. */
gboolean control_edit(gpointer data, const char *text, gconstpointer gesture);

/* A drop-down list of the parameter's choices. */
GtkWidget *control_chooser_new(Control *control);
