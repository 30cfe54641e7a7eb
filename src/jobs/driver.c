/* The driver is in one of five phases:
 *
 *     NO_SCENE -> NEW -> DRAFTED -> HAS_RUN       a step that fails leads to FAILED
 *                  `------------------^
 *
 * A restart, or a scene that the run cannot serve, leads from any phase back to NEW. A
 * failure that may pass, such as a lack of memory, is tried again with Start or a new look. Whether
 * a run is playing, paused or held to a pace is the Pacer's business, what the window has yet to
 * see is the Painter's, and when to save is the RunStore's. */
#include "jobs/driver.h"

#include "base/error.h"
#include "base/progress.h"
#include "jobs/pacer.h"
#include "jobs/painter.h"
#include "jobs/rate-meter.h"
#include "jobs/run-store.h"

#include <glib/gstdio.h>

#define MILLISECONDS(n) ((n)*G_TIME_SPAN_MILLISECOND)
#define NEVER G_MAXINT64

/* A run that took this long is checkpointed, and survives changes of scene and size. */
static const double long_seconds = 5;

/* The steps of a flow are short, and the eye follows so many a second. */
static const double followable_flow_pace = 1000;

typedef enum {
  PHASE_NO_SCENE,
  PHASE_NEW,     /* the scene has no run yet */
  PHASE_DRAFTED, /* nor has it now, but a draft of it is on show */
  PHASE_HAS_RUN,
  PHASE_FAILED, /* `problem` says why */
} Phase;

struct Driver {
  Phase phase;
  Scene *scene;
  Figure *figure;  /* the scene's survey, kept while only the view changes; or NULL */
  Figure *earlier; /* the last survey of a scene before; or NULL */
  Run *run;
  GError *problem;
  const Progress *surveying; /* during a turn: what cancels a survey */
  Verdict marked; /* on the values at a diagram's marker; BEHAVIOR_NONE until it is needed */

  Pacer pacer;
  RateMeter meter;
  Painter painter;
  RunStore *store; /* or NULL */

  gboolean is_resumed; /* the run came with points in it, from a checkpoint or the store */
  guint64 catch_up; /* the next run is taken this far at once: to the step that was being watched */
  int catch_up_parts;
  gint64 scene_time;   /* when the last scene came */
  gint64 draft_linger; /* how long a draft stays before the run begins */
};

void request_clear(Request *request) {
  g_clear_pointer(&request->scene, scene_free);
  g_clear_pointer(&request->checkpoint, checkpoint_free);
  g_free(request->old_path);
  *request = (Request){0};
}

Driver *driver_new(const char *store_root) {
  Driver *driver = g_new(Driver, 1);
  *driver = (Driver){.phase = PHASE_NO_SCENE,
                     .pacer = PACER_INIT,
                     .store = store_root ? run_store_new(store_root) : NULL};
  return driver;
}

static guint64 position(const Driver *driver) {
  return driver->run ? driver->run->position : 0;
}

static gboolean is_long(const Driver *driver) {
  const Run *run = driver->run;
  return driver->store && run && run->seconds >= long_seconds &&
         renderer_of(run->scene)->can_resume;
}

static gboolean is_done(const Driver *driver) {
  return driver->run && driver->run->position >= run_goal(driver->run);
}

static gboolean is_paused_midway(const Driver *driver) {
  return pacer_is_paused(&driver->pacer) && !is_done(driver);
}

static gboolean store_has_further(const Driver *driver, AsideReason reason) {
  return driver->store &&
         run_store_furthest(driver->store, driver->scene, reason) > position(driver);
}

char *driver_close(Driver *driver) {
  if (is_long(driver))
    run_store_save(driver->store, driver->run);
  char *unsaved = driver->store ? run_store_close(driver->store) : NULL;
  g_clear_pointer(&driver->scene, scene_free);
  g_clear_pointer(&driver->figure, figure_unref);
  g_clear_pointer(&driver->earlier, figure_unref);
  g_clear_pointer(&driver->run, run_free);
  painter_clear(&driver->painter);
  g_clear_error(&driver->problem);
  g_free(driver);
  return unsaved;
}

/* Pace, growth and rate count from this moment and position. */
static void start_clocks(Driver *driver) {
  const gint64 now = g_get_monotonic_time();
  driver->pacer.start_time = driver->meter.time = now;
  driver->pacer.start_position = driver->meter.position = position(driver);
  driver->pacer.n_shown = 0;
  painter_paint_soon(&driver->painter, now);
}

/* The run takes the scene's number of points and its look, and keeps its own size. */
static void update_run_scene(Driver *driver) {
  g_autoptr(Scene) scene = scene_copy(driver->scene);
  scene_copy_page(scene, driver->run->scene);
  run_set_scene(driver->run, scene);
}

static void take_parts(Run *run, guint64 n) {
  for (; n > 0; n--)
    run_take_part(run);
}

/* The changes of phase. */

static void enter_new(Driver *driver, AsideReason reason) {
  if (is_long(driver))
    run_store_put_aside(driver->store, g_steal_pointer(&driver->run), reason);
  g_clear_pointer(&driver->run, run_free);
  g_clear_error(&driver->problem);
  driver->is_resumed = FALSE;
  driver->catch_up = driver->catch_up_parts = 0;
  driver->meter.rate = 0;
  driver->phase = PHASE_NEW;
}

/* Takes `run`. */
static void enter_has_run(Driver *driver, Run *run) {
  driver->run = run;
  driver->is_resumed = run->position > 0;
  if (driver->is_resumed)
    driver->pacer.grow_seconds = 0;
  update_run_scene(driver);
  run_advance(run, MIN(driver->catch_up, run_goal(run)), NEVER, NULL);
  take_parts(run, driver->catch_up_parts);
  start_clocks(driver);
  painter_mark(&driver->painter, STALE_PICTURE);
  driver->phase = PHASE_HAS_RUN;
}

static void enter_failed(Driver *driver, const GError *error) {
  driver->problem = g_error_copy(error);
  painter_mark(&driver->painter, STALE_STATUS);
  driver->phase = PHASE_FAILED;
}

static gboolean can_retry(const Driver *driver) {
  return driver->phase == PHASE_FAILED &&
         g_error_matches(driver->problem, STIPPLE_ERROR, STIPPLE_ERROR_FAILED);
}

/* A run whose painting failed still has its counts. */
static void retry(Driver *driver) {
  g_clear_error(&driver->problem);
  painter_mark(&driver->painter, STALE_PICTURE);
  driver->phase = driver->run ? PHASE_HAS_RUN : PHASE_NEW;
}

/* What requests do. */

/* Whether the run can go on for the driver's scene, which has just changed. */
static gboolean run_survives(const Driver *driver) {
  const Run *run = driver->run;
  const Scene *scene = driver->scene;
  if (!run || run->position > renderer_of(scene)->goal(scene) ||
      (scene_can_carry_on(scene, run->scene) && !scenes_frame_alike(scene, run->scene)))
    return FALSE;
  /* The number of points was lowered, which put a long run aside, and is now raised again. */
  if (store_has_further(driver, ASIDE_BY_CHANGE))
    return FALSE;
  if (scene_keeps_counts(scene, run->scene, NULL))
    return TRUE;
  /* Resizing the window must not throw away work that the user cares about. */
  const gboolean is_valued =
      is_long(driver) || driver->is_resumed ||
      (is_paused_midway(driver) && run->position > renderer_of(run->scene)->quick_steps);
  return is_valued && scene_can_carry_on(scene, run->scene);
}

static void carry_run_on(Driver *driver) {
  const gboolean was_done = is_done(driver);
  update_run_scene(driver);
  painter_mark(&driver->painter, STALE_LOOK);
  if (driver->phase == PHASE_FAILED)
    retry(driver);
  if (was_done && !is_done(driver)) {
    driver->pacer.mode = PACER_PLAYING;
    start_clocks(driver);
  }
}

/* `before` is NULL for the first scene. */
static void give_run_up(Driver *driver, const Scene *before, double grow_seconds) {
  Pacer *pacer = &driver->pacer;
  const ParamEffect effect = before ? scene_compare(driver->scene, before, NULL) : EFFECT_FIGURE;
  /* Someone watching the steps goes on from the same one when only the view changes. */
  const guint64 reached = driver->run ? driver->run->position : driver->catch_up;
  const int parts = driver->run ? driver->run->parts : driver->catch_up_parts;
  const gboolean is_watched = isfinite(pacer->pace) || is_paused_midway(driver);
  /* Someone who takes single steps does so whatever they change of the system. */
  const gboolean is_lesson = pacer->mode == PACER_STEPPING && before &&
                             before->system == driver->scene->system &&
                             scene_draw(before) == scene_draw(driver->scene);
  const gboolean keeps_place = (is_lesson || (effect == EFFECT_COUNTS && is_watched)) &&
                               reached <= renderer_of(driver->scene)->quick_steps;
  /* A new canvas gets its size a moment after the scene that is to grow on it. That is a change of
   * scene too, but it must not end the growth. */
  const gboolean keeps_growing = effect == EFFECT_COUNTS && grow_seconds == 0 &&
                                 driver->scene_time - pacer->start_time <= MILLISECONDS(300);
  enter_new(driver, ASIDE_BY_CHANGE);
  if (keeps_place) {
    driver->catch_up = reached;
    driver->catch_up_parts = parts;
  } else if (before) {
    pacer->mode = PACER_PLAYING;
  }
  if (!keeps_growing)
    pacer->grow_seconds = grow_seconds;
  if (effect == EFFECT_FIGURE && driver->figure) {
    g_clear_pointer(&driver->earlier, figure_unref);
    driver->earlier = g_steal_pointer(&driver->figure);
  }
}

static void change_scene(Driver *driver, const Scene *scene, double grow_seconds) {
  g_autoptr(Scene) before = driver->scene;
  driver->scene = scene_copy(scene);
  driver->marked.behavior = BEHAVIOR_NONE;
  /* Scenes in quick succession come from a drag. The next is then about to come, and the cores are
   * better used for showing the draft than for a run that will be thrown away. */
  const gint64 now = g_get_monotonic_time();
  driver->draft_linger = now - driver->scene_time < MILLISECONDS(200) ? MILLISECONDS(40) : 0;
  driver->scene_time = now;
  painter_mark(&driver->painter, STALE_STATUS);
  if (run_survives(driver))
    carry_run_on(driver);
  else
    give_run_up(driver, before, grow_seconds);
}

static void resume_checkpoint(Driver *driver, const Checkpoint *checkpoint, const char *old_path) {
  if (checkpoint->shard.count > 1 || !checkpoint_is_even(checkpoint) ||
      checkpoint->position > scene_iterations(driver->scene) ||
      !scene_can_carry_on(driver->scene, checkpoint->scene))
    return;
  g_autoptr(GError) error = NULL;
  Run *run = checkpoint_resume(checkpoint, checkpoint->scene, NULL, &error);
  enter_new(driver, ASIDE_BY_CHANGE);
  if (!run) {
    if (!work_is_cancelled())
      enter_failed(driver, error);
    return;
  }
  enter_has_run(driver, run);
  driver->pacer.mode = PACER_PLAYING;
  if (old_path && driver->store && run_store_save(driver->store, run))
    g_unlink(old_path);
}

static void bring_back(Driver *driver) {
  enter_new(driver, ASIDE_BY_CHANGE);
  Run *run = run_store_take(driver->store, driver->scene, ASIDE_BY_RESTART);
  if (run)
    enter_has_run(driver, run);
}

static void restart(Driver *driver, double grow_seconds) {
  enter_new(driver, ASIDE_BY_RESTART);
  if (driver->store)
    run_store_mark_restarted(driver->store, driver->scene);
  driver->pacer.grow_seconds = grow_seconds;
  if (driver->pacer.mode != PACER_STEPPING)
    driver->pacer.mode = PACER_PLAYING;
}

static void change_pacing(Driver *driver, const Request *request) {
  Pacer *pacer = &driver->pacer;
  if (request->resume)
    pacer->mode = PACER_PLAYING;
  else if (request->steps > 0)
    pacer->mode = PACER_STEPPING;
  else if (request->pause)
    pacer->mode = PACER_PAUSED;
  pacer->steps = pacer->mode == PACER_STEPPING ? pacer->steps + request->steps : 0;
  if (request->resume || request->pace > 0) {
    /* Only a new picture grows; one that goes on does so at once. */
    if (!request->restart && !request->scene)
      pacer->grow_seconds = 0;
    driver->meter.rate = 0;
    start_clocks(driver);
  }
  if (request->pause || request->resume || request->pace > 0)
    painter_mark(&driver->painter, STALE_STATUS);
}

static void stop_preparing(Driver *driver) {
  g_autoptr(GError) stopped = g_error_new_literal(STIPPLE_ERROR, STIPPLE_ERROR_FAILED,
                                                  _("stopped before the first points were drawn"));
  enter_failed(driver, stopped);
}

void driver_accept(Driver *driver, const Request *request) {
  /* Asking for full speed ends the single steps, and the next scene plays. */
  if (isinf(request->pace) && driver->pacer.mode == PACER_STEPPING)
    driver->pacer.mode = PACER_PAUSED;
  /* The first scene waits if a pause was asked for before it, and nothing else since. */
  if (driver->phase == PHASE_NO_SCENE && (request->pause || request->resume || request->pace > 0))
    driver->pacer.mode = request->pause && request->pace == 0 ? PACER_PAUSED : PACER_PLAYING;
  if (request->scene)
    change_scene(driver, request->scene, request->grow_seconds);
  if (request->pace > 0)
    driver->pacer.pace = request->pace;
  if (driver->phase == PHASE_NO_SCENE)
    return;
  if (request->checkpoint)
    resume_checkpoint(driver, request->checkpoint, request->old_path);
  if (request->bring_back && store_has_further(driver, ASIDE_BY_RESTART))
    bring_back(driver);
  /* There is nothing to watch in a finished run, so asking to watch begins it again. */
  const gboolean wants_to_watch =
      request->resume || request->steps > 0 || (request->pace > 0 && isfinite(request->pace));
  if (request->restart || (wants_to_watch && is_done(driver)))
    restart(driver, request->grow_seconds);
  if (wants_to_watch && can_retry(driver))
    retry(driver);
  if (request->stop && (driver->phase == PHASE_NEW || driver->phase == PHASE_DRAFTED))
    stop_preparing(driver);
  change_pacing(driver, request);
}

/* What a turn does. */

static const char *save_problem(const Driver *driver) {
  return is_long(driver) ? run_store_problem(driver->store) : NULL;
}

static Verdict marked_verdict(Driver *driver) {
  if (driver->marked.behavior == BEHAVIOR_NONE) {
    const Verdict verdict = renderer_of(driver->scene)->judge_values(driver->scene);
    driver->marked = work_is_cancelled() ? (Verdict){BEHAVIOR_NONE} : verdict;
  }
  return driver->marked;
}

/* Of `run`, which is the driver's or a draft; after a failure, of none. */
static Frame *make_frame(Driver *driver, const Run *run) {
  const Pacer *pacer = &driver->pacer;
  Frame *frame = frame_new(driver->scene);
  frame->can_bring_back = store_has_further(driver, ASIDE_BY_RESTART);
  frame->is_watched = isfinite(pacer->pace) || pacer->mode == PACER_STEPPING;
  driver->painter.staleness = STALE_NOTHING;
  if (driver->phase == PHASE_FAILED) {
    frame->state = LIVE_FAILED;
    frame->problem = g_strdup(driver->problem->message);
    frame->can_retry = can_retry(driver);
    if (g_error_matches(driver->problem, STIPPLE_ERROR, STIPPLE_ERROR_DIVERGES))
      frame->verdict.behavior = BEHAVIOR_DIVERGES;
    return frame;
  }
  frame->state = is_done(driver) ? LIVE_DONE : pacer_is_paused(pacer) ? LIVE_PAUSED : LIVE_RUNNING;
  frame->picture = picture_ref(driver->painter.picture);
  frame->surface = cairo_surface_reference(driver->painter.surface);
  frame->is_draft = driver->phase == PHASE_DRAFTED;
  frame_describe_run(frame, run);
  if (renderer_of(driver->scene)->judge_values)
    frame->verdict = marked_verdict(driver);
  frame->is_long = is_long(driver);
  frame->is_paced = isfinite(pacer->pace);
  frame->rate = frame->is_paced && driver->meter.rate > 0 ? pacer->pace : driver->meter.rate;
  frame->unsaved = g_strdup(save_problem(driver));
  const gboolean can_be_followed =
      pacer_shows_steps(pacer) ||
      (pacer->pace <= followable_flow_pace && scene_is_flow(driver->scene));
  if (can_be_followed && (frame->state != LIVE_DONE || pacer->mode == PACER_STEPPING))
    frame->n_trail = run_trail(run, frame->trail, FRAME_TRAIL);
  /* The next frame makes up for the verdict and the trail. */
  if (work_is_cancelled()) {
    frame->n_trail = 0;
    painter_mark(&driver->painter, STALE_STATUS);
  }
  return frame;
}

/* Work is cancelled only by a request, and the turn after that takes it up again if need be. */
static Frame *fail_with(Driver *driver, const GError *error) {
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return NULL;
  enter_failed(driver, error);
  return make_frame(driver, NULL);
}

/* Computes for a quarter of a second at most, and paints if it is time. */
static Frame *advance(Driver *driver, const atomic_bool *interrupt, gint64 *wake) {
  Run *run = driver->run;
  Painter *painter = &driver->painter;
  const gint64 began = g_get_monotonic_time();
  const gboolean shows_steps = pacer_shows_steps(&driver->pacer);
  if (shows_steps)
    take_parts(run, pacer_take_shown_steps(&driver->pacer, began));
  const guint64 target = shows_steps ? run->position : pacer_target(&driver->pacer, run, began);
  /* A new look or status is shown before any more is computed. */
  if (painter->staleness != STALE_STATUS && painter->staleness != STALE_LOOK)
    run_advance(run, target, MIN(painter->next_paint, began + MILLISECONDS(250)), interrupt);
  rate_meter_read(&driver->meter, g_get_monotonic_time(), run->position);

  const gboolean has_arrived = run->position >= target;
  if (!pacer_is_paused(&driver->pacer) && !is_done(driver))
    *wake = has_arrived ? pacer_next_wake(&driver->pacer, run, began) : 0;
  /* A request is waiting, and would most likely outdate the picture. */
  if (*interrupt && !has_arrived)
    return NULL;
  g_autoptr(GError) error = NULL;
  if (painter_update(painter, run, has_arrived, &error))
    return make_frame(driver, run);
  *wake = NEVER;
  return fail_with(driver, error);
}

static Frame *turn_with_run(Driver *driver, const atomic_bool *interrupt, gint64 *wake) {
  const gboolean is_resting =
      is_done(driver) || (pacer_is_paused(&driver->pacer) && driver->pacer.steps == 0);
  if (is_resting && painter_is_current(&driver->painter, driver->run)) {
    if (is_long(driver))
      run_store_save(driver->store, driver->run);
    return save_problem(driver) ? make_frame(driver, driver->run) : NULL;
  }
  /* Saving takes a while, so it waits until the window has all that it asked for. */
  if (is_long(driver) && !is_resting && driver->painter.staleness == STALE_NOTHING &&
      run_store_is_save_due(driver->store))
    run_store_save(driver->store, driver->run);
  Frame *frame = advance(driver, interrupt, wake);
  /* A long run that has just come to rest gets one more turn, in which it is saved. */
  if (*wake == NEVER && is_long(driver) && driver->phase == PHASE_HAS_RUN)
    *wake = g_get_monotonic_time() + MILLISECONDS(1000);
  return frame;
}

static gboolean wants_draft(const Driver *driver) {
  const Renderer *renderer = renderer_of(driver->scene);
  return driver->phase == PHASE_NEW && renderer->new_draft &&
         pacer_is_at_full_speed(&driver->pacer) &&
         /* A surface takes long to paint, however few its points. */
         (renderer->goal(driver->scene) > renderer->quick_steps ||
          scene_shading(driver->scene) == SHADING_SOLID);
}

static gboolean survey(Driver *driver, GError **error) {
  PROGRESS_SCOPE(driver->surveying);
  return renderer_survey(driver->scene, &driver->figure, error);
}

/* A run that comes from its checkpoint is surveyed too. */
static Run *take_stored_run(Driver *driver) {
  PROGRESS_SCOPE(driver->surveying);
  return driver->store ? run_store_take(driver->store, driver->scene, ASIDE_BY_CHANGE) : NULL;
}

/* A survey may take longer than all else that a draft needs. */
static Frame *show_draft(Driver *driver, gint64 *wake) {
  const Renderer *renderer = renderer_of(driver->scene);
  g_autoptr(GError) error = NULL;
  g_autoptr(Figure) rough = !driver->figure && driver->earlier && renderer->glance
                                ? renderer->glance(driver->scene, driver->earlier)
                                : NULL;
  if (!rough && !survey(driver, &error))
    return fail_with(driver, error);
  g_autoptr(Run) draft = renderer->new_draft(driver->scene, rough ? rough : driver->figure, &error);
  if (!work_check(&error) || !draft || !painter_paint(&driver->painter, draft, &error))
    return fail_with(driver, error);
  driver->phase = PHASE_DRAFTED;
  *wake = g_get_monotonic_time() + driver->draft_linger;
  return make_frame(driver, draft);
}

/* A run of this scene that was put aside comes first, then a draft, and then a new run. */
static Frame *turn_without_run(Driver *driver, const atomic_bool *interrupt, gint64 *wake) {
  const Scene *scene = driver->scene;
  Run *run = take_stored_run(driver);
  g_autoptr(GError) error = NULL;
  if (!run && work_is_cancelled())
    return NULL;
  if (!run && wants_draft(driver))
    return show_draft(driver, wake);
  if (!run && !survey(driver, &error))
    return fail_with(driver, error);
  if (!run)
    run = run_new(scene, &(RunOptions){.figure = driver->figure}, &error);
  if (!run)
    return fail_with(driver, error);
  enter_has_run(driver, run);
  return turn_with_run(driver, interrupt, wake);
}

Frame *driver_turn(Driver *driver, const atomic_bool *interrupt, gint64 *wake) {
  *wake = NEVER;
  driver->surveying = current_progress;
  const Progress progress = work_with_interrupt(interrupt, DRIVER_GRACE);
  PROGRESS_SCOPE(&progress);
  switch (driver->phase) {
  case PHASE_NEW:
  case PHASE_DRAFTED:
    return turn_without_run(driver, interrupt, wake);
  case PHASE_HAS_RUN:
    return turn_with_run(driver, interrupt, wake);
  case PHASE_FAILED:
    return driver->painter.staleness == STALE_NOTHING ? NULL : make_frame(driver, NULL);
  case PHASE_NO_SCENE:
    break;
  }
  return NULL;
}
