/* A text entry that needs no Apply: it hands in its text on Enter and on losing the focus. It
 * never touches a value that was not edited, so no digit is lost by passing through it. */
#pragma once

#include <gtk/gtk.h>

/* Returns whether the text was taken. `gesture` is as for document_commit(). */
typedef gboolean (*FieldEdit)(gpointer data, const char *text, gconstpointer gesture);

typedef struct Field Field;

/* The field lives as long as its widget. */
Field *field_new(const char *name, const char *label, FieldEdit edit, gpointer data);
GtkWidget *field_widget(const Field *field);
void field_show(Field *field, const char *text);

/* It shows `exact` while it has the focus, and otherwise `rounded`. */
void field_show_rounded(Field *field, const char *exact, const char *rounded);

/* Goes back to the text that it was given. */
void field_revert(Field *field);

/* A text that is refused then stays, marked, when the focus leaves. */
void field_keep_mistakes(Field *field);
gboolean field_has_mistake(const Field *field);

/* For a widget that takes typing and is no Field: `commit(data)` is its field_commit(). */
void field_stand_in(GtkWidget *widget, gboolean (*commit)(gpointer data), gpointer data);

/* Takes what is typed in the field that has the focus, if any. FALSE if that is refused. */
gboolean field_commit_focused(GtkWindow *window);

/* One of Sprott's codes that is pasted here goes to the action win.code, and other things that are
 * more than one value to win.paste-text. */
void field_pass_on_scenes(Field *field);
