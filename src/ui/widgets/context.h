/* What every part of a window may use. A part knows this, and the parts that it is given; it never
 * knows the MainWindow. */
#pragma once

#include "editing/document.h"
#include "ui/widgets/notice.h"

/* It lasts as long as its window. So does a part, whose tasks therefore hold the window. */
typedef struct {
  GtkWindow *window;
  Document *document;
  Notice *toast;
  GCancellable *closing;
} WindowContext;

/* Cancels the tasks of all parts, and ends their watching. */
void context_close(const WindowContext *context);

static inline gboolean context_is_closing(const WindowContext *context) {
  return g_cancellable_is_cancelled(context->closing);
}

/* Calls `callback(part)` now, and after every change of the document until the window closes. */
void context_watch(const WindowContext *context, GCallback callback, gpointer part);

/* Calls `callback(part, ...)` for that signal of the document, until the window closes. */
void context_listen(const WindowContext *context, const char *signal, GCallback callback,
                    gpointer part);

/* The same for a signal of any object. */
void context_connect(const WindowContext *context, gpointer object, const char *signal,
                     GCallback callback, gpointer part);

/* A task that keeps the window, and so its parts, until it is done. It has no source object. */
GTask *context_task_new(const WindowContext *context, GCancellable *cancellable,
                        GAsyncReadyCallback done, gpointer data);

/* These do nothing once the window is closing. A toast goes by itself, and a report stays. */
void context_show(const WindowContext *context, const Message *message);
void context_toast(const WindowContext *context, const char *text);
void context_report(const WindowContext *context, const char *problem);

/* For input that was not taken: a report that goes once the scene changes. */
void context_refuse(const WindowContext *context, const char *problem);

/* For work that could not be saved: a report, or once the window is gone, a dialog of its own.
 * `context` is NULL if it may be gone too. */
void context_report_loss(const WindowContext *context, const char *problem);

/* Has the desktop open a file or a folder, and reports if nothing does. */
void context_launch(const WindowContext *context, const char *path);

/* A notification from the desktop, unless the user is at the window anyway. */
void context_notify_if_unwatched(const WindowContext *context, const char *text);

typedef struct {
  const char *name; /* without "win." */
  /* Called with the part, and then for an action with a parameter or a state, the GVariant. */
  GCallback run;
  const char *keys;        /* with | between them; or NULL */
  gboolean yields_to_text; /* its keys have a meaning of their own in an entry */
  const char *parameter;   /* its GVariant type; or NULL */
  gboolean stores_scene;   /* it is not run while a field holds a value that was refused, so its
                              button must leave the focus where it is */
  gboolean is_toggle;      /* `run` gets the state that is asked for */
} WindowAction;

/* `actions` is static, and ends with a NULL name. Each first takes what is typed in a field. */
void context_add_actions(const WindowContext *context, const WindowAction *actions, gpointer part);
GSimpleAction *context_action(const WindowContext *context, const char *name);
void context_enable(const WindowContext *context, const char *name, gboolean is_enabled);
void context_set_state(const WindowContext *context, const char *name, gboolean is_on);
