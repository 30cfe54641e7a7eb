/* Choosing files and asking questions. A callback is not called once its window is gone. */
#pragma once

#include <gtk/gtk.h>

typedef void (*PathChosen)(gpointer data, const char *path);

/* `endings` are without their dot, and end with NULL. */
void dialog_open_file(GtkWindow *parent, const char *title, const char *const *endings,
                      PathChosen chosen, gpointer data);

/* A name with none of the `endings` gets the first. It asks before replacing a file either way. */
void dialog_save_file(GtkWindow *parent, const char *title, const char *stem,
                      const char *const *endings, PathChosen chosen, gpointer data);

/* `answer` counts from 0 among `answers`, which end with NULL. The first is the harmless one, and
 * closing the dialog gives it too. */
typedef void (*Answered)(gpointer data, int answer);

/* Returns the dialog, which frees itself. */
GtkWindow *dialog_ask(GtkWindow *parent, const char *question, const char *details,
                      const char *const *answers, Answered answered, gpointer data);

/* A message that has no window to belong to. The program goes on until it is closed. */
void dialog_tell(const char *news, const char *details);

/* For a program that has been told to end, and must not wait for anybody. */
void dialogs_stop_telling(void);

/* Destroys the windows that go with `parent`. GTK does so only with its last reference, which a
 * task may hold until the application has ended. */
void dialogs_destroy_all(const GtkWindow *parent);
