#include "jobs/driver.h"

#include "jobs/shelf.h"

#include <glib/gstdio.h>

#define MILLISECONDS(n) ((gint64)(n)*1000)

enum {
  DRAFT_POINTS = 12000000,
  DRAFT_PIXELS = 2500000,
  QUICK_POINTS = 1000000,   /* so few that they need no draft */
  GROWN_POINTS = 100000000, /* beyond this, growth is not seen */
  WATCHABLE_PACE = 30,
};

/* A run that took this long is checkpointed, and survives changes of scene and size. */
static const double long_seconds = 5;

struct Driver {
  Shelf *shelf; /* or NULL */
  Scene *scene;
  Figure *figure;
  Run *run;
  char *problem, *unsaved;
  Picture *picture;
  cairo_surface_t *surface;

  gboolean is_drafted, is_dragged, needs_restyle, needs_frame;
  gboolean keeps_size; /* the run came from a checkpoint */
  guint64 painted;     /* the position in the picture; G_MAXUINT64 if it is of another run */
  guint64 catch_up;    /* where a paused or slow run was before its view changed */
  gboolean is_paused, is_stepping;
  guint steps;
  double pace, grow_seconds, rate;

  /* Monotonic times. Pace and growth are measured from `began`, at position `began_at`. */
  gint64 began, changed, next_paint, next_save, measured;
  guint64 began_at, measured_at;
};

void request_clear(Request *request) {
  g_clear_pointer(&request->scene, scene_free);
  g_clear_pointer(&request->checkpoint, checkpoint_free);
  g_free(request->spent);
  *request = (Request){0};
}

Driver *driver_new(const char *shelf_root) {
  Driver *driver = g_new0(Driver, 1);
  driver->shelf = shelf_root ? shelf_new(shelf_root) : NULL;
  driver->pace = INFINITY;
  return driver;
}

static gboolean is_long(const Driver *driver) {
  return driver->shelf && driver->run && driver->run->seconds >= long_seconds;
}

static gboolean is_done(const Driver *driver) {
  return driver->run && driver->run->position >= run_goal(driver->run);
}

static void save(Driver *driver) {
  const gint64 began = g_get_monotonic_time();
  g_autoptr(GError) error = NULL;
  g_clear_pointer(&driver->unsaved, g_free);
  if (!shelf_save(driver->shelf, driver->run, &error))
    driver->unsaved = g_strdup(error->message);
  const gint64 now = g_get_monotonic_time();
  driver->next_save = now + MAX(MILLISECONDS(30000), 50 * (now - began));
}

void driver_free(Driver *driver) {
  if (is_long(driver))
    save(driver);
  g_clear_pointer(&driver->shelf, shelf_free);
  g_clear_pointer(&driver->scene, scene_free);
  g_clear_pointer(&driver->figure, figure_unref);
  g_clear_pointer(&driver->run, run_free);
  g_clear_pointer(&driver->picture, picture_unref);
  g_clear_pointer(&driver->surface, cairo_surface_destroy);
  g_free(driver->problem);
  g_free(driver->unsaved);
  g_free(driver);
}

static void reset_clocks(Driver *driver) {
  driver->began = driver->measured = g_get_monotonic_time();
  driver->began_at = driver->measured_at = driver->run ? driver->run->position : 0;
  driver->next_paint = driver->began + MILLISECONDS(60);
}

static void drop_run(Driver *driver, gboolean is_restart) {
  if (is_long(driver))
    shelf_put(driver->shelf, g_steal_pointer(&driver->run), is_restart);
  g_clear_pointer(&driver->run, run_free);
  g_clear_pointer(&driver->problem, g_free);
  g_clear_pointer(&driver->unsaved, g_free);
  driver->is_drafted = driver->keeps_size = FALSE;
  driver->catch_up = 0;
  driver->rate = 0;
  driver->next_save = 0;
}

/* The run takes the scene's count and look, and keeps its own size. */
static void update_run_scene(Driver *driver) {
  g_autoptr(Scene) scene = scene_copy(driver->scene);
  scene_copy_values(scene, driver->run->scene, SCENE_SIZE, SCENE_SIZE);
  run_set_scene(driver->run, scene);
}

static void adopt_run(Driver *driver, Run *run) {
  driver->run = run;
  driver->painted = G_MAXUINT64;
  driver->keeps_size = run->position > 0;
  if (!driver->figure && run->plan.figure)
    driver->figure = figure_ref(run->plan.figure);
  update_run_scene(driver);
  reset_clocks(driver);
  if (run->position > 0)
    driver->grow_seconds = 0;
}

static gboolean run_survives(const Driver *driver, const Scene *scene) {
  const Run *run = driver->run;
  if (!run || (!run->cells && run->position > scene_iterations(scene)))
    return FALSE;
  /* As when the count was lowered, and is raised again. */
  if (driver->shelf && shelf_furthest(driver->shelf, scene, FALSE) > run->position)
    return FALSE;
  if (scene_compare(scene, run->scene, NULL) >= EFFECT_GOAL)
    return TRUE;
  const gboolean is_halted = driver->is_paused && run->position > QUICK_POINTS && !is_done(driver);
  return (is_long(driver) || driver->keeps_size || is_halted) &&
         scene_can_carry_on(scene, run->scene);
}

static void change_scene(Driver *driver, const Scene *scene, double grow_seconds) {
  const ParamEffect effect =
      driver->scene ? scene_compare(scene, driver->scene, NULL) : EFFECT_FIGURE;
  const gint64 now = g_get_monotonic_time();
  driver->is_dragged = now - driver->changed < MILLISECONDS(200);
  driver->changed = now;
  g_clear_pointer(&driver->scene, scene_free);
  driver->scene = scene_copy(scene);
  if (run_survives(driver, scene)) {
    const gboolean was_done = is_done(driver);
    update_run_scene(driver);
    driver->needs_restyle = TRUE;
    if (was_done && !is_done(driver)) {
      driver->is_paused = FALSE;
      reset_clocks(driver);
    }
    return;
  }
  /* Someone watching the steps goes on from the same one when only the view changes. */
  const guint64 position = driver->run ? driver->run->position : driver->catch_up;
  const gboolean is_watched = isfinite(driver->pace) || (driver->is_paused && !is_done(driver));
  const gboolean goes_on = effect == EFFECT_COUNTS && is_watched && position <= QUICK_POINTS;
  /* The first size of the canvas may come after the scene that is to grow on it. */
  if (effect != EFFECT_COUNTS || grow_seconds > 0 || now - driver->began > MILLISECONDS(300))
    driver->grow_seconds = grow_seconds;
  drop_run(driver, FALSE);
  driver->catch_up = goes_on ? position : 0;
  driver->is_paused = driver->is_paused && goes_on;
  if (effect == EFFECT_FIGURE)
    g_clear_pointer(&driver->figure, figure_unref);
}

static void resume_checkpoint(Driver *driver, const Request *request) {
  const Checkpoint *checkpoint = request->checkpoint;
  if (checkpoint->shard.count > 1 || checkpoint->position > scene_iterations(driver->scene) ||
      !scene_can_carry_on(driver->scene, checkpoint->scene))
    return;
  g_autoptr(GError) error = NULL;
  Run *run = checkpoint_resume(checkpoint, checkpoint->scene, 0, &error);
  drop_run(driver, FALSE);
  if (!run) {
    driver->problem = g_strdup(error->message);
    return;
  }
  adopt_run(driver, run);
  driver->is_paused = FALSE;
  if (request->spent && driver->shelf && shelf_save(driver->shelf, run, NULL))
    g_unlink(request->spent);
}

static void restart(Driver *driver, double grow_seconds) {
  drop_run(driver, TRUE);
  if (driver->shelf)
    shelf_restart(driver->shelf, driver->scene);
  driver->grow_seconds = grow_seconds;
  driver->is_paused = FALSE;
}

static gboolean can_bring_back(const Driver *driver) {
  return driver->shelf && shelf_furthest(driver->shelf, driver->scene, TRUE) >
                              (driver->run ? driver->run->position : 0);
}

static void bring_back(Driver *driver) {
  drop_run(driver, FALSE);
  Run *run = shelf_take(driver->shelf, driver->scene, TRUE);
  if (run)
    adopt_run(driver, run);
}

void driver_accept(Driver *driver, const Request *request) {
  if (request->scene)
    change_scene(driver, request->scene, request->grow_seconds);
  if (request->pace > 0)
    driver->pace = request->pace;
  if (!driver->scene)
    return;
  if (request->checkpoint)
    resume_checkpoint(driver, request);
  if (request->bring_back && can_bring_back(driver))
    bring_back(driver);
  /* There is nothing to watch in a finished run, so asking to watch begins it again. */
  const gboolean wants_more =
      request->resume || request->steps > 0 || (request->pace > 0 && isfinite(request->pace));
  if (request->restart || (wants_more && is_done(driver)))
    restart(driver, request->grow_seconds);
  if (request->pause || request->resume || request->steps > 0) {
    driver->is_paused = !request->resume;
    driver->is_stepping = request->steps > 0;
  }
  if (request->resume || request->pace > 0) {
    driver->grow_seconds = request->restart || request->scene ? driver->grow_seconds : 0;
    driver->rate = 0;
    reset_clocks(driver);
  }
  driver->steps += request->steps;
  driver->needs_frame |= request->scene || request->pause || request->resume || request->pace > 0;
}

/* `run` is NULL after a failure. */
static Frame *make_frame(Driver *driver, const Run *run) {
  Frame *frame = g_new0(Frame, 1);
  frame->scene = scene_copy(driver->scene);
  frame->can_bring_back = can_bring_back(driver);
  driver->needs_frame = FALSE;
  if (!run) {
    frame->state = LIVE_FAILED;
    frame->problem = g_strdup(driver->problem);
    return frame;
  }
  frame->is_draft = run != driver->run;
  frame->state = is_done(driver) ? LIVE_DONE : driver->is_paused ? LIVE_PAUSED : LIVE_RUNNING;
  frame->picture = picture_ref(driver->picture);
  frame->surface = cairo_surface_reference(driver->surface);
  frame->figure = driver->figure ? figure_ref(driver->figure) : NULL;
  frame->whole = run_whole_view(run);
  frame->position = run->position;
  frame->goal = run_goal(run);
  frame->seconds = run->seconds;
  frame->rate = driver->rate;
  frame->is_long = is_long(driver);
  frame->is_paced = isfinite(driver->pace);
  frame->is_deep_zoom = run->plan.zoom != NULL;
  frame->unsaved = g_strdup(driver->unsaved);
  const gboolean is_watched =
      driver->pace <= WATCHABLE_PACE || (driver->is_paused && driver->is_stepping);
  if (is_watched && !run->cells && frame->state != LIVE_DONE)
    frame->n_trail = batch_trail(&run->plan, run->position, frame->trail, FRAME_TRAIL);
  return frame;
}

static Frame *failure(Driver *driver, const GError *error) {
  g_free(driver->problem);
  driver->problem = g_strdup(error->message);
  return make_frame(driver, NULL);
}

/* Takes `picture`, which is NULL after a failure. */
static gboolean show(Driver *driver, Picture *picture, GError **error) {
  g_clear_pointer(&driver->picture, picture_unref);
  g_clear_pointer(&driver->surface, cairo_surface_destroy);
  driver->picture = picture;
  driver->surface = picture ? picture_paint(picture, error) : NULL;
  driver->needs_restyle = FALSE;
  return driver->surface != NULL;
}

static Frame *draft(Driver *driver) {
  g_autoptr(Scene) scene = scene_copy(driver->scene);
  const int width = scene_width(scene), height = scene_height(scene);
  const int shrink = (int)ceil(sqrt((double)width * height / DRAFT_PIXELS));
  const View view = figure_view(driver->figure, scene);
  scene_set_size(scene, width / shrink, height / shrink);
  scene->values[SCENE_SUPERSAMPLE].number = 1;
  scene->values[SCENE_POINT_SIZE].number /= shrink;
  g_autoptr(GError) error = NULL;
  g_autoptr(Run) run = run_new(scene, &(RunOptions){driver->figure, &view}, &error);
  if (!run)
    return failure(driver, error);
  run_advance(run, MIN(run_goal(run), DRAFT_POINTS), g_get_monotonic_time() + MILLISECONDS(5),
              NULL);
  driver->is_drafted = TRUE;
  return show(driver, picture_of_run(run, &error), &error) ? make_frame(driver, run)
                                                           : failure(driver, error);
}

/* Returns a frame if there is a draft or a failure to show before the run begins. */
static Frame *begin_run(Driver *driver) {
  const Scene *scene = driver->scene;
  const gboolean has_points = scene->system->kind != SYSTEM_AUTOMATON;
  Run *run = driver->shelf ? shelf_take(driver->shelf, scene, FALSE) : NULL;
  g_autoptr(GError) error = NULL;
  if (!run && has_points && !driver->figure && !(driver->figure = figure_new(scene, &error)))
    return failure(driver, error);
  const gboolean is_at_once =
      isinf(driver->pace) && !driver->is_paused && driver->grow_seconds == 0;
  if (!run && has_points && is_at_once && !driver->is_drafted &&
      scene_iterations(scene) > QUICK_POINTS)
    return draft(driver);
  if (!run && !(run = run_new(scene, &(RunOptions){driver->figure}, &error)))
    return failure(driver, error);
  adopt_run(driver, run);
  run_advance(run, MIN(driver->catch_up, run_goal(run)), G_MAXINT64, NULL);
  driver->began_at = driver->measured_at = run->position;
  return NULL;
}

/* Where the run should be by now. */
static guint64 target_position(Driver *driver, gint64 now) {
  const Run *run = driver->run;
  const double goal = (double)run_goal(run),
               elapsed = (double)(now - driver->began) / G_USEC_PER_SEC;
  double target = goal;
  if (driver->is_paused) {
    target = (double)run->position + driver->steps;
  } else if (isfinite(driver->pace)) {
    target = (double)driver->began_at + 1 + floor(elapsed * driver->pace);
  } else if (elapsed < driver->grow_seconds) {
    const double share = elapsed / driver->grow_seconds, first = MIN(goal, 200);
    target = run->cells ? 1 + share * goal : first * pow(MIN(goal, GROWN_POINTS) / first, share);
  }
  driver->steps = 0;
  return (guint64)MIN(target, goal);
}

static void measure_rate(Driver *driver, gint64 now) {
  if (now - driver->measured < MILLISECONDS(200))
    return;
  const double rate = (double)(driver->run->position - driver->measured_at) * G_USEC_PER_SEC /
                      (double)(now - driver->measured);
  driver->rate = isfinite(driver->pace) ? driver->pace
                 : driver->rate > 0     ? 0.8 * driver->rate + 0.2 * rate
                                        : rate;
  driver->measured = now;
  driver->measured_at = driver->run->position;
}

/* Often at first and rarely later: the picture changes less and less, and painting it takes the
 * cores from the run. */
static gboolean repaint(Driver *driver, GError **error) {
  const gint64 began = g_get_monotonic_time();
  driver->painted = driver->run->position;
  if (!show(driver, picture_of_run(driver->run, error), error))
    return FALSE;
  const gint64 now = g_get_monotonic_time(), age = (gint64)(driver->run->seconds * G_USEC_PER_SEC);
  driver->next_paint =
      now + MIN(MAX(age, MILLISECONDS(60)), MAX(MILLISECONDS(2000), 40 * (now - began)));
  return TRUE;
}

static gint64 next_wake(const Driver *driver, gint64 turn_began, gboolean is_held_back) {
  if (driver->is_paused || is_done(driver))
    return G_MAXINT64;
  if (!is_held_back)
    return 0;
  const double steps = (double)(driver->run->position - driver->began_at);
  const gint64 next_step = driver->began + (gint64)(steps / driver->pace * G_USEC_PER_SEC) + 1;
  return MAX(next_step, turn_began + MILLISECONDS(33));
}

static Frame *advance(Driver *driver, const atomic_bool *interrupt, gint64 *wake) {
  Run *run = driver->run;
  const gint64 began = g_get_monotonic_time();
  const guint64 target = target_position(driver, began);
  /* A new look or state is shown before any more is computed. */
  if (!driver->needs_frame || driver->is_paused || driver->painted == G_MAXUINT64)
    run_advance(run, target, MIN(driver->next_paint, began + MILLISECONDS(250)), interrupt);
  const gint64 now = g_get_monotonic_time();
  const gboolean has_arrived = run->position >= target;
  measure_rate(driver, now);
  *wake = next_wake(driver, began, has_arrived);
  if (*interrupt && !has_arrived)
    return NULL;
  g_autoptr(GError) error = NULL;
  if (run->position != driver->painted &&
      (has_arrived || now >= driver->next_paint || driver->painted == G_MAXUINT64))
    repaint(driver, &error);
  else if (driver->needs_restyle)
    show(driver, picture_restyle(driver->picture, run->scene), &error);
  if (error)
    *wake = G_MAXINT64;
  return error ? failure(driver, error) : make_frame(driver, run);
}

Frame *driver_turn(Driver *driver, const atomic_bool *interrupt, gint64 *wake) {
  *wake = G_MAXINT64;
  if (!driver->scene || driver->problem)
    return driver->scene && driver->needs_frame ? make_frame(driver, NULL) : NULL;
  if (!driver->run) {
    Frame *early = begin_run(driver);
    /* In a drag the next change is about to come, and the cores are better spent showing this. */
    if (early && !driver->problem)
      *wake = g_get_monotonic_time() + (driver->is_dragged ? MILLISECONDS(40) : 0);
    if (early)
      return early;
  }
  const gboolean is_resting = (driver->is_paused && !driver->steps) || is_done(driver);
  const gboolean is_shown = driver->painted == driver->run->position && !driver->needs_frame;
  if (is_long(driver) &&
      (is_resting ? is_shown : !driver->needs_frame && g_get_monotonic_time() >= driver->next_save))
    save(driver);
  Frame *frame =
      is_resting && is_shown && !driver->unsaved ? NULL : advance(driver, interrupt, wake);
  /* One more turn saves a run that has come to rest, once its picture is out of the way. */
  if (*wake == G_MAXINT64 && is_long(driver) && !(is_resting && is_shown) && !driver->problem)
    *wake = g_get_monotonic_time() + MILLISECONDS(1000);
  return frame;
}
