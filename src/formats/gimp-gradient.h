/* The segments of a GIMP gradient, and their colors. */
#pragma once

#include <glib.h>

typedef enum {
  BLEND_LINEAR,
  BLEND_CURVED,
  BLEND_SINE,
  BLEND_SPHERE_UP,
  BLEND_SPHERE_DOWN,
  BLEND_STEP
} GradientBlend;
typedef enum { MODEL_RGB, MODEL_HSV_COUNTERCLOCKWISE, MODEL_HSV_CLOCKWISE } GradientModel;

typedef struct {
  double left, middle, right;
  double from[4], to[4];
  GradientBlend blend;
  GradientModel model;
} GradientSegment;

gboolean gradient_segment_parse(const char *line, GradientSegment *segment);

/* As 0xRRGGBBAA. There is at least one segment. */
guint32 gradient_color(const GradientSegment *segments, int n_segments, double position);
