/* A picture being computed. One thread at a time drives a run; it brings in the others itself.
 *
 * A run's position counts its renderer's steps: points, rows of tiles, or places in a field. It
 * always holds exactly the steps before its position, so it can stop, be saved and go on without
 * changing the result. */
#pragma once

#include "engine/counts.h"
#include "scene/survey.h"

#include <stdatomic.h>

/* Shard `index` of `count`, from 0, takes the batches with that remainder. */
typedef struct {
  int index, count;
} Shard;

/* Zeros give a whole picture with the defaults. */
typedef struct {
  Figure *figure;   /* the scene's, if already surveyed */
  const View *view; /* in place of the scene's own */
  int top, rows;    /* a band of cell rows */
  Shard shard;
  gsize memory;          /* threads that would pass it are left out */
  const CpuLevel *level; /* in place of cpu_level() */
  /* It takes no stored counts, stops at its scene's goal, and gives its counts up to the first
   * Picture of it. Then it needs less memory. */
  gboolean is_disposable;
} RunOptions;

/* The shape of a run's result as plain numbers, top row first. */
typedef struct {
  char type; /* NumPy's letter: 'u' for whole numbers without a sign, 'f' for reals */
  int item_bytes;
  int columns, rows;  /* of the whole picture */
  int top, band_rows; /* the rows that this run has */
} RunArray;

/* RunClass.read_row may write this many items past the end of a row. */
enum { RUN_ROW_SLACK = 64 };

typedef struct Run Run;

/* The functions below with like names say what these do. */
typedef struct {
  void (*advance)(Run *run, guint64 target, gint64 deadline, const atomic_bool *interrupt);
  void (*read_row)(Run *run, int row, gpointer items);
  /* The view that `scene` asks for. It differs from the run's scene only in GROUP_VIEW, and is no
   * diagram. */
  View (*view_for)(const Run *run, const Scene *scene);
  /* Frees what the renderer has added to the Run. */
  void (*clear)(Run *run);
  /* The rest are optional. */
  Counts *(*counts)(Run *run);
  int (*trail)(const Run *run, OrbitPoint *trail, int most);
  /* The figure's center, or in a view without that, a place on the figure that is in it. */
  Vector (*pivot)(const Run *run);
  /* For a figure of points: those to come are of `scene`, which has numbers for its view and
   * differs from the run's only in numbers. So a picture is exposed to several moments. */
  void (*move)(Run *run, const Scene *scene, Figure *figure);
  /* Into how many parts the next step falls for someone who watches; else it has one. */
  int (*n_parts)(const Run *run);
} RunClass;

/* Each renderer's run begins with this. */
struct Run {
  const RunClass *class;
  Scene *scene;
  View view;
  Shard shard;
  CpuLevel level;
  guint64 position;
  int parts;      /* of the next step, that a watcher has been shown */
  double seconds; /* spent computing */

  RunArray array;
  Bounds bounds; /* of the whole figure, in the plane of the view */
  Body body;     /* of one in space */
  Verdict verdict;
  gboolean is_disposable;
  gboolean is_deep_zoom;
  gboolean lacks_bins; /* they did not fit, so overlapping pieces get the mean of their tints */
};

/* `options` may be NULL. */
Run *run_new(const Scene *scene, const RunOptions *options, GError **error);
void run_free(Run *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Run, run_free)

/* For renderers: `size` zeroed bytes that begin with a Run at position 0. */
Run *run_allocate(gsize size, const RunClass *class, const Scene *scene, const RunOptions *options);

/* Takes another number of points, look or title. `scene` must have the run's counts. */
void run_set_scene(Run *run, const Scene *scene);

/* Sets the iterations of `scene`, where they apply, to the points that the run has so far. If so
 * few would be framed otherwise, it gets the run's view too. */
void run_note_position(const Run *run, Scene *scene);

guint64 run_goal(const Run *run);

static inline gboolean run_is_last_band(const Run *run) {
  return run->array.top + run->array.band_rows == run->array.rows;
}

/* Works toward position `target`. Returns early, but never without progress, once the monotonic
 * clock has passed `deadline`. It also returns once `interrupt` (which may be NULL) is set or the
 * work is cancelled, and then gives up a slow step that is under way. After cancelled work, a
 * disposable run is fit only to be freed. */
void run_advance(Run *run, guint64 target, gint64 deadline, const atomic_bool *interrupt);
void run_finish(Run *run);

/* Goes on by one part of a step, unless the run is done. */
void run_take_part(Run *run);

/* Row `row` of the run's band of its array. */
void run_read_row(Run *run, int row, gpointer items);

/* Only for a renderer that can resume. */
Counts *run_counts(Run *run);

/* The last points of the orbit being plotted, oldest first. Returns how many, at most `most`. */
int run_trail(const Run *run, OrbitPoint *trail, int most);

/* The view that shows the whole figure. */
View run_whole_view(const Run *run);
