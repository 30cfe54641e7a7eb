/* What the sidebar's sections are built from. */
#pragma once

#include "ui/sidebar/control.h"

GtkWidget *column_new(void);

/* These add a padded part, or an expander, to `box` and return its column. */
GtkWidget *add_section(GtkWidget *box);
GtkWidget *add_fold(GtkWidget *box, const char *name, const char *label);

/* Adds a parameter's control to `box` and to `controls`, unless it has none of its own. */
void add_control(Document *document, int index, GtkWidget *box, GPtrArray *controls);

/* The same for the common parameters of a group that are, or are not, rare. */
void add_common_controls(Document *document, ParamGroup group, gboolean rare, GtkWidget *box,
                         GPtrArray *controls);

/* The same for a diagram's edges, or for what it draws. */
void add_diagram_controls(Document *document, gboolean edges, GtkWidget *box, GPtrArray *controls);

void update_controls(const GPtrArray *controls);

/* Those of the lens, which add_common_controls() leaves out. */
void add_lens_controls(Document *document, gboolean rare, GtkWidget *box, GPtrArray *controls);
