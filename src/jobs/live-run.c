#include "jobs/live-run.h"

#include "base/progress.h"
#include "jobs/driver.h"

enum { BUSY_AFTER_MILLISECONDS = 600, BUSY_CHECK_MILLISECONDS = 150 };

struct LiveRun {
  GThread *thread;
  ShowFrame show;
  gpointer show_data;
  RunClosed closed;
  gpointer closed_data;
  char *unsaved;  /* what closing the driver has given */
  Driver *driver; /* the thread's own */

  Scene *latest; /* these four are the main thread's own; the scene last asked for, or NULL */
  void (*busy_changed)(gpointer data);
  guint busy_timer;
  gboolean is_busy;

  atomic_bool is_survey_obsolete; /* a request has another figure, or wants none */
  atomic_bool interrupt;          /* there is a request */
  GMutex lock;                    /* for the rest */
  GCond asked;
  Request request;
  Frame *frame;   /* not yet shown */
  guint delivery; /* the idle that will show it */
  gboolean is_closing;
  gint64 turn_began;     /* 0 while the thread waits */
  gint64 last_turn_took; /* 0 once it has waited */
  gboolean is_at_rest;   /* it waits for nothing but a request */
};

static gboolean deliver(gpointer data) {
  LiveRun *live = data;
  g_mutex_lock(&live->lock);
  Frame *frame = g_steal_pointer(&live->frame);
  live->delivery = 0;
  g_mutex_unlock(&live->lock);
  live->show(live->show_data, frame);
  return G_SOURCE_REMOVE;
}

static gboolean finish_closing(gpointer data) {
  LiveRun *live = data;
  g_thread_join(live->thread);
  if (live->closed)
    live->closed(live->closed_data, live->unsaved);
  g_free(live->unsaved);
  g_clear_pointer(&live->latest, scene_free);
  request_clear(&live->request);
  g_clear_pointer(&live->frame, frame_unref);
  g_mutex_clear(&live->lock);
  g_cond_clear(&live->asked);
  g_free(live);
  return G_SOURCE_REMOVE;
}

/* Hands over `frame`, if any, and waits for a request or the time `wake`. FALSE once closing. */
static gboolean exchange(LiveRun *live, Frame *frame, gint64 wake, Request *request) {
  g_mutex_lock(&live->lock);
  /* It is freed on return, outside the lock. */
  G_GNUC_UNUSED g_autoptr(Frame) overtaken = frame ? g_steal_pointer(&live->frame) : NULL;
  if (frame)
    live->frame = frame;
  if (frame && !live->delivery && !live->is_closing)
    live->delivery = g_idle_add_full(G_PRIORITY_DEFAULT, deliver, live, NULL);
  live->last_turn_took = live->turn_began ? g_get_monotonic_time() - live->turn_began : 0;
  while (!live->interrupt && g_get_monotonic_time() < wake) {
    live->turn_began = live->last_turn_took = 0;
    live->is_at_rest = wake == G_MAXINT64;
    if (wake == G_MAXINT64)
      g_cond_wait(&live->asked, &live->lock);
    else
      g_cond_wait_until(&live->asked, &live->lock, wake);
  }
  *request = live->request;
  live->request = (Request){0};
  live->interrupt = live->is_survey_obsolete = FALSE;
  live->turn_began = g_get_monotonic_time();
  const gboolean goes_on = !live->is_closing;
  g_mutex_unlock(&live->lock);
  return goes_on;
}

static gpointer drive(gpointer data) {
  LiveRun *live = data;
  Request request;
  Frame *frame = NULL;
  gint64 wake = G_MAXINT64;
  while (exchange(live, frame, wake, &request)) {
    const Progress surveying = work_with_interrupt(&live->is_survey_obsolete, DRIVER_GRACE);
    PROGRESS_SCOPE(&surveying);
    driver_accept(live->driver, &request);
    request_clear(&request);
    frame = driver_turn(live->driver, &live->interrupt, &wake);
  }
  request_clear(&request);
  live->unsaved = driver_close(live->driver);
  g_idle_add(finish_closing, live);
  return NULL;
}

LiveRun *live_run_new(const char *store_root, ShowFrame show, gpointer data) {
  LiveRun *live = g_new0(LiveRun, 1);
  live->show = show;
  live->show_data = data;
  live->driver = driver_new(store_root);
  g_mutex_init(&live->lock);
  g_cond_init(&live->asked);
  live->thread = g_thread_new("driver", drive, live);
  return live;
}

/* The last turn counts too, so that a run of slow batches is busy without a break. */
static gboolean check_busy(gpointer data) {
  LiveRun *live = data;
  g_mutex_lock(&live->lock);
  const gint64 age = live->turn_began ? g_get_monotonic_time() - live->turn_began : 0;
  const gboolean is_busy =
      MAX(age, live->last_turn_took) > BUSY_AFTER_MILLISECONDS * G_TIME_SPAN_MILLISECOND;
  const gboolean is_at_rest = live->is_at_rest;
  g_mutex_unlock(&live->lock);
  const gboolean changes = is_busy != live->is_busy;
  live->is_busy = is_busy;
  if (is_at_rest)
    live->busy_timer = 0;
  if (changes)
    live->busy_changed(live->show_data);
  return !is_at_rest;
}

gboolean live_run_is_busy(const LiveRun *live) {
  return live->is_busy;
}

void live_run_watch_busy(LiveRun *live, void (*changed)(gpointer data)) {
  live->busy_changed = changed;
}

static Request *begin_request(LiveRun *live) {
  g_mutex_lock(&live->lock);
  return &live->request;
}

static void end_request(LiveRun *live) {
  if (live->busy_changed && !live->busy_timer && !live->is_closing)
    live->busy_timer = g_timeout_add(BUSY_CHECK_MILLISECONDS, check_busy, live);
  live->is_at_rest = FALSE;
  live->interrupt = TRUE;
  g_cond_signal(&live->asked);
  g_mutex_unlock(&live->lock);
}

void live_run_close(LiveRun *live, RunClosed closed, gpointer data) {
  begin_request(live);
  live->is_closing = TRUE;
  live->is_survey_obsolete = TRUE;
  g_clear_handle_id(&live->busy_timer, g_source_remove);
  live->closed = closed;
  live->closed_data = data;
  g_clear_handle_id(&live->delivery, g_source_remove);
  end_request(live);
}

/* Returns whether it has another figure than the scene before. */
static gboolean note_latest(LiveRun *live, const Scene *scene) {
  g_autoptr(Scene) before = live->latest;
  live->latest = scene_copy(scene);
  return !before || scene_compare(scene, before, NULL) == EFFECT_FIGURE;
}

void live_run_set_scene(LiveRun *live, const Scene *scene, double grow_seconds) {
  const gboolean has_new_figure = note_latest(live, scene);
  Request *request = begin_request(live);
  live->is_survey_obsolete = live->is_survey_obsolete || has_new_figure;
  request->stop = request->stop && !has_new_figure;
  g_clear_pointer(&request->scene, scene_free);
  request->scene = scene_copy(scene);
  request->grow_seconds = MAX(request->grow_seconds, grow_seconds);
  end_request(live);
}

void live_run_set_pace(LiveRun *live, double pace) {
  begin_request(live)->pace = pace;
  end_request(live);
}

void live_run_set_paused(LiveRun *live, gboolean paused) {
  Request *request = begin_request(live);
  request->pause = paused;
  request->resume = !paused;
  request->stop = request->stop && paused;
  end_request(live);
}

void live_run_stop(LiveRun *live) {
  Request *request = begin_request(live);
  request->pause = request->stop = TRUE;
  live->is_survey_obsolete = TRUE;
  request->resume = FALSE;
  end_request(live);
}

void live_run_step(LiveRun *live) {
  Request *request = begin_request(live);
  request->steps++;
  request->resume = FALSE;
  end_request(live);
}

static void request_restart(LiveRun *live, double grow_seconds, gboolean plays) {
  Request *request = begin_request(live);
  request->resume |= plays;
  request->restart = TRUE;
  request->pause = request->stop = FALSE;
  request->steps = 0;
  request->grow_seconds = grow_seconds;
  end_request(live);
}

void live_run_restart(LiveRun *live, double grow_seconds) {
  request_restart(live, grow_seconds, FALSE);
}

void live_run_play_anew(LiveRun *live, double grow_seconds) {
  request_restart(live, grow_seconds, TRUE);
}

void live_run_bring_back(LiveRun *live) {
  begin_request(live)->bring_back = TRUE;
  end_request(live);
}

void live_run_resume(LiveRun *live, const Scene *scene, Checkpoint *checkpoint,
                     const char *old_path) {
  note_latest(live, scene);
  Request *request = begin_request(live);
  live->is_survey_obsolete = TRUE;
  const double pace = request->pace;
  request_clear(request);
  *request = (Request){scene_copy(scene), .pace = pace, .checkpoint = checkpoint,
                       .old_path = g_strdup(old_path)};
  end_request(live);
}
