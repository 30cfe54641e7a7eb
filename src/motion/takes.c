#include "motion/takes.h"

#include "base/error.h"
#include "render/renderer.h"

enum { KEPT_SURVEYS = 4, MOST_DOUBTFUL_STOPS = 12 };

struct Surveys {
  struct {
    Scene *scene;
    Figure *figure;
  } kept[KEPT_SURVEYS]; /* the last used is the first */
};

static void take_clear(gpointer data) {
  Take *take = data;
  g_clear_pointer(&take->scene, scene_free);
  g_clear_pointer(&take->figure, figure_unref);
}

GArray *takes_new(void) {
  GArray *takes = g_array_new(FALSE, FALSE, sizeof(Take));
  g_array_set_clear_func(takes, take_clear);
  return takes;
}

Surveys *surveys_new(void) {
  return g_new0(Surveys, 1);
}

static void forget(Surveys *surveys, int index) {
  g_clear_pointer(&surveys->kept[index].scene, scene_free);
  g_clear_pointer(&surveys->kept[index].figure, figure_unref);
}

void surveys_free(Surveys *surveys) {
  for (int i = 0; i < KEPT_SURVEYS; i++)
    forget(surveys, i);
  g_free(surveys);
}

static gboolean holds(const Surveys *surveys, int index, const Scene *scene) {
  const Scene *kept = surveys->kept[index].scene;
  return kept && scene_compare(kept, scene, NULL) != EFFECT_FIGURE;
}

/* As course_survey(). */
static Figure *survey(Surveys *surveys, const Scene *scene, double exponent) {
  if (exponent > 0)
    return course_survey(scene, exponent);
  int index = 0;
  while (index < KEPT_SURVEYS - 1 && !holds(surveys, index, scene))
    index++;
  if (!holds(surveys, index, scene)) {
    forget(surveys, index);
    surveys->kept[index].figure = scene_survey(scene, NULL);
    /* A survey that was cancelled does not say that the orbit escapes. */
    surveys->kept[index].scene = work_is_cancelled() ? NULL : scene_copy(scene);
  }
  const __auto_type found = surveys->kept[index];
  memmove(surveys->kept + 1, surveys->kept, index * sizeof found);
  surveys->kept[0] = found;
  return found.figure ? figure_ref(found.figure) : NULL;
}

static double between(double from, double to, double share) {
  return from + share * (to - from);
}

static Measures measures_at(const Film *film, const Moment *moment, Anchor side) {
  const Passage *passage = moment->passage;
  const Measures *from = &film->measures[passage->from], *to = &film->measures[passage->to];
  if (passage->kind == PASSAGE_FADES_WHOLE)
    return side == ANCHOR_FROM ? *from : *to;
  if (from->escapes || to->escapes)
    return from->escapes ? *to : *from;
  const Curve curve = passage_curve(passage, moment->share);
  const double share = curve_share(&curve);
  return (Measures){.body = {vector_between(from->body.center, to->body.center, share),
                             between(from->body.radius, to->body.radius, share),
                             vector_between(from->body.evening, to->body.evening, share),
                             between(from->body.even_radius, to->body.even_radius, share)},
                    .speeds = {between(from->speeds.low, to->speeds.low, share),
                               between(from->speeds.high, to->speeds.high, share)}};
}

/* From a single point, and at first so slowly that each can be seen to come. */
static void hold_back(Scene *scene, double growth) {
  if (growth < 1 && scene_has(scene, TRAIT_POINTS))
    scene_set_number(scene, SCENE_ITERATIONS,
                     round(pow((double)scene_iterations(scene), pow(growth, 1.2))));
}

guint64 take_goal(const Take *take) {
  const Renderer *renderer = renderer_of(take->scene);
  const guint64 goal = renderer->goal(take->scene);
  return take->growth == 1 || scene_has(take->scene, TRAIT_POINTS)
             ? goal
             : MIN((guint64)renderer->grown((double)goal, take->growth), goal);
}

typedef struct {
  const Film *film;
  const Moment *moment;
  const Course *course;
  const Scene *scene; /* the moment's own */
  Surveys *surveys;
} Gap;

/* The gap's scene, with the figure of the nearest stop in that direction that is fit to be seen. */
static Take edge_of(const Gap *gap, int direction, double *share) {
  const Course *course = gap->course;
  const CourseStop *own = course_stop_before(course, gap->moment->share);
  int n_doubted = 0;
  for (int stop = (int)(own - course->stops) + (direction > 0);; stop += direction) {
    const gboolean is_keyframe = stop <= 0 || stop >= course->n_steps;
    if (!is_keyframe &&
        (course->stops[stop].escapes || course->stops[stop].exponent < own->least_exponent))
      continue;
    *share = CLAMP((double)stop / course->n_steps, 0, 1);
    g_autoptr(Scene) there = passage_scene(gap->moment->passage, *share, ANCHOR_FROM, NULL);
    Take take = {scene_copy(gap->scene)};
    for (int i = SCENE_N_COMMON; i < scene_n_params(there); i++)
      if (!scene_param(there, i)->defines_params)
        value_copy(scene_edit(take.scene, i), &there->values[i]);
    take.figure = survey(
        gap->surveys, take.scene,
        course->allows_glances ? course->stops[CLAMP(stop, 0, course->n_steps)].exponent : 0);
    if (is_keyframe || course_stop_accepts(own, take.figure) ||
        (take.figure && ++n_doubted > MOST_DOUBTFUL_STOPS))
      return take;
    take_clear(&take);
  }
}

static void bridge(GArray *takes, const Gap *gap) {
  double first = 0, last = 0;
  Take edges[] = {edge_of(gap, -1, &first), edge_of(gap, 1, &last)};
  const Passage *passage = gap->moment->passage;
  double share = CLAMP((gap->moment->share - first) / (last - first), 0, 1);
  /* Within a single frame there is no time to fade. */
  if ((last - first) * (passage->end - passage->start) <=
      animation_frame_seconds(gap->film->animation))
    share = round(share);
  if (!edges[0].figure || !edges[1].figure)
    share = edges[0].figure == NULL;
  for (int i = 0; i < 2; i++) {
    edges[i].weight = i ? share : 1 - share;
    if (edges[i].weight > 0)
      g_array_append_val(takes, edges[i]);
    else
      take_clear(&edges[i]);
  }
}

gboolean takes_add(GArray *takes, const Film *film, const Moment *moment, Anchor side,
                   double weight, Surveys *surveys, GError **error) {
  const Measures measures = measures_at(film, moment, side);
  const Passage *passage = moment->passage;
  const Body *body = &measures.body;
  const Vector middle = scene_number(passage->anchors[side], SCENE_EVEN_AXES) != 0
                            ? vector_scaled(body->center, body->evening)
                            : body->center;
  Take own = {passage_scene(passage, moment->share, side, &middle), .weight = 1};
  detour_follow(&film->measures[passage->from].detour, detour_weight(passage, moment->share),
                own.scene);
  hold_back(own.scene, moment->growth);
  const gboolean has_survey = scene_has(own.scene, TRAIT_POINTS | TRAIT_FIGURE);
  const Course *course = film->courses[passage->from];
  const double exponent = course_sure_exponent(course, moment->share, moment->is_fleeting);
  const gboolean is_bridged = course->allows_glances && moment->share > 0 && !moment->escapes &&
                              exponent < course_stop_before(course, moment->share)->least_exponent;
  own.figure = has_survey && !is_bridged ? survey(surveys, own.scene, exponent) : NULL;
  const guint first = takes->len;
  if (course->n_steps == 0 || moment->share == 0 || moment->escapes ||
      course_stop_accepts(course_stop_before(course, moment->share), own.figure)) {
    g_array_append_val(takes, own);
  } else {
    bridge(takes, &(Gap){film, moment, course, own.scene, surveys});
    take_clear(&own);
  }
  if (!work_check(error))
    return FALSE;
  for (guint i = first; i < takes->len; i++) {
    Take *take = &g_array_index(takes, Take, i);
    take->weight *= weight;
    take->growth = moment->growth;
    if (has_survey && !take->figure)
      return fail(error, STIPPLE_ERROR_DIVERGES, _("the orbit diverges here"));
    if (has_survey && !measures.escapes) {
      g_autoptr(Figure) surveyed = take->figure;
      take->figure = figure_with_scales(surveyed, &measures.body, measures.speeds);
    }
  }
  return TRUE;
}

const Take *takes_strongest(const GArray *takes) {
  const Take *strongest = &g_array_index(takes, Take, 0);
  for (guint i = 1; i < takes->len; i++)
    if (g_array_index(takes, Take, i).weight > strongest->weight)
      strongest = &g_array_index(takes, Take, i);
  return strongest;
}
