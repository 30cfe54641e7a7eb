/* What the drawings of points share: where a place in the figure lands, and in which layer. */
#pragma once

#include "engine/batch.h"
#include "paint/codes.h"
#include "render/drawings/drawings.h"

/* A place in the figure, with what its color may go by. */
typedef struct {
  Point at;    /* in pixels; NaN if it is behind the eye */
  float depth; /* as the lens gives it */
  float speed; /* the length of the step that led here */
  float count; /* the density, in any unit */
  int pick;
} Dab;

enum { EASEL_TINTS = 16, EASEL_PENS = 6, EASEL_LEVELS = 12 };

typedef struct {
  const Scene *scene;
  const DrawingOptions *options;
  const Progress *progress;
  BatchPlan plan;
  View view;
  Camera camera; /* for pixels, where the plan's is for cells */
  Bounds page;
  float *levels; /* the tone of each grade of count; NULL while all are alike */
  float plain_level;
  guint most_knots;
} Easel;

void easel_init(Easel *easel, const DrawingRequest *request, Figure *figure);
void easel_clear(Easel *easel);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Easel, easel_clear)

/* With no count. `jump` is the step that led there. */
Dab easel_dab(const Easel *easel, Vector place, Vector jump, int pick);

/* Sets the exposure for the counts in an array of Dab, and scales those. Each is taken to cover
 * the same area if `are_even`, and else to stand for as many points. No tone is below `least`. */
void easel_expose(Easel *easel, GArray *dabs, gboolean are_even, double least);

/* The same with counts from a small picture of the scene, where overlapping parts add up. FALSE,
 * with nothing done, if dabs of that many pixels are too large for it. */
gboolean easel_expose_as_picture(Easel *easel, GArray *dabs, double dab_size);

/* In pixels, for a figure that covers so many of them. */
double easel_point_size(const Easel *easel, double area);

Layer *easel_layer(const Easel *easel, Drawing *drawing, const Dab *dab);

/* The kinds of drawing. The first is NULL, with no error, for maps that do not contract. */
Drawing *draw_pieces(Easel *easel, GError **error);
Drawing *draw_lines(Easel *easel);
Drawing *draw_dots(Easel *easel);
