/* What is remembered in GSettings. Without its schema the program runs and remembers nothing. */
#pragma once

#include <gtk/gtk.h>

void preferences_restore_window(GtkWindow *window);
void preferences_store_window(GtkWindow *window);

/* The action "dark-style", in step with GTK's own setting. */
GAction *preferences_dark_style_action(void);

typedef struct {
  guint format;  /* as the schema numbers them */
  char size[16]; /* the name of a PageSize */
  int width, height;
  double dpi, margin;
} LastExport;

/* Its numbers are in their ranges. */
LastExport preferences_last_export(void);
void preferences_store_export(const LastExport *last);
