#include "engine/zoom.h"

#include "engine/projection-kernel.h"

/* Histories that the rule does not tell apart share an alias table. This is one of those of `table`
 * that can occur; or -1 if none can. */
static int history_of_table(const ZoomSearch *search, int table) {
  const int n = search->set->n_maps, histories = n * n / search->n_tables;
  for (int history = table * histories; history < (table + 1) * histories; history++)
    if (search->allowed_weights[history] > 0)
      return history;
  return -1;
}

/* Each sequence's chance of following the history, over `unit`. Returns their sum. */
static double weigh_sequences(const ZoomSearch *search, int history, long double unit,
                              double *weights) {
  const int last = history / search->set->n_maps, second_last = history % search->set->n_maps;
  double sum = 0;
  for (guint i = 0; i < search->sequences->len; i++) {
    const Sequence *sequence = &g_array_index(search->sequences, Sequence, i);
    weights[i] = (double)(sequence->tail_chance / unit) *
                 zoom_search_chance(search, last, second_last, sequence->first);
    if (sequence->length >= 2)
      weights[i] *= zoom_search_chance(search, sequence->first, last, sequence->after_first);
    sum += weights[i];
  }
  return sum;
}

static void fill_entries(Zoom *zoom, const ZoomSearch *search) {
  const gsize n = zoom->n_outcomes, miss = n - 1;
  /* The chances themselves may be too small for a double. */
  const long double unit = sequences_estimate(search->sequences);
  g_autofree double *weights = g_new0(double, n * search->n_tables);
  g_autofree double *sums = g_new0(double, search->n_tables);
  double largest_sum = 0;
  for (int table = 0; table < search->n_tables; table++) {
    const int history = history_of_table(search, table);
    if (history >= 0)
      sums[table] = weigh_sequences(search, history, unit, weights + table * n);
    largest_sum = MAX(largest_sum, sums[table]);
  }
  zoom->n_entries = search->n_tables * n;
  zoom->entries = g_new0(AliasEntry, zoom->n_entries + TABLE_PADDING);
  for (int table = 0; table < search->n_tables; table++) {
    /* Where no sequence reaches the view, every point misses. */
    weights[table * n + miss] = largest_sum > 0 ? largest_sum - sums[table] : 1;
    alias_build(weights + table * n, zoom->n_outcomes, zoom->entries + table * n);
  }
}

/* An entry of a sequence's row, for points in the figure's own axes. */
static double from_own_axes(const Lens *lens, const long double row[4], int column) {
  if (column == 3)
    return (double)row[column];
  long double sum = 0;
  for (int i = 0; i < 3; i++)
    sum += row[i] * lens->axes[i].of[column];
  return (double)(sum * lens->factors.of[column]);
}

static void fill_maps(Zoom *zoom, const ZoomSearch *search) {
  const GArray *sequences = search->sequences;
  const Lens *lens = &search->lens;
  zoom->maps = g_aligned_alloc0(zoom->n_outcomes, sizeof(ZoomMaps), sizeof(ZoomMaps));
  zoom->last_picks = g_malloc0(zoom->n_outcomes);
  if (zoom->projection.details & DETAIL_DEPTH || zoom->convergence > 0)
    zoom->depth_rows = g_malloc0_n(zoom->n_outcomes, sizeof *zoom->depth_rows);
  for (guint i = 0; i < sequences->len; i++) {
    const Sequence *sequence = &g_array_index(sequences, Sequence, i);
    zoom->last_picks[i] = (guint8)sequence->last;
    for (int column = 0; column < 4; column++) {
      for (int row = 0; row < 2; row++) {
        zoom->maps[i].place[column][row] = from_own_axes(lens, sequence->place[row], column);
        zoom->maps[i].jump[column][row] = from_own_axes(lens, sequence->jump[row], column);
      }
      if (zoom->depth_rows)
        zoom->depth_rows[i][column] = from_own_axes(lens, sequence->place[2], column);
    }
  }
  zoom->maps[sequences->len].place[3][0] = NAN;
}

static void project(const Projection *projection, Chunk *chunk, int lag G_GNUC_UNUSED,
                    Projected *projected) {
  projected->x = projected->storage.x;
  projected->y = projected->storage.y;
  projected->picks = projected->storage.picks;
  projection_kernel(projection->level)->zoom((const Zoom *)projection, chunk, projected);
}

static void free_zoom(Projection *projection) {
  Zoom *zoom = (Zoom *)projection;
  g_aligned_free(zoom->maps);
  g_free(zoom->depth_rows);
  g_free(zoom->last_picks);
  g_free(zoom->entries);
  g_free(zoom);
}

Projection *zoom_new(const ZoomSearch *search, const Camera *camera, CpuLevel level,
                     Details details) {
  const int memory = affine_memory(search->set);
  Zoom *zoom = g_new0(Zoom, 1);
  zoom->projection = (Projection){
      .camera = *camera, .level = level, .details = details, .project = project, .free = free_zoom};
  zoom->projection.camera.center = (Point){0, 0}; /* the maps have subtracted it already */
  zoom->is_spatial = search->set->is_spatial;
  zoom->projection.n_axes = zoom->is_spatial ? 3 : 2;
  zoom->convergence = search->lens.convergence;
  zoom->n_outcomes = (int)search->sequences->len + 1;
  zoom->second_last_stride = memory == 2 ? zoom->n_outcomes : 0;
  zoom->last_stride = memory == 0 ? 0 : search->n_tables / search->set->n_maps * zoom->n_outcomes;
  fill_maps(zoom, search);
  fill_entries(zoom, search);
  return &zoom->projection;
}
