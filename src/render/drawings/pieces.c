/* The figure of affine maps as polygons within polygons.
 *
 * After some picks, the orbit is in the image of the figure's hull under their composed map: a
 * piece. Each pick that the rule allows before those splits a smaller piece from it. */
#include "base/polygon.h"
#include "orbits/hull.h"
#include "render/drawings/easel.h"

enum {
  USUAL_CORNERS = 600000,
  MOST_LEVELS = 8192, /* a map that contracts slowly needs thousands */
  NO_PICK = -1,
};

/* In pixels: the finest automatic detail, and the size below which a rough hull will do. */
static const double finest_detail = 2, rough_size = 12;

/* As an Affine: rows give x, y and z from (x, y, z, 1). In doubles, a deep zoom would be wrong
 * by more than a pixel. */
typedef struct {
  long double m[3][4];
} Composed;

typedef struct {
  Composed place, before; /* by all of its picks, and by all but the last */
  long double chance;
  int first, after_first, last; /* picks, in the order in which they happen */
  int level;
  int large_levels; /* those, from 0 on, at which it was larger than the page */
} Piece;

typedef struct {
  Easel *easel;
  const AffineSet *set;
  Hull hull, rough;
  Vector middle;
  const guint8
      *has_past; /* for each pick and the one after it: whether an orbit can come to them */
  int levels;
  double detail;
} Splitter;

static Composed compose(const Composed *outer, const Affine *inner) {
  Composed both;
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 4; j++)
      both.m[i][j] = outer->m[i][0] * inner->m[0][j] + outer->m[i][1] * inner->m[1][j] +
                     outer->m[i][2] * inner->m[2][j] + (j == 3 ? outer->m[i][3] : 0);
  return both;
}

static Vector apply(const Composed *map, Vector point) {
  Vector image;
  for (int i = 0; i < 3; i++)
    image.of[i] = (double)(map->m[i][0] * point.x + map->m[i][1] * point.y +
                           map->m[i][2] * point.z + map->m[i][3]);
  return image;
}

/* Under some rules a pair of picks has no past that goes back without end. */
static guint8 *find_pasts(const AffineSet *set) {
  const gsize n = set->n_maps;
  guint8 *has_past = g_malloc0(n * n);
  for (gsize i = 0; i < n * n; i++)
    has_past[i] = set->weights[i / n] > 0 && set->weights[i % n] > 0;
  for (gboolean has_changed = TRUE; has_changed;) {
    has_changed = FALSE;
    for (gsize i = 0; i < n * n; i++) {
      gboolean any = FALSE;
      for (gsize earlier = 0; has_past[i] && !any && earlier < n; earlier++)
        any = has_past[earlier * n + i / n] &&
              affine_allows(set, (int)(i / n), (int)earlier, (int)(i % n));
      has_changed |= has_past[i] != any;
      has_past[i] = (guint8)any;
    }
  }
  return has_past;
}

static gboolean can_precede(const Splitter *self, const Piece *piece, int pick) {
  const AffineSet *set = self->set;
  if (piece->first != NO_PICK)
    return self->has_past[pick * set->n_maps + piece->first] &&
           (piece->after_first == NO_PICK ||
            affine_allows(set, piece->first, pick, piece->after_first));
  for (int earlier = 0; earlier < set->n_maps; earlier++)
    if (self->has_past[earlier * set->n_maps + pick])
      return TRUE;
  return FALSE;
}

/* A piece's chance is shared among its parts by their weights. Under a rule that is only about
 * right. */
static void push_parts(const Splitter *self, const Piece *piece, GArray *stack) {
  const AffineSet *set = self->set;
  const guint first = stack->len;
  double total = 0;
  for (int pick = set->n_maps - 1; pick >= 0; pick--) {
    if (!can_precede(self, piece, pick))
      continue;
    const Piece part = {compose(&piece->place, &set->maps[pick]),
                        piece->level ? compose(&piece->before, &set->maps[pick]) : piece->before,
                        piece->chance * set->weights[pick],
                        pick,
                        piece->first,
                        piece->level ? piece->last : pick,
                        piece->level + 1,
                        piece->large_levels};
    g_array_append_val(stack, part);
    total += set->weights[pick];
  }
  for (guint i = first; i < stack->len; i++)
    g_array_index(stack, Piece, i).chance /= total;
}

/* The pixels of the hull's corners. FALSE if one is behind the eye. */
static gboolean project(const Splitter *self, const Piece *piece, const Hull *hull,
                        Point *corners) {
  const Easel *easel = self->easel;
  const Camera *camera = &easel->camera;
  /* Without a lens, the view's center is taken off before any digits are lost. */
  const gboolean is_direct = !easel->plan.lens.is_spatial;
  const Point center = is_direct ? camera->center : (Point){0};
  Camera shifted = *camera;
  shifted.center = is_direct ? (Point){0} : camera->center;
  Affine map;
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 4; j++)
      map.m[i][j] = (double)(piece->place.m[i][j] - (j < 3 || i == 2 ? 0
                                                     : i == 0        ? center.x
                                                                     : center.y));
  gboolean is_seen = TRUE;
  for (int i = 0; i < hull->n; i++) {
    Vector corner = hull->corners[i];
    affine_apply(&map, corner.of);
    corners[i] = camera_to_pixel(
        &shifted, vector_flat(is_direct ? corner : lens_project(&easel->plan.lens, corner)));
    is_seen &= isfinite(corners[i].x + corners[i].y);
  }
  return is_seen;
}

/* Its longer side in pixels; negative if it is out of view, and infinite if that cannot be told. */
static double measure(const Splitter *self, const Piece *piece) {
  Point corners[HULL_MOST_CORNERS];
  if (!project(self, piece, &self->rough, corners)) {
    gboolean any = FALSE;
    for (int i = 0; i < self->rough.n; i++)
      any |= isfinite(corners[i].x);
    return any ? INFINITY : -1;
  }
  Bounds box = BOUNDS_EMPTY;
  for (int i = 0; i < self->rough.n; i++)
    bounds_add(&box, corners[i]);
  const Bounds *page = &self->easel->page;
  /* The true hull is a little larger. */
  const double size = MAX(box.right - box.left, box.top - box.bottom), slack = 0.1 * size;
  return box.right + slack < page->left || box.left - slack > page->right ||
                 box.top + slack < page->bottom || box.bottom - slack > page->top
             ? -1
             : size;
}

typedef void (*Visit)(const Splitter *self, const Piece *piece, double size, gpointer data);

/* Visits the pieces that are not split again, unless `visit` is NULL. Returns how many there are,
 * or stops at more than `most`. */
static guint split(const Splitter *self, guint most, Visit visit, gpointer data) {
  const Composed same = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
  g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Piece));
  const double page_side = MAX(self->easel->page.right, self->easel->page.top);
  Piece whole = {same, same, 1, NO_PICK, NO_PICK};
  whole.large_levels = measure(self, &whole) > page_side;
  push_parts(self, &whole, stack);
  guint found = 0;
  /* Overlapping pieces can be without number just outside the view. */
  for (guint64 tried = 0; stack->len > 0 && found <= most; tried++) {
    if (tried > 20 * (guint64)most ||
        (tried % 4096 == 0 && progress_is_cancelled(self->easel->progress)))
      return most + 1;
    Piece piece = g_array_index(stack, Piece, stack->len - 1);
    g_array_set_size(stack, stack->len - 1);
    const double size = measure(self, &piece);
    piece.large_levels += size > page_side;
    if (size > self->detail && piece.level - piece.large_levels < self->levels &&
        piece.level < MOST_LEVELS) {
      push_parts(self, &piece, stack);
    } else if (size >= 0 && isfinite(size)) {
      found++;
      if (visit)
        visit(self, &piece, size, data);
    }
  }
  return found;
}

/* `corners` has room for twice a hull's. */
static int outline_piece(const Splitter *self, const Piece *piece, double size, Point *corners) {
  const Hull *hull = size < rough_size ? &self->rough : &self->hull;
  if (!project(self, piece, hull, corners))
    return 0;
  return polygon_simplify(corners, polygon_hull(corners, hull->n), MIN(0.1 * size, 0.3));
}

/* The pieces are gone through twice: for their tones, and then to draw them. */
typedef struct {
  GArray *dabs;
  double area, sizes; /* the sums, in pixels */
  Drawing *drawing;
  guint n_drawn;
} Tracing;

static void note_dab(const Splitter *self, const Piece *piece, double size, gpointer data) {
  Tracing *tracing = data;
  Point corners[2 * HULL_MOST_CORNERS];
  const Vector place = apply(&piece->place, self->middle);
  Dab dab = easel_dab(self->easel, place, vector_minus(place, apply(&piece->before, self->middle)),
                      piece->last);
  /* A flat map makes a piece with no area, such as a fern's stem. */
  const double area =
      polygon_area(corners, outline_piece(self, piece, size, corners)) + size / 2 + 0.25;
  /* In a deep zoom the chance itself is too small for a float. */
  dab.count = (float)log2l(piece->chance / area);
  g_array_append_val(tracing->dabs, dab);
  tracing->area += area;
  tracing->sizes += size;
}

static void add_polygon(const Splitter *self, const Piece *piece, double size, gpointer data) {
  Tracing *tracing = data;
  Point corners[2 * HULL_MOST_CORNERS];
  Layer *layer = easel_layer(self->easel, tracing->drawing,
                             &g_array_index(tracing->dabs, Dab, tracing->n_drawn++));
  if (!drawing_is_overfull(tracing->drawing))
    drawing_add_polygon(tracing->drawing, layer, corners,
                        outline_piece(self, piece, size, corners));
}

/* A pen needs room between its lines. */
static void choose_detail(Splitter *self) {
  const Bounds *page = &self->easel->page;
  const double finest = MAX(finest_detail, 5 * self->easel->options->pen);
  const double side = MAX(page->right - page->left, page->top - page->bottom), step = 1.25;
  const guint most = USUAL_CORNERS / CLAMP(self->rough.n, 4, 6);
  double chosen = side;
  for (int steps = (int)(log(side / finest) / log(step)); steps >= 0; steps--) {
    self->detail = finest * pow(step, steps);
    if (split(self, most, NULL, NULL) > most)
      break;
    chosen = self->detail;
  }
  self->detail = chosen;
}

static void undo_logarithms(GArray *dabs) {
  Dab *all = (Dab *)dabs->data;
  float most = -INFINITY;
  for (guint i = 0; i < dabs->len; i++)
    most = MAX(most, all[i].count);
  for (guint i = 0; i < dabs->len; i++)
    all[i].count = exp2f(all[i].count - most);
}

Drawing *draw_pieces(Easel *easel, GError **error) {
  const Program *program = easel->plan.figure->program;
  const DrawingOptions *options = easel->options;
  Splitter self = {easel, program->class->affine_maps(program),
                   .levels = options->levels ? options->levels : MOST_LEVELS,
                   /* Levels that are asked for are given, as long as their pieces can be seen. */
                   .detail = options->detail > 0 ? options->detail : 0.05};
  if (!hull_find(self.set, &self.hull))
    return NULL;
  self.rough = hull_reduce(&self.hull, self.set->is_spatial ? 48 : 16, self.set->is_spatial);
  for (int i = 0; i < self.hull.n; i++)
    self.middle = vector_between(self.middle, self.hull.corners[i], 1.0 / (i + 1));
  g_autofree guint8 *has_past = find_pasts(self.set);
  self.has_past = has_past;
  if (!options->levels && options->detail == 0)
    choose_detail(&self);
  const guint most = easel->most_knots / 3;
  if (split(&self, most, NULL, NULL) > most) {
    if (progress_update(easel->progress, STAGE_WRITING, 0, error))
      drawing_refuse_size(easel->most_knots, error);
    return NULL;
  }
  g_autoptr(GArray) dabs = g_array_new(FALSE, FALSE, sizeof(Dab));
  Tracing tracing = {dabs,
                     .drawing = drawing_new(DRAWING_POLYGONS, easel->page, easel->most_knots)};
  split(&self, most, note_dab, &tracing);
  if (dabs->len > 0 && !easel_expose_as_picture(easel, dabs, tracing.sizes / dabs->len)) {
    undo_logarithms(dabs);
    easel_expose(easel, dabs, TRUE, 0);
  }
  /* The true figure may have no area at all. A rim gives it the size of its points. */
  tracing.drawing->width = easel_point_size(easel, tracing.area);
  split(&self, most, add_polygon, &tracing);
  return tracing.drawing;
}
