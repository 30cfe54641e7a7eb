#include "engine/zoom.h"

enum {
  MOST_WORDS = 16384,
  MOST_ENTRIES = 1 << 20,    /* histories times words */
  MOST_CANDIDATES = 1 << 18, /* bounds the time where pieces overlap */
};

/* Below this share of points in view, words pay for their cost. */
static const double worthwhile_share = 0.4;

/* A word grows backward in time, from its last pick to earlier ones. Long doubles keep the sum of
 * many small offsets good to a fraction of a pixel. */
typedef struct {
  long double map[2][4];
  long double step[2][4];
  /* The probability of all but the first two picks, which depend on the history before. Relative
   * to others only; it would underflow a double. */
  long double probability;
  long double estimate; /* with a guess for those two */
  int length;
  int first, next, last; /* picks, in the order they happen */
} Word;

typedef struct {
  double center[3], half[3];
} Box;

typedef struct {
  const AffineSet *set;
  const Camera *camera;
  Box box;         /* holds the whole figure */
  double *totals;  /* of the allowed weights, for each history; 0 if it never occurs */
  double total;    /* of all weights */
  GArray *inside;  /* words that land wholly in view */
  GArray *partial; /* words that may land partly in view: a heap, likeliest first */
} Search;

typedef enum { REACH_NONE, REACH_PART, REACH_ALL } Reach;

/* A ball that every map takes into itself, then boxes tightened by the maps' images. */
static gboolean find_box(const AffineSet *set, Box *box) {
  double radius = 0;
  for (int i = 0; i < set->n_maps; i++) {
    const Affine *map = &set->maps[i];
    if (set->weights[i] <= 0)
      continue;
    const double stretch = affine_stretch(map);
    if (stretch > 0.9999)
      return FALSE;
    radius = MAX(radius, hypot(hypot(map->m[0][3], map->m[1][3]), map->m[2][3]) / (1 - stretch));
  }
  *box = (Box){.half = {radius, radius, set->is_spatial ? radius : 0}};
  for (int round = 0; round < 3 * 40; round++) {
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
    box->half[axis] = (high - low) / 2 + radius * 1e-12;
  }
  return TRUE;
}

static Point in_pixels(const Camera *camera, long double x, long double y) {
  return (Point){(double)(camera->xx * x + camera->xy * y),
                 (double)(camera->yx * x + camera->yy * y)};
}

/* How the word's image of the box lies to the view, by separating axes. */
static Reach reach(const Search *search, const Word *word) {
  const Camera *camera = search->camera;
  long double x = word->map[0][3], y = word->map[1][3];
  Point edges[5] = {{0, 1}, {1, 0}};
  for (int j = 0; j < 3; j++) {
    x += word->map[0][j] * search->box.center[j];
    y += word->map[1][j] * search->box.center[j];
    edges[2 + j] = in_pixels(camera, word->map[0][j] * search->box.half[j],
                             word->map[1][j] * search->box.half[j]);
  }
  const Point center = in_pixels(camera, x, y);
  Reach result = REACH_ALL;
  for (int i = 0; i < 5; i++) {
    const Point axis = {edges[i].y, -edges[i].x};
    const double distance = fabs(axis.x * center.x + axis.y * center.y);
    const double view = fabs(axis.x) * camera->half_width + fabs(axis.y) * camera->half_height;
    double image = 0;
    for (int j = 2; j < 5; j++)
      image += fabs(axis.x * edges[j].x + axis.y * edges[j].y);
    if (distance > (view + image) * 1.0001)
      return REACH_NONE;
    if (i < 2 && distance + image > view)
      result = REACH_PART;
  }
  return result;
}

static double probability(const Search *search, int last, int second, int pick) {
  const double total = search->totals[last * search->set->n_maps + second];
  return total > 0 && affine_allows(search->set, last, second, pick)
             ? search->set->weights[pick] / total
             : 0;
}

static void compose(long double outer[2][4], const Affine *inner) {
  for (int i = 0; i < 2; i++) {
    const long double x = outer[i][0], y = outer[i][1], z = outer[i][2];
    for (int j = 0; j < 4; j++)
      outer[i][j] =
          x * inner->m[0][j] + y * inner->m[1][j] + z * inner->m[2][j] + (j == 3 ? outer[i][3] : 0);
  }
}

/* Puts `pick` before the word. FALSE if the rule never lets that happen. */
static gboolean prepend(const Search *search, Word *word, int pick) {
  const AffineSet *set = search->set;
  if (set->weights[pick] <= 0 ||
      (word->length > 0 && search->totals[word->first * set->n_maps + pick] <= 0))
    return FALSE;
  if (word->length >= 2)
    word->probability *= probability(search, word->first, pick, word->next);
  word->estimate = word->probability * set->weights[pick] / search->total;
  if (word->length > 0)
    word->estimate *= set->weights[word->first] / search->total;
  compose(word->map, &set->maps[pick]);
  if (word->length == 0) {
    word->last = pick;
    for (int i = 0; i < 8; i++)
      word->step[i / 4][i % 4] = set->maps[pick].m[i / 4][i % 4] - (i / 4 == i % 4);
  } else {
    compose(word->step, &set->maps[pick]);
  }
  word->next = word->first;
  word->first = pick;
  word->length++;
  return word->estimate > 0;
}

static void heap_push(GArray *heap, const Word *word) {
  guint at = heap->len;
  g_array_set_size(heap, at + 1);
  Word *words = (Word *)heap->data;
  for (; at > 0 && words[(at - 1) / 2].estimate < word->estimate; at = (at - 1) / 2)
    words[at] = words[(at - 1) / 2];
  words[at] = *word;
}

static Word heap_pop(GArray *heap) {
  Word *words = (Word *)heap->data;
  const guint n = heap->len - 1;
  const Word top = words[0], moved = words[n];
  guint at = 0;
  for (guint child = 1; child < n; at = child, child = 2 * at + 1) {
    child += child + 1 < n && words[child + 1].estimate > words[child].estimate;
    if (words[child].estimate <= moved.estimate)
      break;
    words[at] = words[child];
  }
  words[at] = moved;
  g_array_set_size(heap, n);
  return top;
}

static long double share_of(const GArray *words) {
  long double share = 0;
  for (guint i = 0; i < words->len; i++)
    share += g_array_index(words, Word, i).estimate;
  return share;
}

/* Splits the likeliest doubtful word until most of what is left is surely in view. Stopping early
 * costs brightness but never truth: the words always cover the view. */
static void refine(Search *search, guint most_words) {
  const int n = search->set->n_maps;
  for (int round = 0; search->partial->len > 0 && round * n < MOST_CANDIDATES; round++) {
    if (search->inside->len + search->partial->len + n > most_words)
      break;
    /* Summed afresh, because a running sum would drown in the rounding of its first terms. */
    if (round % 16 == 0 && search->inside->len > 0 &&
        share_of(search->partial) < share_of(search->inside) / 4)
      break;
    const Word parent = heap_pop(search->partial);
    for (int pick = 0; pick < n; pick++) {
      Word word = parent;
      const Reach reached = prepend(search, &word, pick) ? reach(search, &word) : REACH_NONE;
      if (reached == REACH_ALL)
        g_array_append_val(search->inside, word);
      else if (reached == REACH_PART)
        heap_push(search->partial, &word);
    }
  }
}

static double *allowed_totals(const AffineSet *set) {
  const int n = set->n_maps;
  double *totals = g_new0(double, (gsize)n *n);
  for (int history = 0; history < n * n; history++) {
    const int last = history / n, second = history % n;
    const gboolean occurs = affine_history_occurs(set, last, second);
    for (int pick = 0; occurs && pick < n; pick++)
      totals[history] += affine_allows(set, last, second, pick) ? set->weights[pick] : 0;
  }
  return totals;
}

/* A history that occurs and that row `row` of the entries stands for, or -1. */
static int history_of_row(const Search *search, int row, int n_rows) {
  const int n = search->set->n_maps, histories = n * n / n_rows;
  for (int history = row * histories; history < (row + 1) * histories; history++)
    if (search->totals[history] > 0)
      return history;
  return -1;
}

static void fill_entries(Zoom *zoom, const Search *search, const GArray *words, int n_rows) {
  const int n = search->set->n_maps, miss = (int)words->len;
  const long double scale = share_of(words);
  g_autofree double *weights = g_new0(double, (gsize)n_rows * zoom->n_words);
  double most = 0;
  for (int row = 0; row < n_rows; row++) {
    const int history = history_of_row(search, row, n_rows);
    double *weight = weights + (gsize)row * zoom->n_words;
    for (int i = 0; history >= 0 && i < miss; i++) {
      const Word *word = &g_array_index(words, Word, i);
      weight[i] = (double)(word->probability / scale) *
                  probability(search, history / n, history % n, word->first);
      if (word->length >= 2)
        weight[i] *= probability(search, word->first, history / n, word->next);
      weight[miss] += weight[i];
    }
    most = MAX(most, weight[miss]);
  }
  zoom->n_entries = n_rows * zoom->n_words;
  zoom->entries = g_new0(AliasEntry, zoom->n_entries + PICK_TABLE_PADDING);
  for (int row = 0; row < n_rows; row++) {
    double *weight = weights + (gsize)row * zoom->n_words;
    weight[miss] = most > 0 ? most - weight[miss] : 1;
    alias_build(weight, zoom->n_words, zoom->entries + (gsize)row * zoom->n_words);
  }
}

static Zoom *make_zoom(const Search *search, const GArray *words, int n_rows) {
  const int n = search->set->n_maps, memory = affine_memory(search->set);
  Zoom *zoom = g_new0(Zoom, 1);
  zoom->n_words = (int)words->len + 1;
  zoom->second_stride = memory == 2 ? zoom->n_words : 0;
  zoom->last_stride = memory == 0 ? 0 : n_rows / n * zoom->n_words;
  zoom->words = g_aligned_alloc0(zoom->n_words, sizeof(ZoomWord), sizeof(ZoomWord));
  zoom->picks = g_malloc0(zoom->n_words);
  for (guint i = 0; i < words->len; i++) {
    const Word *word = &g_array_index(words, Word, i);
    zoom->picks[i] = (guint8)word->last;
    for (int j = 0; j < 8; j++) {
      zoom->words[i].place[j / 2][j % 2] = (double)word->map[j % 2][j / 2];
      zoom->words[i].step[j / 2][j % 2] = (double)word->step[j % 2][j / 2];
    }
  }
  zoom->words[words->len].place[3][0] = NAN;
  fill_entries(zoom, search, words, n_rows);
  return zoom;
}

Zoom *zoom_new(const AffineSet *set, const Camera *camera) {
  const int n = set->n_maps, memory = affine_memory(set);
  const int n_rows = memory == 0 ? 1 : memory == 1 ? n : n * n;
  const Word empty = {.map = {{1, 0, 0, -camera->center.x}, {0, 1, 0, -camera->center.y}},
                      .probability = 1,
                      .estimate = 1};
  Search search = {.set = set, .camera = camera};
  if (!find_box(set, &search.box) || reach(&search, &empty) == REACH_ALL)
    return NULL;

  g_autofree double *totals = search.totals = allowed_totals(set);
  g_autoptr(GArray) inside = search.inside = g_array_new(FALSE, FALSE, sizeof(Word));
  g_autoptr(GArray) partial = search.partial = g_array_new(FALSE, FALSE, sizeof(Word));
  for (int i = 0; i < n; i++)
    search.total += set->weights[i];
  heap_push(partial, &empty);
  refine(&search, MIN(MOST_WORDS, MOST_ENTRIES / n_rows));
  g_array_append_vals(inside, partial->data, partial->len);
  /* Estimates leave out that a rule makes the allowed picks likelier, so compare with all of them.
   */
  long double whole = 0;
  for (int history = 0; history < n * n; history++)
    if (totals[history] > 0)
      whole +=
          set->weights[history / n] * set->weights[history % n] / (search.total * search.total);
  const double share = (double)(share_of(inside) / whole);
  if (!(share < worthwhile_share))
    return NULL;
  Zoom *zoom = make_zoom(&search, inside, n_rows);
  zoom->share = share;
  return zoom;
}

void zoom_free(Zoom *zoom) {
  g_aligned_free(zoom->words);
  g_free(zoom->picks);
  g_free(zoom->entries);
  g_free(zoom);
}
