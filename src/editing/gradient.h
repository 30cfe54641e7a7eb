/* A scene's palette as a few colors that can be moved, added and removed. */
#pragma once

#include "scene/scene.h"

enum { MOST_COLOR_STOPS = 16 };

typedef struct {
  double position; /* from 0 to 1 */
  guint32 color;   /* 0xRRGGBBAA */
} ColorStop;

typedef struct {
  ColorStop stops[MOST_COLOR_STOPS]; /* by position */
  int n;
  Blending blend;
} Gradient;

/* Of a palette with more colors than fit, it has those that tell most. */
Gradient gradient_of(const Scene *scene);

/* Makes the scene's palette a custom one. */
void gradient_store(const Gradient *gradient, Scene *scene);

/* These return the stop's place among the others. A new one has the color that was there, and
 * there must be room for it. */
int gradient_add(Gradient *gradient, double position);
int gradient_move(Gradient *gradient, int stop, double position);

/* Another must be left. */
void gradient_remove(Gradient *gradient, int stop);

/* The middle of the wider gap beside a stop. */
double gradient_gap_beside(const Gradient *gradient, int stop);

/* It keeps every color, however many there are. */
void reverse_palette(Scene *scene);
