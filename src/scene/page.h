/* From the scene on the canvas to one for a page of another size. */
#pragma once

#include "scene/scene.h"

typedef enum { QUALITY_SAME_POINTS, QUALITY_LIKE_CANVAS, QUALITY_FINE, QUALITY_FINEST } Quality;

/* How a view that is not automatic goes onto a page of another shape. */
typedef enum {
  FITTING_CROP,      /* the page, with its margin, is cut from the canvas */
  FITTING_ALL,       /* all of the canvas is inside its margin */
  FITTING_SAME_VIEW, /* the scene's numbers stay as they are */
} Fitting;

typedef struct {
  int width, height;
  double margin; /* as the scene's key */
  Quality quality;
  Fitting fitting;
} Page;

/* A diagram needs `box`, the values at the canvas's edges, except with FITTING_SAME_VIEW. */
Scene *scene_on_page(const Scene *canvas, const Page *page, const Bounds *box);
