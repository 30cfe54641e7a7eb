/* The sizes that an export offers. */
#pragma once

#include "editing/viewport.h"

typedef enum {
  PAGE_AS_SHOWN,  /* the canvas's own picture, with nothing computed anew */
  PAGE_OF_CANVAS, /* `width` times its sides */
  PAGE_THIS_SCREEN,
  PAGE_CUSTOM,
  PAGE_SCREEN, /* it has a way up of its own */
  PAGE_PAPER,  /* its pixels are for PAPER_DPI */
} PageKind;

enum { PAPER_DPI = 300 };

typedef struct {
  const char *name, *label;
  PageKind kind;
  int width, height;
} PageSize;

/* Ends with a NULL name. */
extern const PageSize page_sizes[];

/* The place of the size with that name; or if there is none, that of the usual one. */
guint page_size_find(const char *name);

/* The figure's width for a height of 1, as far as it is in the viewport. 0 for one that takes any
 * shape. */
double figure_aspect(const Viewport *viewport);

/* Whether some of the figure is out of view. */
gboolean figure_is_cut(const Viewport *viewport);
