#include "engine/zoom-search.h"

typedef struct {
  double center[3], half[3];
} Box;

/* A search under way. Its result's sequences are, until the end, those wholly in view. */
typedef struct {
  ZoomSearch *result;
  const Lens *lens;
  const Camera *camera;
  Box box; /* holds the whole figure */
  double total_weight;
  GArray *doubtful; /* sequences that may be partly in view: a heap with the likeliest on top */
} Work;

/* A map that stretches by more than this is taken not to contract. */
static const double most_stretch = 0.9999;

/* Rounding must not make a box or an image too small, or points in view would be lost. */
static const double box_slack = 1e-12, overlap_slack = 1.0001;

enum { BOX_ROUNDS = 40 }; /* how often each axis of the box is cut down */

typedef enum { OVERLAP_NONE, OVERLAP_PART, OVERLAP_ALL } Overlap;

/* Begins with a cube around a ball that every map takes into itself. The figure lies in the maps'
 * images of any box that holds it, so the box is then cut down to those, again and again, one axis
 * at a time. FALSE if a map does not contract, so that there is no such ball. */
static gboolean find_box(const AffineSet *set, Box *box) {
  double radius = 0;
  for (int i = 0; i < set->n_maps; i++) {
    const Affine *map = &set->maps[i];
    if (set->weights[i] <= 0)
      continue;
    const double stretch = affine_stretch(map);
    if (stretch > most_stretch)
      return FALSE;
    radius = MAX(radius, hypot(hypot(map->m[0][3], map->m[1][3]), map->m[2][3]) / (1 - stretch));
  }
  *box = (Box){.half = {radius, radius, set->is_spatial ? radius : 0}};
  for (int round = 0; round < 3 * BOX_ROUNDS; round++) {
    const int axis = round % 3;
    double low = INFINITY, high = -INFINITY;
    for (int i = 0; i < set->n_maps; i++) {
      const double *row = set->maps[i].m[axis];
      double center = row[3], half = 0;
      for (int j = 0; j < 3; j++) {
        center += row[j] * box->center[j];
        half += fabs(row[j]) * box->half[j];
      }
      low = set->weights[i] > 0 ? MIN(low, center - half) : low;
      high = set->weights[i] > 0 ? MAX(high, center + half) : high;
    }
    low = MAX(low, box->center[axis] - box->half[axis]);
    high = MIN(high, box->center[axis] + box->half[axis]);
    box->center[axis] = (low + high) / 2;
    box->half[axis] = (high - low) / 2 + radius * box_slack;
  }
  return TRUE;
}

static Point in_cells(const Camera *camera, long double x, long double y) {
  return (Point){(double)(camera->xx * x + camera->xy * y),
                 (double)(camera->yx * x + camera->yy * y)};
}

/* Perspective narrows the view for near points, and widens it for far ones: by these factors, for
 * the sequence's image of the box. */
static Range widening(const Work *work, const Sequence *sequence) {
  const double convergence = work->lens->convergence;
  long double depth = sequence->place[2][3], half = 0;
  for (int j = 0; convergence > 0 && j < 3; j++) {
    depth += sequence->place[2][j] * work->box.center[j];
    half += fabsl(sequence->place[2][j]) * work->box.half[j];
  }
  return (Range){1 - convergence * (double)(depth + half),
                 1 - convergence * (double)(depth - half)};
}

/* How much of the sequence's image of the box is in view. Two convex shapes are apart if their
 * shadows are apart on a line at right angles to one of their edges: the view has two directions of
 * edges, and the image three. Lengths are in cells, from the center of the view. */
static Overlap overlap(const Work *work, const Sequence *sequence) {
  const Camera *camera = work->camera;
  long double x = sequence->place[0][3], y = sequence->place[1][3];
  Point edges[5] = {{0, 1}, {1, 0}};
  for (int j = 0; j < 3; j++) {
    x += sequence->place[0][j] * work->box.center[j];
    y += sequence->place[1][j] * work->box.center[j];
    edges[2 + j] = in_cells(camera, sequence->place[0][j] * work->box.half[j],
                            sequence->place[1][j] * work->box.half[j]);
  }
  const Point center = in_cells(camera, x, y);
  const Range factors = widening(work, sequence);
  Overlap result = OVERLAP_ALL;
  for (int i = 0; i < 5; i++) {
    const Point axis = {edges[i].y, -edges[i].x};
    const double distance = fabs(axis.x * center.x + axis.y * center.y);
    const double view = fabs(axis.x) * camera->half_width + fabs(axis.y) * camera->half_height;
    double image = 0;
    for (int j = 2; j < 5; j++)
      image += fabs(axis.x * edges[j].x + axis.y * edges[j].y);
    if (distance > (view * factors.high + image) * overlap_slack)
      return OVERLAP_NONE;
    /* It is all in view if its shadows are inside the view's on the view's own two axes. */
    if (i < 2 && distance + image > view * factors.low)
      result = OVERLAP_PART;
  }
  return result;
}

double zoom_search_chance(const ZoomSearch *search, int last, int second_last, int pick) {
  const double total = search->allowed_weights[last * search->set->n_maps + second_last];
  return total > 0 && affine_allows(search->set, last, second_last, pick)
             ? search->set->weights[pick] / total
             : 0;
}

/* Makes `outer` apply `inner` first. */
static void compose(long double outer[][4], int n_rows, const Affine *inner) {
  for (int i = 0; i < n_rows; i++) {
    const long double x = outer[i][0], y = outer[i][1], z = outer[i][2];
    for (int j = 0; j < 4; j++)
      outer[i][j] =
          x * inner->m[0][j] + y * inner->m[1][j] + z * inner->m[2][j] + (j == 3 ? outer[i][3] : 0);
  }
}

/* Puts `pick` before the sequence. FALSE if the rule never lets that happen. */
static gboolean prepend(const Work *work, Sequence *sequence, int pick) {
  const ZoomSearch *search = work->result;
  const AffineSet *set = search->set;
  if (set->weights[pick] <= 0 ||
      (sequence->length > 0 && search->allowed_weights[sequence->first * set->n_maps + pick] <= 0))
    return FALSE;
  /* `after_first` becomes the third pick, so both picks before it are now known. */
  if (sequence->length >= 2)
    sequence->tail_chance *=
        zoom_search_chance(search, sequence->first, pick, sequence->after_first);
  sequence->estimate = sequence->tail_chance * set->weights[pick] / work->total_weight;
  if (sequence->length > 0)
    sequence->estimate *= set->weights[sequence->first] / work->total_weight;
  compose(sequence->place, set->is_spatial ? 3 : 2, &set->maps[pick]);
  if (sequence->length == 0) {
    sequence->last = pick;
    for (int row = 0; row < 2; row++)
      for (int column = 0; column < 4; column++)
        sequence->jump[row][column] = set->maps[pick].m[row][column] - (row == column);
  } else {
    compose(sequence->jump, 2, &set->maps[pick]);
  }
  sequence->after_first = sequence->first;
  sequence->first = pick;
  sequence->length++;
  return sequence->estimate > 0;
}

static void heap_push(GArray *heap, const Sequence *sequence) {
  guint at = heap->len;
  g_array_set_size(heap, at + 1);
  Sequence *sequences = (Sequence *)heap->data;
  for (; at > 0 && sequences[(at - 1) / 2].estimate < sequence->estimate; at = (at - 1) / 2)
    sequences[at] = sequences[(at - 1) / 2];
  sequences[at] = *sequence;
}

static Sequence heap_pop(GArray *heap) {
  Sequence *sequences = (Sequence *)heap->data;
  const guint n = heap->len - 1;
  const Sequence top = sequences[0], moved = sequences[n];
  guint at = 0;
  for (guint child = 1; child < n; at = child, child = 2 * at + 1) {
    child += child + 1 < n && sequences[child + 1].estimate > sequences[child].estimate;
    if (sequences[child].estimate <= moved.estimate)
      break;
    sequences[at] = sequences[child];
  }
  sequences[at] = moved;
  g_array_set_size(heap, n);
  return top;
}

long double sequences_estimate(const GArray *sequences) {
  long double sum = 0;
  for (guint i = 0; i < sequences->len; i++)
    sum += g_array_index(sequences, Sequence, i).estimate;
  return sum;
}

/* The sums are made afresh. A running sum would not do: its first terms are so much larger than the
 * last that their rounding errors would be all that is left of it. */
static gboolean is_mostly_in_view(const Work *work) {
  const GArray *in_view = work->result->sequences;
  return in_view->len > 0 && sequences_estimate(work->doubtful) < sequences_estimate(in_view) / 4;
}

/* Splits the likeliest doubtful sequence, until four fifths of the points surely land in view, or
 * one of the ZOOM_MOST limits is reached. */
static void refine(Work *work) {
  enum { ROUNDS_BETWEEN_CHECKS = 16 };
  ZoomSearch *search = work->result;
  const int n = search->set->n_maps;
  const guint most = MIN(ZOOM_MOST_SEQUENCES, ZOOM_MOST_ENTRIES / search->n_tables);
  for (int round = 0; work->doubtful->len > 0 && search->n_tried < ZOOM_MOST_TRIED; round++) {
    if (search->sequences->len + work->doubtful->len + n > most ||
        (round % ROUNDS_BETWEEN_CHECKS == 0 && is_mostly_in_view(work)))
      break;
    const Sequence parent = heap_pop(work->doubtful);
    for (int pick = 0; pick < n; pick++, search->n_tried++) {
      Sequence sequence = parent;
      const Overlap part = prepend(work, &sequence, pick) ? overlap(work, &sequence) : OVERLAP_NONE;
      if (part == OVERLAP_ALL)
        g_array_append_val(search->sequences, sequence);
      else if (part == OVERLAP_PART)
        heap_push(work->doubtful, &sequence);
    }
  }
}

static double *sum_allowed_weights(const AffineSet *set) {
  const int n = set->n_maps;
  double *totals = g_new0(double, (gsize)n *n);
  for (int history = 0; history < n * n; history++) {
    const int last = history / n, second_last = history % n;
    const gboolean occurs = affine_history_occurs(set, last, second_last);
    for (int pick = 0; occurs && pick < n; pick++)
      totals[history] += affine_allows(set, last, second_last, pick) ? set->weights[pick] : 0;
  }
  return totals;
}

/* What the estimates would add up to with the whole figure in view. Under a rule that is less than
 * 1, since they give some chance to first two picks that never occur. */
static long double whole_estimate(const Work *work) {
  const AffineSet *set = work->result->set;
  const int n = set->n_maps;
  long double whole = 0;
  for (int history = 0; history < n * n; history++)
    if (work->result->allowed_weights[history] > 0)
      whole += set->weights[history / n] * set->weights[history % n] /
               (work->total_weight * work->total_weight);
  return whole;
}

/* Under perspective, the middle of the view looks along a slanted line. */
static Sequence empty_sequence(const Lens *lens, const Camera *camera) {
  const Vector center = lens->center;
  const Point slant = {lens->convergence * (camera->center.x - center.x),
                       lens->convergence * (camera->center.y - center.y)};
  return (Sequence){.place = {{1, 0, slant.x, -camera->center.x - (long double)slant.x * center.z},
                              {0, 1, slant.y, -camera->center.y - (long double)slant.y * center.z},
                              {0, 0, 1, -center.z}},
                    .tail_chance = 1,
                    .estimate = 1};
}

ZoomSearch *zoom_search_new(const AffineSet *maps, const Lens *lens, const Camera *camera) {
  g_autofree AffineSet *set = g_memdup2(maps, sizeof *maps);
  lens_turn_maps(lens, set);
  const int n = set->n_maps, memory = affine_memory(set);
  const Sequence empty = empty_sequence(lens, camera);
  Work work = {.lens = lens, .camera = camera};
  if (!find_box(set, &work.box) || overlap(&work, &empty) == OVERLAP_ALL)
    return NULL;

  ZoomSearch *search = work.result = g_new(ZoomSearch, 1);
  *search = (ZoomSearch){.lens = *lens,
                         .allowed_weights = sum_allowed_weights(set),
                         .n_tables = memory == 0   ? 1
                                     : memory == 1 ? n
                                                   : n * n,
                         .sequences = g_array_new(FALSE, FALSE, sizeof(Sequence))};
  g_autoptr(GArray) doubtful = work.doubtful = g_array_new(FALSE, FALSE, sizeof(Sequence));
  for (int i = 0; i < n; i++)
    work.total_weight += set->weights[i];
  search->set = g_steal_pointer(&set);
  heap_push(doubtful, &empty);
  refine(&work);
  g_array_append_vals(search->sequences, doubtful->data, doubtful->len);
  search->share = (double)(sequences_estimate(search->sequences) / whole_estimate(&work));
  return search;
}

void zoom_search_free(ZoomSearch *search) {
  g_array_unref(search->sequences);
  g_free(search->allowed_weights);
  g_free(search->set);
  g_free(search);
}
