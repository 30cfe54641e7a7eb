/* Finds the sequences of picks that can take a point of a figure of affine maps into a view.
 *
 * Whatever came before, after a sequence of picks the orbit is in a small copy of the figure: its
 * image under the sequence's composed map. The search begins with the empty sequence, whose copy is
 * the whole figure. It splits a sequence by putting each possible pick before it, which divides its
 * copy into smaller ones, and drops those that miss the view. At any time, every point in view
 * comes from exactly one sequence on the list. So the search may stop whenever it likes: more
 * points then land out of view, and the picture is dimmer, but it is still the right one. */
#pragma once

#include "orbits/affine.h"
#include "scene/lens.h"
#include "scene/view.h"

/* Where pieces overlap, sequences multiply. These keep the memory and the time in bounds. */
enum {
  ZOOM_MOST_SEQUENCES = 16384,
  ZOOM_MOST_ENTRIES = 1 << 20, /* in all alias tables together: each has one for each sequence */
  ZOOM_MOST_TRIED = 1 << 18,
};

/* The maps work in the viewer's axes, and have columns for x, y, z and 1. They are long doubles
 * because in doubles the sum of many small offsets would be wrong by more than a pixel. */
typedef struct {
  /* From a point to where the picks take it: x and y from the view's center, and z from the
   * figure's, all three before perspective magnifies them. */
  long double place[3][4];
  long double jump[2][4]; /* from a point to the last of the jumps that the picks make it take */
  /* The chance of the picks from the third on, given the first two. The chance of those two depends
   * on the picks before the sequence, and is multiplied in when it is drawn. */
  long double tail_chance;
  /* The chance of all the picks, roughly: for the first two it goes by their weights alone. */
  long double estimate;
  int length;
  int first, after_first, last; /* picks, in the order in which they happen */
} Sequence;

typedef struct {
  AffineSet *set; /* in the viewer's axes */
  Lens lens;
  /* For each history, at last * n_maps + second_last: the sum of the weights of the picks that the
   * rule allows after it, or 0 if the history never occurs. */
  double *allowed_weights;
  int n_tables; /* the histories that the rule tells apart: 1, n_maps or its square */
  GArray *sequences;
  double share; /* about how much of an ordinary orbit ends with one of the sequences */
  int n_tried;  /* the work done: how many sequences were looked at */
} ZoomSearch;

/* NULL if all of the figure is in view, or if the maps do not contract. */
ZoomSearch *zoom_search_new(const AffineSet *maps, const Lens *lens, const Camera *camera);
void zoom_search_free(ZoomSearch *search);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ZoomSearch, zoom_search_free)

/* The chance of `pick` after `second_last` and then `last`. */
double zoom_search_chance(const ZoomSearch *search, int last, int second_last, int pick);

/* The sum of the estimates of an array of Sequence. */
long double sequences_estimate(const GArray *sequences);
