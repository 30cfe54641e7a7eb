/* Signals of both kinds: the system's, and GObject's. */
#pragma once

#include <glib-object.h>
#include <signal.h>

/* Whether `nohup` has asked the program to outlive its terminal. */
static inline gboolean hangup_is_ignored(void) {
  struct sigaction hangup;
  return sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler == SIG_IGN;
}

/* Calls `callback(data, ...)` for that signal of `object`, for as long as `owner` lives. */
static inline void signal_connect_while(gpointer object, const char *signal, GObject *owner,
                                        GCallback callback, gpointer data) {
  GClosure *closure = g_cclosure_new_swap(callback, data, NULL);
  g_object_watch_closure(owner, closure);
  g_signal_connect_closure(object, signal, closure, FALSE);
}
