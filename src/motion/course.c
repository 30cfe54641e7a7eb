#include "motion/course.h"

#include "base/parallel.h"
#include "orbits/glance.h"
#include "orbits/probe.h"
#include "scene/coefficients.h"
#include "scene/survey.h"

enum { MOST_STEPS = 511, SURVEYED_STEPS = 4 };

/* A window is narrow if it lasts no longer than the first, or than so many frames, or if no
 * coefficient moves by more than that share of its slider meanwhile. */
static const double blink_seconds = 0.6, blink_frames = 2.5, narrow_share = 0.01;

/* At its end a window has chaos again, but only in a few specks. Those have less than this share of
 * the exponent around it. */
static const double speck_share = 0.5;

/* Beside a window, an orbit lingers where the cycle will be, and the rest of the figure dims. That
 * shows in a slighter dip of the exponent, which a probe tells from its own noise only in a map. */
static const double dim_share = 0.9, dim_width = 0.025, probe_noise = 0.03;

static Course *course_of_steps(int n_steps) {
  Course *course = g_malloc0(sizeof(Course) + (n_steps + 1) * sizeof(CourseStop));
  course->n_steps = n_steps;
  return course;
}

static gboolean escapes_at(const Passage *passage, double share) {
  g_autoptr(Scene) scene = passage_scene(passage, share, ANCHOR_FROM, NULL);
  g_autoptr(Figure) figure = scene_survey(scene, NULL);
  return figure == NULL;
}

typedef struct {
  const Program *program;
  CpuLevel level;
  Patience patience;
  Variants variants;
  Course *course;
} Probing;

static gboolean probe_some(gpointer data, guint64 item, int worker G_GNUC_UNUSED) {
  const Probing *probing = data;
  const int first = (int)item * LANES;
  Variants some = probing->variants;
  some.values += (gsize)first * some.n_changed;
  some.n = MIN(LANES, some.n - first);
  Verdict verdicts[LANES];
  probe(probing->program, probing->level, &some, probing->patience, verdicts);
  for (int i = 0; i < some.n; i++)
    probing->course->stops[first + i] = (CourseStop){
        verdicts[i].behavior == BEHAVIOR_DIVERGES,
        verdicts[i].behavior == BEHAVIOR_CYCLE || verdicts[i].behavior == BEHAVIOR_FIXED_POINT,
        verdicts[i].behavior == BEHAVIOR_CHAOTIC ? verdicts[i].lyapunov : 0};
  return TRUE;
}

/* Each step gets a share of the exponent that is found on both sides of it, within a narrow
 * stretch. `places` rise by 1 over such a stretch. */
static void find_windows(Course *course, const double *places, double share, double noise) {
  const int n = course->n_steps;
  CourseStop *stops = course->stops;
  for (int left = 0; left < n; left++) {
    int right = left + 1;
    while (right < n && places[right + 1] - places[left] <= 1)
      right++;
    for (double beyond = 0; right > left; right--) {
      beyond = MAX(beyond, stops[right].exponent);
      stops[right - 1].least_exponent =
          MAX(stops[right - 1].least_exponent, share * MIN(stops[left].exponent, beyond) - noise);
    }
  }
}

static void probe_course(Course *course, const Animation *animation, const Passage *passage,
                         const Program *program, gboolean is_hasty) {
  const Scene *from = passage->anchors[ANCHOR_FROM], *to = passage->anchors[ANCHOR_TO];
  const int n = course->n_steps + 1;
  g_autofree int *changed = g_new(int, scene_n_params(from));
  int n_changed = 0;
  for (int i = SCENE_N_COMMON; i < scene_n_params(from); i++)
    if (scene_param(from, i)->can_be_axis && from->values[i].number != to->values[i].number)
      changed[n_changed++] = coefficient_constant(i);
  const double blink = MAX(blink_seconds, blink_frames * animation_frame_seconds(animation));
  g_autofree double *values = g_new(double, (gsize)n *n_changed + 1), *places = g_new0(double, n),
                    *distances = g_new0(double, n);
  for (int stop = 0; stop < n; stop++) {
    double *own = values + (gsize)stop * n_changed, moved = 0;
    for (int j = 0; j < n_changed; j++) {
      const int index = SCENE_N_COMMON + changed[j];
      const Range slider = scene_param(from, index)->slider;
      own[j] = passage_number(passage, stop / (n - 1.0), index);
      moved =
          stop > 0 ? MAX(moved, fabs(own[j] - own[j - n_changed]) / (slider.high - slider.low)) : 0;
    }
    if (stop == 0)
      continue;
    distances[stop] = distances[stop - 1] + moved / dim_width;
    places[stop] = places[stop - 1] +
                   MIN((passage->end - passage->start) / (n - 1) / blink, moved / narrow_share);
  }
  const Patience patience =
      is_hasty && program_is_flow(program) ? (Patience){512, 1024} : (Patience){1024, 2048};
  course->has_attractor = !program->orbit_length;
  course->allows_glances = is_hasty && course->has_attractor;
  parallel_for((n - 1) / LANES + 1, parallel_threads(), probe_some,
               &(Probing){program,
                          is_hasty ? cpu_level() : CPU_BASELINE,
                          patience,
                          {changed, n_changed, values, n},
                          course});
  if (animation->values[ANIMATION_WINDOWS] == WINDOWS_SHOW || program->orbit_length)
    return;
  find_windows(course, places, speck_share, 0);
  if (!program_is_flow(program))
    find_windows(course, distances, dim_share, probe_noise);
}

Course *course_new(const Animation *animation, const Passage *passage, gboolean is_hasty) {
  const Scene *from = passage->anchors[ANCHOR_FROM];
  if (passage->kind == PASSAGE_FADES_WHOLE || !scene_has(from, TRAIT_POINTS | TRAIT_FIGURE) ||
      scene_compare(from, passage->anchors[ANCHOR_TO], NULL) != EFFECT_FIGURE)
    return course_of_steps(0);
  g_autoptr(Program) program = scene_has(from, TRAIT_DIAGRAMS) && !scene_has_many_orbits(from)
                                   ? scene_compile(from, NULL)
                                   : NULL;
  if (!program) {
    Course *course = course_of_steps(SURVEYED_STEPS);
    for (int stop = 1; stop < SURVEYED_STEPS; stop++)
      course->stops[stop].escapes = escapes_at(passage, (double)stop / SURVEYED_STEPS);
    return course;
  }
  /* About two stops to a frame, and as many as fill the lanes. */
  const double frames = (passage->end - passage->start) / animation_frame_seconds(animation);
  Course *course = course_of_steps((int)MIN(2 * frames, MOST_STEPS) | (LANES - 1));
  probe_course(course, animation, passage, program, is_hasty);
  return course;
}

const CourseStop *course_stop_before(const Course *course, double share) {
  return &course->stops[CLAMP((int)(share * course->n_steps), 0, MAX(course->n_steps - 1, 0))];
}

void course_find_escapes(const Course *course, const Passage *passage, GArray *escapes) {
  const double n = course->n_steps;
  const int fewest = n > SURVEYED_STEPS ? 3 : 1;
  for (int first = 0, last = 0; first <= n; first = last + 1) {
    for (last = first; course->stops[first].escapes && last < n && course->stops[last + 1].escapes;)
      last++;
    /* Very few stops are bridged as a window is. A probe may also have had too long a time step. */
    const int middle = (first + last) / 2;
    if (!course->stops[first].escapes || last - first + 1 < fewest ||
        !escapes_at(passage, middle / n))
      continue;
    const Range shares = {MAX(first - 0.5, 0) / n, MIN(last + 0.5, n) / n};
    g_array_append_val(escapes, shares);
  }
}

static gboolean is_lull(const CourseStop *stop) {
  return stop->is_dots && stop->least_exponent == 0;
}

void course_find_lulls(const Course *course, GArray *lulls) {
  const int n = course->n_steps;
  /* Whoever has made a keyframe of dots wants to see them. */
  if (course->stops[0].is_dots || course->stops[n].is_dots)
    return;
  for (int first = 1, last = 1; first < n; first = last + 1) {
    for (last = first; is_lull(&course->stops[first]) && is_lull(&course->stops[last + 1]);)
      last++;
    if (last > first)
      g_array_append_val(lulls, ((Range){(first - 0.5) / n, (last + 0.5) / n}));
  }
}

double course_sure_exponent(const Course *course, double share, gboolean is_fleeting) {
  const CourseStop *stop = course_stop_before(course, share);
  return course->allows_glances || (is_fleeting && course->has_attractor)
             ? MIN(stop[0].exponent, stop[1].exponent)
             : 0;
}

Figure *course_survey(const Scene *scene, double exponent) {
  if (exponent <= 0)
    return scene_survey(scene, NULL);
  Program *program = scene_compile(scene, NULL);
  return program ? glance_at(program, scene_seed(scene), exponent) : NULL;
}

gboolean course_stop_accepts(const CourseStop *stop, const Figure *figure) {
  return figure &&
         (stop->least_exponent == 0 || (figure->verdict.behavior == BEHAVIOR_CHAOTIC &&
                                        figure->verdict.lyapunov >= stop->least_exponent));
}
