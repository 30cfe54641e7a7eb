/* Fitting a picture into memory, in bands of rows if need be. Every band plots all the points and
 * keeps its own, so bands cost time but change nothing in the result. */
#pragma once

#include "scene/scene.h"

/* The program itself, the survey, and the rows being painted. */
#define BUDGET_OVERHEAD ((gsize)48 << 20)

/* What becomes of a picture's runs. */
typedef enum {
  RUNS_DISPOSABLE,   /* as in RunOptions */
  RUNS_IN_BANDS,     /* they may be saved, or go on from stored counts */
  RUNS_IN_ONE_PIECE, /* the same, but there is only one, as an endless run needs */
} RunUse;

typedef struct {
  int bands;
  int band_rows;       /* in cells */
  gboolean on_disk;    /* the density goes to a temporary file */
  gboolean lacks_bins; /* as for a Run */
  gsize run_memory;    /* what a band's counters may take; unless they are disposable, later the
                          writing */
  gsize peak;          /* an estimate for the whole job */
} Budget;

/* The bytes that were `asked` for, as far as the process's limits allow. With 0, it is 2 GiB, or
 * half of those limits or of the machine if that is less. */
gsize budget_memory(gsize asked);

/* Each thread paints in buffers of its own, which large points make large. So a budget of `memory`
 * bytes bears only so many threads. */
int budget_most_threads(gsize memory);

/* `memory` is in bytes. */
gboolean budget_plan(const Scene *scene, gsize memory, RunUse use, Budget *budget, GError **error);

/* For renderers: fails, saying that `needed` bytes and the overhead are more than `memory`. */
gboolean budget_refuse(gsize needed, gsize memory, gboolean needs_one_piece, GError **error);
