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

static void add_escape(Film *film, Range seconds) {
  GArray *all = film->escapes;
  Range *last = all->len > 0 ? &g_array_index(all, Range, all->len - 1) : NULL;
  if (last && seconds.low <= last->high + 1e-9 && seconds.low >= last->low)
    last->high = MAX(last->high, seconds.high);
  else
    g_array_append_val(all, seconds);
}

static void find_escapes(Film *film) {
  const double end = animation_seconds(film->animation);
  for (int i = 0; i < animation_length(film->animation); i++) {
    const Passage *passage = film->passages[i];
    g_autoptr(GArray) shares = g_array_new(FALSE, FALSE, sizeof(Range));
    const gboolean fades = passage->kind == PASSAGE_FADES_WHOLE || film->courses[i]->n_steps == 0;
    if (film->measures[i].escapes || (fades && film->measures[passage->to].escapes))
      g_array_append_val(shares, ((Range){0, fades}));
    course_find_escapes(film->courses[i], passage, shares);
    for (guint j = 0; j < shares->len; j++) {
      const Range share = g_array_index(shares, Range, j);
      const double length = passage->end - passage->start;
      const Range seconds = {passage->start + share.low * length,
                             passage->start + share.high * length};
      if (seconds.low <= end)
        add_escape(film, (Range){seconds.low, MIN(seconds.high, end)});
      if (seconds.high > end + 1e-9)
        add_escape(film, (Range){MAX(seconds.low - end, 0), seconds.high - end});
    }
  }
}

Film *film_new(const Animation *animation, gboolean is_hasty, const Progress *progress,
               GError **error) {
  const int n = animation_length(animation);
  g_assert(n > 0);
  g_autoptr(Film) film = g_new(Film, 1);
  *film = (Film){animation_copy(animation), g_new0(Passage *, n), g_new0(Course *, n),
                 g_new0(Measures, n), g_array_new(FALSE, FALSE, sizeof(Range))};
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
  find_escapes(film);
  return g_steal_pointer(&film);
}

void film_free(Film *film) {
  for (int i = 0; i < animation_length(film->animation); i++) {
    passage_free(film->passages[i]);
    g_free(film->courses[i]);
  }
  g_free(film->passages);
  g_free(film->courses);
  g_free(film->measures);
  g_array_unref(film->escapes);
  animation_free(film->animation);
  g_free(film);
}

gboolean film_check(const Film *film, GError **error) {
  if (film->escapes->len == 0)
    return TRUE;
  const Range first = g_array_index(film->escapes, Range, 0);
  const double step = animation_frame_seconds(film->animation);
  const int n = animation_n_frames(film->animation);
  return fail(error, STIPPLE_ERROR_DIVERGES,
              _("the orbit diverges from %.1f s to %.1f s (frames %d to %d): change the keyframes "
                "around that stretch, or add one that leads past it"),
              first.low, first.high, MIN((int)lround(first.low / step) + 1, n),
              MIN((int)lround(first.high / step) + 1, n));
}

Moment film_moment(const Film *film, double time) {
  const Animation *animation = film->animation;
  Moment moment = {.growth = 1};
  moment.passage = film->passages[passage_find(animation, time, &moment.share)];
  const double last = animation_frame_time(animation, animation_n_frames(animation) - 1);
  if (animation->values[ANIMATION_GROW] != 0 && last > 0)
    moment.growth = MIN(time / last, 1);
  for (guint i = 0; i < film->escapes->len; i++)
    moment.escapes |= time >= g_array_index(film->escapes, Range, i).low &&
                      time <= g_array_index(film->escapes, Range, i).high;
  return moment;
}
