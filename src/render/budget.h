/* Fitting a picture into memory, in bands of rows if need be. Every band plots all the points and
 * keeps its own, so bands cost time but change nothing in the result. */
#pragma once

#include "scene/scene.h"

/* The program itself, the survey, and the rows being painted. */
#define BUDGET_OVERHEAD ((gsize)48 << 20)

typedef struct {
  int bands;
  int band_rows;       /* in cells */
  gboolean on_disk;    /* the density goes to a temporary file */
  gboolean lacks_bins; /* as for a Run */
  gsize run_memory;    /* what a band's counters may take, and later the writing */
  gsize peak;          /* an estimate for the whole job */
} Budget;

/* The bytes that were `asked` for, as far as the process's limits allow. With 0, it is 2 GiB, or
 * half of those limits or of the machine if that is less. */
gsize budget_memory(gsize asked);

/* `memory` is in bytes. A run that has no end needs one piece. */
gboolean budget_plan(const Scene *scene, gsize memory, gboolean needs_one_piece, Budget *budget,
                     GError **error);

/* For renderers: fails, saying that `needed` bytes and the overhead are more than `memory`. */
gboolean budget_refuse(gsize needed, gsize memory, gboolean needs_one_piece, GError **error);
