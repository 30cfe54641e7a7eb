/* What an SVG or a PDF file is to hold. PDF has a bitmap in place of shapes. */
#pragma once

#include "paint/drawing.h"

enum { VECTOR_USUAL_DPI = 96 }; /* what SVG takes a pixel to be */

typedef enum {
  VECTOR_SHAPES, /* traced from the picture; fails with STIPPLE_ERROR_SVG_LARGE past about 20 MB */
  VECTOR_LARGE_SHAPES, /* up to about 1 GB */
  VECTOR_BITMAP,
  VECTOR_OUTLINES, /* a Drawing */
} VectorContent;

typedef struct {
  VectorContent content;
  double dpi;   /* or 0, for a size in pixels */
  gsize memory; /* what more than the usual number of shapes may take */
} VectorOptions;
