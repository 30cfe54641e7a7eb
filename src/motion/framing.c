#include "motion/framing.h"

#include "base/parallel.h"
#include "render/renderer.h"

enum { ALL_SIGHTINGS = 24, FEW_SIGHTINGS = 6, DIRECTIONS = 48 };

/* A shared view may be so much wider than a keyframe's own. */
static const double most_widening = 2;

/* The figure at one moment. */
typedef struct {
  int keyframe; /* the last before it */
  double share;
  Scene *scene;
  GArray *outline; /* only its farthest points; NULL if there is no figure */
  View view;       /* its own */
  Measures measures;
  gboolean is_dots;
} Sighting;

typedef struct {
  Animation *animation;
  Passage *const *passages;
  Course *const *courses;
  GArray *sightings; /* those of the keyframes come first */
  int *groups;       /* for each keyframe, the first that it shares its view with */
  const Progress *progress;
} Framer;

double detour_weight(const Passage *passage, double share) {
  const Curve curve = passage_curve(passage, share);
  return 4 * curve_share(&curve) * (1 - curve_share(&curve));
}

void detour_follow(const Detour *detour, double weight, Scene *scene) {
  const double span = scene_number(scene, SCENE_SPAN);
  if (isnan(span))
    return;
  scene_set_number(scene, SCENE_CENTER_X,
                   scene_number(scene, SCENE_CENTER_X) + weight * span * detour->shift.x);
  scene_set_number(scene, SCENE_CENTER_Y,
                   scene_number(scene, SCENE_CENTER_Y) + weight * span * detour->shift.y);
  scene_set_number(scene, SCENE_SPAN, span * exp(weight * detour->zoom));
}

static void sighting_clear(gpointer data) {
  Sighting *sighting = data;
  scene_free(sighting->scene);
  g_clear_pointer(&sighting->outline, g_array_unref);
}

static Sighting *sighting_at(const Framer *framer, guint index) {
  return &g_array_index(framer->sightings, Sighting, index);
}

static GArray *farthest_points(const GArray *outline) {
  const Bounds b = outline_bounds(outline);
  GArray *farthest = g_array_new(FALSE, FALSE, sizeof(Vector));
  for (int i = 0; outline->len > 0 && i < DIRECTIONS; i++) {
    const Vector way = {cos(2 * G_PI * i / DIRECTIONS) * (b.top - b.bottom + 1e-12),
                        sin(2 * G_PI * i / DIRECTIONS) * (b.right - b.left + 1e-12)};
    const Vector *best = (const Vector *)outline->data, *end = best + outline->len;
    double most = -INFINITY;
    for (const Vector *point = best; point < end; point++) {
      if (vector_dot(*point, way) > most) {
        most = vector_dot(*point, way);
        best = point;
      }
    }
    g_array_append_vals(farthest, best, 1);
  }
  return farthest;
}

static gboolean look(gpointer data, guint64 index, int worker G_GNUC_UNUSED) {
  const Framer *framer = data;
  Sighting *sighting = sighting_at(framer, index);
  const Scene *scene = sighting->scene;
  if (!scene_has(scene, TRAIT_POINTS | TRAIT_FIGURE))
    return TRUE;
  const gboolean needs_survey = sighting->share == 0 || scene_has(scene, TRAIT_SPACE);
  g_autoptr(Figure) figure =
      course_survey(scene, needs_survey ? 0
                                        : course_sure_exponent(framer->courses[sighting->keyframe],
                                                               sighting->share, FALSE));
  sighting->measures.escapes = figure == NULL;
  sighting->view = view_resolve(scene, &(Vector){0}, 1, 0);
  if (figure) {
    g_autoptr(GArray) outline = figure_framed_outline(figure, scene);
    sighting->outline = farthest_points(outline);
    sighting->view = figure_view(figure, scene);
    sighting->measures = (Measures){FALSE, figure->body, figure->speeds};
    sighting->is_dots = figure->verdict.period > 0;
  }
  return !progress_is_cancelled(framer->progress);
}

static gboolean joins(const Passage *passage) {
  const Scene *from = passage->anchors[ANCHOR_FROM];
  return passage->kind != PASSAGE_FADES_WHOLE && scene_has(from, TRAIT_POINTS | TRAIT_FIGURE) &&
         scene_is_keyword(from, SCENE_SPAN) &&
         scene_is_keyword(passage->anchors[ANCHOR_TO], SCENE_SPAN);
}

static gboolean changes_outline(const Scene *a, const Scene *b) {
  return scene_compare(a, b, NULL) == EFFECT_FIGURE || scene_rotation(a) != scene_rotation(b) ||
         !value_equal(&a->values[SCENE_STRETCH], &b->values[SCENE_STRETCH]) ||
         !scenes_frame_alike(a, b);
}

static void plan_sightings(Framer *framer) {
  const Animation *animation = framer->animation;
  const int n = animation_length(animation);
  for (int i = 0; i < n; i++) {
    const Sighting own = {i, 0, scene_copy(animation_keyframe(animation, i)->scene)};
    g_array_append_val(framer->sightings, own);
    framer->groups[i] = i > 0 && joins(framer->passages[i - 1]) ? framer->groups[i - 1] : i;
  }
  const int last_group = framer->groups[n - 1];
  for (int i = last_group;
       framer->passages[n - 1]->to == 0 && joins(framer->passages[n - 1]) && i < n; i++)
    framer->groups[i] = 0;
  for (int i = 0; i < n; i++) {
    const Passage *passage = framer->passages[i];
    if (!joins(passage) ||
        !changes_outline(passage->anchors[ANCHOR_FROM], passage->anchors[ANCHOR_TO]))
      continue;
    const gboolean skimps =
        framer->courses[i]->allows_glances && scene_has(passage->anchors[ANCHOR_FROM], TRAIT_SPACE);
    const int parts =
        (int)ceil(MIN(skimps ? FEW_SIGHTINGS : ALL_SIGHTINGS, animation_n_frames(animation)) *
                  (passage->end - passage->start) / animation_seconds(animation));
    for (int part = 1; part < parts; part++) {
      const double share = (double)part / parts;
      const Sighting between = {i, share, passage_scene(passage, share, ANCHOR_FROM, NULL)};
      g_array_append_val(framer->sightings, between);
    }
  }
}

/* The least span that shows it from that center. */
static double span_around(const Sighting *sighting, Point center, double stretch) {
  g_autoptr(Scene) scene = scene_copy(sighting->scene);
  g_autoptr(GArray) outline = g_array_copy(sighting->outline);
  if (scene_is_keyword(scene, SCENE_STRETCH))
    scene_set_number(scene, SCENE_STRETCH, stretch);
  for (guint i = 0; i < sighting->outline->len; i++) {
    const Vector point = g_array_index(outline, Vector, i);
    g_array_append_val(outline, ((Vector){2 * center.x - point.x, 2 * center.y - point.y}));
  }
  return view_of_outline(scene, outline).span;
}

static View shared_view(const GPtrArray *group, gboolean rotates) {
  const Sighting *first = group->pdata[0];
  g_autoptr(Scene) scene = scene_copy(first->scene);
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(Vector));
  for (guint i = 0; i < group->len; i++) {
    const GArray *outline = ((const Sighting *)group->pdata[i])->outline;
    g_array_append_vals(all, outline->data, outline->len);
  }
  if (rotates)
    scene_reset(scene, SCENE_ROTATION);
  View view = view_of_outline(scene, all);
  for (guint i = 0; i < group->len; i++) {
    const Sighting *sighting = group->pdata[i];
    view.span =
        MAX(view.span, sighting->is_dots ? 0 : span_around(sighting, view.center, view.stretch));
  }
  return view;
}

static Body shared_body(const GPtrArray *group) {
  Body body = ((const Sighting *)group->pdata[0])->measures.body;
  for (guint i = 1; i < group->len; i++) {
    const Body *other = &((const Sighting *)group->pdata[i])->measures.body;
    const double apart = vector_distance(body.center, other->center);
    const double radius =
        MAX(MAX(body.radius, other->radius), (body.radius + apart + other->radius) / 2);
    if (apart > 0)
      body.center =
          vector_between(body.center, other->center, MIN((radius - body.radius) / apart, 1));
    body.even_radius *= radius / body.radius;
    body.radius = radius;
  }
  return body;
}

static View view_with_room(const Scene *scene, const Body *body) {
  g_autoptr(Scene) own = scene_copy(scene);
  if (scene_is_keyword(own, SCENE_STRETCH))
    scene_set_number(own, SCENE_STRETCH, 1);
  return view_of_ball(own, body);
}

/* The view that leads from keyframe to keyframe, near enough. */
static View plain_view_at(const Framer *framer, const Passage *passage, double share) {
  const View *from = &sighting_at(framer, passage->from)->view,
             *to = &sighting_at(framer, passage->to)->view;
  const Curve curve = passage_curve(passage, share);
  View view = *from;
  view.span *= pow(to->span / from->span, curve_share(&curve));
  const gboolean zooms = fabs(log(to->span / from->span)) > 0.1;
  view.center = point_between(from->center, to->center,
                              zooms ? (view.span - from->span) / (to->span - from->span)
                                    : curve_share(&curve));
  return view;
}

/* By least squares. The faint specks of a map that fades in may stick out. */
static void find_detour(const Framer *framer, const GPtrArray *group, const Passage *passage) {
  const double room = 0.15;
  Detour sums = {0};
  double squares = 0;
  for (guint i = 0; i < group->len; i++) {
    const Sighting *own = group->pdata[i];
    const double weight = detour_weight(passage, own->share);
    if (own->keyframe != passage->from || own->is_dots)
      continue;
    const View plain = plain_view_at(framer, passage, own->share);
    squares += weight * weight;
    sums.shift.x += weight * (own->view.center.x - plain.center.x) / plain.span;
    sums.shift.y += weight * (own->view.center.y - plain.center.y) / plain.span;
    sums.zoom += weight * log(span_around(own, own->view.center, plain.stretch) / plain.span);
  }
  if (squares > 0.5)
    sighting_at(framer, passage->from)->measures.detour =
        (Detour){{sums.shift.x / squares, sums.shift.y / squares}, sums.zoom / squares + room};
}

/* `group` has the sightings with a figure. */
static void frame_group(const Framer *framer, int number, const GPtrArray *group) {
  const Sighting *first = group->pdata[0];
  gboolean turns = FALSE, rotates = FALSE, changes = FALSE;
  for (guint i = 1; i < group->len; i++) {
    const Scene *scene = ((const Sighting *)group->pdata[i])->scene;
    turns |= scene_has(scene, TRAIT_SPACE) && !scenes_share_lens(scene, first->scene);
    rotates |= scene_rotation(scene) != scene_rotation(first->scene);
    changes |= changes_outline(scene, first->scene);
  }
  const gboolean is_ball = turns || scene_is_framed_steadily(first->scene);
  const Body body = shared_body(group);
  const View shared = is_ball   ? view_with_room(first->scene, &body)
                      : changes ? shared_view(group, rotates)
                                : first->view;
  gboolean suits_all = TRUE;
  for (guint i = 0; i < group->len; i++) {
    Sighting *own = group->pdata[i];
    own->view = is_ball ? view_with_room(own->scene, &own->measures.body) : own->view;
    suits_all &= own->share > 0 || own->is_dots || shared.span <= most_widening * own->view.span;
  }
  for (int i = 0; i < animation_length(framer->animation); i++) {
    Sighting *own = sighting_at(framer, i);
    if (framer->groups[i] != number || !(suits_all || own->is_dots || !own->outline))
      continue;
    own->measures.body = body;
    own->view = is_ball ? view_with_room(own->scene, &body) : shared;
    if (!scene_is_keyword(own->scene, SCENE_STRETCH))
      own->view.stretch = scene_number(own->scene, SCENE_STRETCH);
  }
  for (int i = 0; !suits_all && !is_ball && i < animation_length(framer->animation); i++)
    find_detour(framer, group, framer->passages[i]);
}

gboolean framing_settle(Animation *animation, Passage *const *passages, Course *const *courses,
                        Measures *measures, const Progress *progress, GError **error) {
  const int n = animation_length(animation);
  g_autoptr(GArray) sightings = g_array_new(FALSE, FALSE, sizeof(Sighting));
  g_autofree int *groups = g_new0(int, n);
  g_array_set_clear_func(sightings, sighting_clear);
  Framer framer = {animation, passages, courses, sightings, groups, progress};
  plan_sightings(&framer);
  parallel_for(sightings->len, parallel_threads(), look, &framer);
  if (!progress_update(progress, STAGE_COMPUTING, 0, error))
    return FALSE;
  for (int number = 0; number < n; number++) {
    g_autoptr(GPtrArray) group = g_ptr_array_new();
    for (guint i = 0; i < sightings->len; i++)
      if (groups[sighting_at(&framer, i)->keyframe] == number && sighting_at(&framer, i)->outline)
        g_ptr_array_add(group, sighting_at(&framer, i));
    if (group->len > 1)
      frame_group(&framer, number, group);
  }
  for (int i = 0; i < n; i++) {
    Scene *scene = animation_keyframe(animation, i)->scene;
    measures[i] = sighting_at(&framer, i)->measures;
    if (scene_has(scene, TRAIT_POINTS | TRAIT_FIGURE))
      view_store(&sighting_at(&framer, i)->view, scene);
  }
  return TRUE;
}
