/* What is remembered in GSettings. Without its schema the program runs and remembers nothing. */
#pragma once

#include <gtk/gtk.h>

void preferences_restore_window(GtkWindow *window);
void preferences_store_window(GtkWindow *window);

typedef enum { STYLE_OF_DESKTOP, STYLE_LIGHT, STYLE_DARK } StyleChoice;

StyleChoice preferences_style(void);
void preferences_store_style(StyleChoice style);

typedef struct {
  guint format;  /* as the schema numbers them */
  char size[16]; /* the name of a PageSize */
  int width, height;
  double dpi, margin;
} LastExport;

/* Its numbers are in their ranges. */
LastExport preferences_last_export(void);
void preferences_store_export(const LastExport *last);
