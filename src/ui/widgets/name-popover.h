/* A small popover that asks for a name. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
  const char *heading, *verb; /* translated; the second is for its button */
  /* A new string: the name to begin with, each time that it opens. */
  char *(*present)(gpointer data);
  /* Returns whether it takes the name, which has no space at either end. */
  gboolean (*take)(gpointer data, const char *name);
  gpointer data;
} NameQuestion;

GtkWidget *name_popover_new(const NameQuestion *question);
