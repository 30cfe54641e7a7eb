#include "motion/film.h"

#include "base/error.h"
#include "base/number.h"
#include "base/parallel.h"
#include "render/renderer.h"

/* What is automatic, but for the view of a figure of points. */
static void resolve(Scene *scene, gboolean is_alone) {
  if (scene_is_diagram(scene)) {
    renderer_of(scene)->inspect(scene, &(Findings){0}, NULL);
  } else if (scene_is_flow(scene)) {
    g_autoptr(Program) program = scene_compile(scene, NULL);
    if (program)
      scene_note_time_step(scene, program);
  } else if (!scene_has(scene, TRAIT_POINTS) && !is_alone) {
    g_autoptr(Run) run = run_new(scene, NULL, NULL);
    if (run)
      view_store(&run->view, scene);
  }
}

static void lay_passages(Film *film) {
  for (int i = 0; i < animation_length(film->animation); i++) {
    g_clear_pointer(&film->passages[i], passage_free);
    film->passages[i] = passage_new(film->animation, i);
  }
}

typedef struct {
  Film *film;
  gboolean is_hasty;
  const Progress *progress;
} Scouting;

static gboolean scout(gpointer data, guint64 index, int worker G_GNUC_UNUSED) {
  const Scouting *scouting = data;
  Film *film = scouting->film;
  film->courses[index] = course_new(film->animation, film->passages[index], scouting->is_hasty);
  return !progress_is_cancelled(scouting->progress);
}

const Trouble *troubles_worst(const GArray *troubles) {
  const Trouble *worst = NULL;
  for (guint i = 0;
       troubles && i < troubles->len && !(worst && worst->escapes && !worst->is_keyframe); i++) {
    const Trouble *own = &g_array_index(troubles, Trouble, i);
    if (!worst || own->escapes ||
        (!worst->escapes &&
         own->seconds.high - own->seconds.low > worst->seconds.high - worst->seconds.low))
      worst = own;
  }
  return worst;
}

Range troubles_reach(const GArray *troubles, const Trouble *worst) {
  Range seconds = worst->seconds;
  for (guint i = 0; i < troubles->len; i++) {
    const Trouble *own = &g_array_index(troubles, Trouble, i);
    if (own->escapes == worst->escapes && own->keyframe == worst->keyframe)
      seconds = (Range){MIN(seconds.low, own->seconds.low), MAX(seconds.high, own->seconds.high)};
  }
  return seconds;
}

int troubles_bad_keyframe(const GArray *troubles) {
  for (guint i = 0; troubles && i < troubles->len; i++)
    if (g_array_index(troubles, Trouble, i).is_keyframe)
      return g_array_index(troubles, Trouble, i).keyframe;
  return -1;
}

static void add_troubles(Film *film, const Passage *passage, const GArray *shares,
                         gboolean escapes) {
  const double end = animation_seconds(film->animation), length = passage->end - passage->start;
  for (guint i = 0; i < shares->len; i++) {
    const Range share = g_array_index(shares, Range, i);
    const double low = passage->start + share.low * length,
                 high = passage->start + share.high * length;
    if (low <= end)
      g_array_append_val(film->troubles, ((Trouble){{low, MIN(high, end)}, escapes, passage->to}));
    if (high > end + 1e-9)
      g_array_append_val(film->troubles,
                         ((Trouble){{MAX(low - end, 0), high - end}, escapes, passage->to}));
  }
}

static void find_troubles(Film *film) {
  for (int i = 0; i < animation_length(film->animation); i++) {
    const Passage *passage = film->passages[i];
    g_autoptr(GArray) shares = g_array_new(FALSE, FALSE, sizeof(Range));
    const gboolean stands = film->courses[i]->n_steps == 0;
    /* A cut takes no time, so nothing between its two keyframes is ever seen. */
    const gboolean is_cut = passage->to != i && passage->end == passage->start;
    if (!is_cut)
      course_find_escapes(film->courses[i], passage, shares);
    if (stands && (film->measures[i].escapes || film->measures[passage->to].escapes))
      g_array_append_val(shares, ((Range){0, 1}));
    if (film->measures[i].escapes)
      g_array_append_val(
          film->troubles,
          ((Trouble){{passage->start, passage->start}, TRUE, i, .is_keyframe = TRUE}));
    add_troubles(film, passage, shares, TRUE);
    g_array_set_size(shares, 0);
    if (!is_cut)
      course_find_lulls(film->courses[i], shares);
    add_troubles(film, passage, shares, FALSE);
  }
}

Film *film_new(const Animation *animation, gboolean is_hasty, const Progress *progress,
               GError **error) {
  const int n = animation_length(animation);
  g_assert(n > 0);
  PROGRESS_SCOPE(progress);
  g_autoptr(Film) film = g_new(Film, 1);
  *film = (Film){animation_copy(animation), g_new0(Passage *, n), g_new0(Course *, n),
                 g_new0(Measures, n), g_array_new(FALSE, FALSE, sizeof(Trouble))};
  for (int i = 0; i < n; i++) {
    Scene *scene = animation_keyframe(film->animation, i)->scene;
    scene_copy_page(scene, animation_keyframe(animation, 0)->scene);
    resolve(scene, n == 1);
  }
  lay_passages(film);
  parallel_for(n, parallel_threads(), scout, &(Scouting){film, is_hasty, progress});
  if (!progress_update(progress, STAGE_COMPUTING, 0, error) ||
      !framing_settle(film->animation, film->passages, film->courses, film->measures, progress,
                      error))
    return NULL;
  lay_passages(film);
  find_troubles(film);
  return work_check(error) ? g_steal_pointer(&film) : NULL;
}

void film_free(Film *film) {
  for (int i = 0; i < animation_length(film->animation); i++) {
    passage_free(film->passages[i]);
    g_free(film->courses[i]);
  }
  g_free(film->passages);
  g_free(film->courses);
  g_free(film->measures);
  g_array_unref(film->troubles);
  animation_free(film->animation);
  g_free(film);
}

gboolean film_check(const Film *film, GError **error) {
  const Trouble *worst = troubles_worst(film->troubles);
  if (!worst || !worst->escapes)
    return TRUE;
  const Range seconds = troubles_reach(film->troubles, worst);
  const int culprit = troubles_bad_keyframe(film->troubles);
  if (culprit >= 0)
    return fail(error, STIPPLE_ERROR_DIVERGES,
                _("the orbit diverges from %.1f s to %.1f s, and in keyframe %d itself"),
                seconds.low, seconds.high, culprit + 1);
  return fail(error, STIPPLE_ERROR_DIVERGES,
              _("the orbit diverges from %.1f s to %.1f s: add a keyframe that leads past that, or "
                "give keyframe %d the line keyframe-fade=true"),
              seconds.low, seconds.high, worst->keyframe + 1);
}

Moment film_moment(const Film *film, double time) {
  const Animation *animation = film->animation;
  Moment moment = {.growth = 1};
  moment.passage = film->passages[passage_find(animation, time, &moment.share)];
  const double last = animation_frame_time(animation, animation_n_frames(animation) - 1);
  if (animation->values[ANIMATION_GROW] != 0 && last > 0)
    moment.growth = MIN(time / last, 1);
  for (guint i = 0; i < film->troubles->len; i++) {
    const Trouble *trouble = &g_array_index(film->troubles, Trouble, i);
    moment.escapes |=
        trouble->escapes && time >= trouble->seconds.low && time <= trouble->seconds.high;
  }
  return moment;
}
