/* The whole figure, small, in a corner of a zoomed canvas. */
#pragma once

#include "editing/marks.h"

#include <gtk/gtk.h>

typedef struct Overview Overview;

/* It redraws `area` when it has a new picture. */
Overview *overview_new(GtkWidget *area);
void overview_free(Overview *overview);

/* Orders a picture that suits the frame, or drops it if the view is not close. */
void overview_follow(Overview *overview, const Frame *frame);

gboolean overview_is_ready(const Overview *overview);
void overview_draw(const Overview *overview, const Marks *marks);
