/* Deep zoom into a figure of affine maps.
 *
 * Every point of the figure is the image of an earlier point under the last few picks. So we list
 * the words (sequences of picks) whose composed map reaches the view, and apply one of them to each
 * point of an ordinary orbit, with the probability that the word would follow that point. */
#pragma once

#include "engine/pick-table.h"
#include "scene/view.h"

typedef struct {
  /* Columns for x, y, z and 1, each an (x, y) pair. */
  double place[4][2]; /* the word's image, relative to the center of the view */
  double step[4][2];  /* the word's last jump */

} ZoomWord;

typedef struct {
  /* The last word is a miss: it takes up the share by which a history allows less than another. */
  int n_words;
  ZoomWord *words;
  guint8 *picks; /* each word's last */
  /* The entries for a history begin at last * last_stride + second * second_stride. */
  guint32 last_stride, second_stride, n_entries;
  AliasEntry *entries;
  double share; /* roughly, of an ordinary orbit's points that are in view */
} Zoom;

/* NULL where plain iteration does as well, or where the maps do not contract. */
Zoom *zoom_new(const AffineSet *set, const Camera *camera);
void zoom_free(Zoom *zoom);
