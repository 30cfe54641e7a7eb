/* Small builders that the sidebar and the dialogs share. */
#pragma once

#include "base/geometry.h"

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

/* From now on, tells a screen reader what each menu item says. GTK 4.18 and 4.22 leave that out. */
void widgets_name_menu_items(void);

/* Connects swapped, so that `callback` gets `data` first. Adds `controller` to the widget if it is
 * not there yet. */
void widget_listen(GtkWidget *widget, gpointer controller, const char *signal, GCallback callback,
                   gpointer data);

/* The widget `id` of a builder. */
GtkWidget *built_widget(GtkBuilder *builder, const char *id);

void widget_remove_children(GtkWidget *box);

/* So that the wheel scrolls the sidebar. */
void widget_ignore_wheel(GtkWidget *widget);

/* GTK 4.8 takes that child out of the window, and yet tries to move the focus into it. */
void expander_hide_closed_child(GtkWidget *expander);

void widget_set_class(GtkWidget *widget, const char *class, gboolean present);

enum { LABEL_WIDTH = 92 };

/* A row of the sidebar: a label of the common width, and then whatever is appended. */
GtkWidget *labeled_row_new(const char *label, const char *tooltip);
void labeled_row_set_label(GtkWidget *row, const char *label);

/* For one that stands elsewhere: its label is as wide as its text. */
void labeled_row_unalign(GtkWidget *row);

/* Appends such a row with `control` to `box`, and returns it. */
GtkWidget *add_labeled_row(GtkWidget *box, const char *label, const char *tooltip,
                           GtkWidget *control);

GtkWidget *icon_button_new(const char *icon, const char *name, const char *label);
GtkWidget *caption_new(const char *text);
GtkWidget *heading_new(const char *text, const char *class);

/* It scrolls up and down only, and follows the focus. */
GtkWidget *scroller_new(GtkWidget *content, const char *name);

/* A button that `content` fills, and a popover for it that reaches no further right than it does,
 * and so leaves the picture free. */
GtkWidget *wide_menu_button_new(GtkWidget *content, const char *name, const char *label);
GtkWidget *sidebar_popover_new(GtkWidget *content);

/* It wraps in place of widening its parent. `labels` ends with NULL. */
GtkWidget *chooser_new(const char *const *labels, const char *name, const char *label);

/* One in a labeled row of `box`, which calls `changed(data)`. */
GtkWidget *add_chooser(GtkWidget *box, GCallback changed, gpointer data, const char *name,
                       const char *label, const char *const *choices);

static inline guint chooser_selected(GtkWidget *chooser) {
  return gtk_drop_down_get_selected(GTK_DROP_DOWN(chooser));
}

/* A rounded frame, at least of that size, which the new `picture` fills. */
GtkWidget *thumbnail_frame_new(int width, int height, GtkWidget **picture);

/* A drawing that screen readers pass over. */
GtkWidget *decoration_new(int width, int height, GtkDrawingAreaDrawFunc draw, gpointer data);

/* Of the monitor that it is on, in device pixels. */
Point widget_screen_size(GtkWidget *widget);

/* Sets the source to the widget's text color at that opacity. */
void widget_set_source_ink(GtkWidget *widget, cairo_t *cr, double opacity);

GdkTexture *texture_of_surface(cairo_surface_t *surface);

/* Messages are written to follow "stipple: "; in the window they begin a sentence. */
char *sentence_of(const char *message);
