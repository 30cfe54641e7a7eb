#include "jobs/live-film.h"

#include "jobs/thrift.h"
#include "motion/loops.h"
#include "render/budget.h"
#include "scene/coefficients.h"

static const gint64 refine_after = 150 * G_TIME_SPAN_MILLISECOND;
static const double fine_points = 1e8;

typedef struct {
  guint serial;
  Scene *scene; /* NULL unless there is something new to load */
  Animation *animation;
  gboolean has_cue;
  Cue cue;
  double time;
} Wish;

/* The thread's own. */
typedef struct {
  Animation *keyframes;
  Film *film;
  Studio *studio;
  Thrift thrift;
  char *problem;
  guint serial;
  Cue cue;
  double time;
  gint64 clock; /* when it was at `time`; 0 until it has begun to play */
} Projector;

struct LiveFilm {
  GThread *thread;
  double period;
  void (*show)(gpointer data, Glimpse *glimpse);
  GApplication *held;
  gpointer data;
  atomic_bool abandons; /* what is being worked on is not wanted any more */
  Progress progress;

  GMutex lock; /* for the rest */
  GCond asked;
  Wish wish;
  gboolean has_wish, is_refining, is_closing;
  Glimpse *glimpse; /* not yet shown */
  guint delivery;
};

void glimpse_free(Glimpse *glimpse) {
  g_clear_pointer(&glimpse->troubles, g_array_unref);
  g_clear_pointer(&glimpse->surface, cairo_surface_destroy);
  g_clear_pointer(&glimpse->scene, scene_free);
  g_clear_pointer(&glimpse->moment, scene_free);
  g_free(glimpse->problem);
  g_free(glimpse);
}

static void wish_clear(Wish *wish) {
  g_clear_pointer(&wish->scene, scene_free);
  g_clear_pointer(&wish->animation, animation_free);
}

static void unload(Projector *self) {
  g_clear_pointer(&self->studio, studio_free);
  g_clear_pointer(&self->film, film_free);
  g_clear_pointer(&self->keyframes, animation_free);
  g_clear_pointer(&self->problem, g_free);
}

static void load(Projector *self, const LiveFilm *live, const Wish *wish) {
  unload(self);
  if (!wish->animation)
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(Animation) keyframes =
      loop_unfold(wish->animation, wish->scene, &live->progress, &error);
  if (keyframes) {
    self->keyframes = animation_copy(keyframes);
    scene_copy_page(animation_keyframe(keyframes, 0)->scene, wish->scene);
    self->film = film_new(keyframes, TRUE, &live->progress, &error);
  }
  if (self->film)
    self->studio = studio_new(self->film, budget_memory(0), &live->progress);
  else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    self->problem = g_strdup(error->message);
  self->thrift = thrift_new(wish->scene, live->period);
}

static Glimpse *glimpse_new(const Projector *self, double time) {
  Glimpse *glimpse = g_new(Glimpse, 1);
  *glimpse = (Glimpse){self->serial, time,
                       .troubles = self->film ? g_array_ref(self->film->troubles) : NULL,
                       .problem = g_strdup(self->problem)};
  if (self->film)
    glimpse->first_view =
        view_resolve(animation_keyframe(self->film->animation, 0)->scene, NULL, 0, 0);
  return glimpse;
}

/* `shown` has the coefficients that bridge a window, and the points so far of a picture that grows.
 */
static Scene *moment_scene(const Projector *self, double time, const Scene *shown) {
  Scene *scene = animation_scene_at(self->keyframes, time);
  for (int i = SCENE_N_COMMON;
       scene->system == shown->system && scene_n_params(scene) == scene_n_params(shown) &&
       i < scene_n_params(scene);
       i++)
    if (scene_is_coefficient(scene, i))
      scene_set_number(scene, i, shown->values[i].number);
  if (film_moment(self->film, time).growth < 1 &&
      (double)scene_iterations(shown) < self->thrift.effort.points / 2)
    scene_copy_value(scene, shown, SCENE_ITERATIONS);
  return scene;
}

/* NULL if it was abandoned. */
static Glimpse *project(Projector *self, double time, gboolean is_fine) {
  const gint64 began = g_get_monotonic_time();
  g_autoptr(GError) error = NULL;
  Cost cost = {0};
  g_autoptr(Picture) picture = studio_glimpse(
      self->studio, time, is_fine ? (Effort){0, fine_points} : self->thrift.effort, &cost, &error);
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return NULL;
  Glimpse *glimpse = glimpse_new(self, time);
  glimpse->surface = picture ? picture_paint(picture, &error) : NULL;
  glimpse->scene = glimpse->surface ? scene_copy(picture->scene) : NULL;
  glimpse->moment =
      glimpse->scene && self->cue == CUE_HOLD ? moment_scene(self, time, glimpse->scene) : NULL;
  glimpse->problem = error ? g_strdup(error->message) : NULL;
  if (picture && !is_fine)
    thrift_learn(&self->thrift, &cost, (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC);
  return glimpse;
}

static Glimpse *play(Projector *self, const LiveFilm *live, gint64 *wake) {
  const gint64 now = g_get_monotonic_time(), period = (gint64)(live->period * G_USEC_PER_SEC);
  const double seconds = animation_seconds(self->film->animation);
  if (self->clock)
    self->time += (double)(now - self->clock) / G_USEC_PER_SEC;
  self->clock = now;
  /* It keeps the beat, unless it has fallen behind by a whole one. */
  *wake = now - *wake < period && *wake <= now ? *wake + period : now + period;
  if (self->time < seconds || animation_loops(self->film->animation)) {
    self->time = fmod(self->time, seconds);
    return project(self, self->time, FALSE);
  }
  self->cue = CUE_REST;
  Glimpse *glimpse = glimpse_new(self, seconds);
  glimpse->has_ended = TRUE;
  return glimpse;
}

/* `wish` is NULL if there was none. `wake` receives when the next turn is due. */
static Glimpse *take_turn(Projector *self, const LiveFilm *live, const Wish *wish, gint64 *wake) {
  if (wish && wish->scene)
    load(self, live, wish);
  if (wish) {
    self->serial = wish->serial;
    self->cue = wish->has_cue ? wish->cue : self->cue;
    self->time = wish->has_cue ? wish->time : self->time;
    self->clock = 0;
  }
  if (self->film && self->cue == CUE_PLAY)
    return play(self, live, wake);
  *wake = G_MAXINT64;
  if (!self->film || self->cue == CUE_REST)
    return wish ? glimpse_new(self, self->time) : NULL;
  if (wish)
    *wake = g_get_monotonic_time() + refine_after;
  return project(self, self->time, wish == NULL);
}

static gboolean deliver(gpointer data) {
  LiveFilm *live = data;
  g_mutex_lock(&live->lock);
  Glimpse *glimpse = g_steal_pointer(&live->glimpse);
  live->delivery = 0;
  g_mutex_unlock(&live->lock);
  live->show(live->data, glimpse);
  return G_SOURCE_REMOVE;
}

static gboolean finish_closing(gpointer data) {
  LiveFilm *live = data;
  g_thread_join(live->thread);
  if (live->held)
    g_application_release(live->held);
  wish_clear(&live->wish);
  g_clear_pointer(&live->glimpse, glimpse_free);
  g_mutex_clear(&live->lock);
  g_cond_clear(&live->asked);
  g_free(live);
  return G_SOURCE_REMOVE;
}

static gpointer work(gpointer data) {
  LiveFilm *live = data;
  Projector projector = {0};
  gint64 wake = G_MAXINT64;
  g_mutex_lock(&live->lock);
  while (!live->is_closing) {
    if (!live->has_wish && g_get_monotonic_time() < wake) {
      g_cond_wait_until(&live->asked, &live->lock,
                        MIN(wake, g_get_monotonic_time() + G_TIME_SPAN_DAY));
      continue;
    }
    const gboolean has_wish = live->has_wish;
    Wish wish = live->wish;
    live->wish = (Wish){wish.serial};
    live->has_wish = FALSE;
    live->abandons = FALSE;
    live->is_refining = !has_wish && projector.cue == CUE_HOLD;
    g_mutex_unlock(&live->lock);
    Glimpse *glimpse = take_turn(&projector, live, has_wish ? &wish : NULL, &wake);
    wish_clear(&wish);
    g_mutex_lock(&live->lock);
    if (!glimpse)
      continue;
    g_clear_pointer(&live->glimpse, glimpse_free);
    live->glimpse = glimpse;
    if (!live->delivery && !live->is_closing)
      live->delivery = g_idle_add_full(G_PRIORITY_DEFAULT, deliver, live, NULL);
  }
  g_mutex_unlock(&live->lock);
  unload(&projector);
  g_idle_add(finish_closing, live);
  return NULL;
}

LiveFilm *live_film_new(double pictures_a_second, void (*show)(gpointer data, Glimpse *glimpse),
                        gpointer data) {
  LiveFilm *live = g_new(LiveFilm, 1);
  *live = (LiveFilm){.period = 1 / pictures_a_second,
                     .show = show,
                     .data = data,
                     .progress = {.stop = &live->abandons}};
  g_mutex_init(&live->lock);
  g_cond_init(&live->asked);
  live->thread = g_thread_new("projector", work, live);
  return live;
}

/* With the lock held, which it releases. */
static guint send_wish(LiveFilm *live, gboolean abandons) {
  const guint serial = ++live->wish.serial;
  live->has_wish = TRUE;
  if (abandons || live->is_refining)
    live->abandons = TRUE;
  g_cond_signal(&live->asked);
  g_mutex_unlock(&live->lock);
  return serial;
}

void live_film_close(LiveFilm *live, GApplication *application) {
  if (application)
    g_application_hold(application);
  g_mutex_lock(&live->lock);
  live->is_closing = TRUE;
  live->held = application;
  g_clear_handle_id(&live->delivery, g_source_remove);
  send_wish(live, TRUE);
}

guint live_film_load(LiveFilm *live, const Scene *scene, const Animation *animation) {
  g_mutex_lock(&live->lock);
  wish_clear(&live->wish);
  live->wish.scene = scene_copy(scene);
  live->wish.animation = animation ? animation_copy(animation) : NULL;
  return send_wish(live, TRUE);
}

guint live_film_cue(LiveFilm *live, Cue cue, double time) {
  g_mutex_lock(&live->lock);
  live->wish.has_cue = TRUE;
  live->wish.cue = cue;
  live->wish.time = time;
  return send_wish(live, FALSE);
}
