/* Small builders that the sidebar and the dialogs share. */
#pragma once

#include <glib/gi18n.h>
#include <gtk/gtk.h>

/* A zeroed struct that is freed with `widget`. A widget can own one of each type. */
#define widget_state_new(widget, Type) widget_state_new_full(widget, Type, g_free)
#define widget_state_new_full(widget, Type, destroy)                                               \
  ((Type *)widget_own(widget, #Type, g_new0(Type, 1), destroy))
#define widget_state(widget, Type) ((Type *)g_object_get_data(G_OBJECT(widget), #Type))
gpointer widget_own(GtkWidget *widget, const char *key, gpointer data, GDestroyNotify destroy);

/* Its accessible name, and its name for style sheets and tests. */
void widget_identify(GtkWidget *widget, const char *name, const char *label);

/* Connects swapped, so that `callback` gets `data` first. Adds `controller` to the widget if it is
 * not there yet. */
void widget_listen(GtkWidget *widget, gpointer controller, const char *signal, GCallback callback,
                   gpointer data);

/* The widget `id` of a builder. */
GtkWidget *built_widget(GtkBuilder *builder, const char *id);

void widget_remove_children(GtkWidget *box);
void widget_set_class(GtkWidget *widget, const char *class, gboolean present);

/* A row of the sidebar: a label of the common width, and then whatever is appended. */
GtkWidget *labeled_row_new(const char *label, const char *tooltip);
void labeled_row_set_label(GtkWidget *row, const char *label);

GtkWidget *icon_button_new(const char *icon, const char *name, const char *label);
GtkWidget *caption_new(const char *text);

/* It shrinks with an ellipsis in place of widening its parent. `labels` ends with NULL. */
GtkWidget *chooser_new(const char *const *labels, const char *name, const char *label);

/* A drawing that screen readers pass over. */
GtkWidget *decoration_new(int width, int height, GtkDrawingAreaDrawFunc draw, gpointer data);

/* Sets the source to the widget's text color at that opacity. */
void widget_set_source_ink(GtkWidget *widget, cairo_t *cr, double opacity);

GdkTexture *texture_of_surface(cairo_surface_t *surface);

/* Messages are written to follow "stipple: "; in the window they begin a sentence. */
char *sentence_of(const char *message);
