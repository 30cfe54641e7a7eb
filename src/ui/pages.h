/* What the window shows: the canvas or Variations beside the sidebar, or the gallery in their
 * place. */
#pragma once

#include "ui/browse/gallery.h"
#include "ui/widgets/context.h"

typedef enum { PAGE_CANVAS, PAGE_VARIATIONS, PAGE_GALLERY } WindowPage;

typedef struct Pages Pages;

/* `outer` has the children "work" and "gallery", and `inner` "canvas" and "variations". It lives as
 * long as they do. */
Pages *pages_new(const WindowContext *context, GtkStack *outer, GtkStack *inner, GtkWidget *canvas,
                 Gallery *gallery);

void pages_show(Pages *pages, WindowPage page);
WindowPage pages_present(const Pages *pages);

/* Goes back to the canvas if the gallery hides it. */
void pages_leave_gallery(Pages *pages);
