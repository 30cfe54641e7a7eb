/* Deep zoom into a figure of affine maps: a projection that brings most points into view.
 *
 * In a close view, nearly all points of an orbit land outside. A point lands inside only if the
 * last picks before it were one of a few sequences, which zoom-search.h finds. So the orbits run as
 * usual, and for each of their points we draw one of those sequences and plot where it would lead.
 * The orbit itself goes on unchanged.
 *
 * For the picture to be the true one, each sequence must be drawn in proportion to its chance of
 * following that point. Under a rule this chance depends on the point's history: its last two
 * picks. The chances of all the sequences add up to more after one history than after another, and
 * points with that history must then be plotted more often. So beside the sequences there is one
 * more outcome, the miss, which plots nothing. It fills each history's sum up to the largest one.
 */
#pragma once

#include "engine/projection.h"
#include "engine/zoom-search.h"
#include "orbits/alias.h"

/* What a sequence does to a point: two affine maps, each as the columns for x, y, z and 1, and each
 * column an (x, y) pair. */
typedef struct {
  double place[4][2]; /* to where the point lands, measured from the center of the view */
  double jump[4][2];  /* to the last jump on its way there */
} ZoomMaps;

typedef struct {
  Projection projection;
  gboolean is_spatial;
  /* The outcomes are the sequences and then the miss, whose place is NaN. */
  int n_outcomes;
  ZoomMaps *maps;
  double (*depth_rows)[4]; /* the z of their places; NULL if nothing needs it */
  double convergence;
  guint8 *last_picks;
  /* An alias table of the outcomes for each history that the rule tells apart. Each begins at
   * last * last_stride + second_last * second_last_stride. */
  guint32 last_stride, second_last_stride, n_entries;
  AliasEntry *entries;
} Zoom;

/* `search` was made for `camera`. */
Projection *zoom_new(const ZoomSearch *search, const Camera *camera, CpuLevel level,
                     Details details);
