/* Cancelling work in the middle of a slow stage. Nothing is timed: each stage here would take
 * hours, so one that cannot be cancelled fails by the runner's time limit. */
#include "support.h"

#include "base/parallel.h"
#include "jobs/live-run.h"
#include "jobs/live-track.h"
#include "motion/film.h"
#include "motion/loops.h"
#include "render/picture.h"
#include "search/nearest-chaos.h"
#include "search/search.h"

#include <signal.h>
#include <sys/resource.h>

/* `rest` may use slow(u), which is 2^doublings hyperbolic tangents of u. */
static Scene *slow_scene(int doublings, const char *rest) {
  g_autoptr(GString) text = g_string_new("equations=g0(u) = tanh u");
  for (int i = 1; i <= doublings; i++)
    g_string_append_printf(text, "; g%d(u) = g%d(g%d(u))", i, i - 1, i - 1);
  return scene_of("%s; slow(u) = g%d(u); %s", text->str, doublings, rest);
}

#define LORENZ                                                                                     \
  "dx/dt = s (y - x) + slow(x)/1000; dy/dt = x (28 - z) - y; dz/dt = x y - b z; s = 10; b = 8/3"
#define HENON_MAP "x' = 1 - a x^2 + y + slow(x)/1000; y' = b x; a = 1.39; b = 0.3"

/* Cancels a moment after it is made, by which time the stage is under way. */
typedef struct {
  GCancellable *cancellable;
  atomic_bool stop;
  GThread *thread;
} Canceller;

static gpointer cancel_soon(gpointer data) {
  Canceller *self = data;
  g_usleep(100 * G_TIME_SPAN_MILLISECOND);
  self->stop = TRUE;
  g_cancellable_cancel(self->cancellable);
  return NULL;
}

static Canceller *canceller_new(void) {
  Canceller *self = g_new0(Canceller, 1);
  self->cancellable = g_cancellable_new();
  self->thread = g_thread_new("canceller", cancel_soon, self);
  return self;
}

static void canceller_free(Canceller *self) {
  g_thread_join(self->thread);
  g_object_unref(self->cancellable);
  g_free(self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Canceller, canceller_free)

static void test_pictures(void) {
  static const char *const cases[] = {
      LORENZ "|skip=10M",
      LORENZ "|orbits=many|skip=10M",
      LORENZ "|draw=bifurcation|size=4000x10|iterations=1G",
      LORENZ "|draw=chaos-map|size=400x400",
      HENON_MAP "|skip=10M|iterations=1T",
      HENON_MAP "|draw=bifurcation|iterations=1T",
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = slow_scene(11, cases[i]);
    g_autoptr(Canceller) canceller = canceller_new();
    PROGRESS_SCOPE(&(Progress){canceller->cancellable});
    g_autoptr(GError) error = NULL;
    g_assert_null(picture_render(scene, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  }
}

static void test_searches_and_films(void) {
  g_autoptr(Scene) scene = slow_scene(11, LORENZ "|skip=10M");
  g_autoptr(Animation) animation = animation_new();
  animation_insert(animation, scene, 0);
  Random random = random_stream(1, RANDOM_SEARCH, 0);
  for (int stage = 0; stage < 5; stage++) {
    g_autoptr(Canceller) canceller = canceller_new();
    const Progress progress = {canceller->cancellable};
    g_autoptr(GError) error = NULL;
    if (stage == 0)
      g_assert_null(search_surprise(scene, &random, canceller->cancellable));
    else if (stage == 1)
      g_assert_null(search_variation(scene, 0.1, &random, canceller->cancellable));
    else if (stage == 2)
      g_assert_null(search_nearest_chaos(scene, canceller->cancellable));
    else if (stage == 3)
      g_assert_null(film_new(animation, FALSE, &progress, &error));
    animation_set(animation, ANIMATION_MOTION, stage == 4 ? MOTION_DRIFT : MOTION_KEYFRAMES);
    if (stage == 4)
      g_assert_null(loop_unfold(animation, scene, &progress, &error));
    if (stage >= 3)
      g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  }
}

static void assert_same_channels(Run *a, Run *b) {
  const Counts *first = run_counts(a), *second = run_counts(b);
  g_autofree guint64 *own = g_new(guint64, first->width), *other = g_new(guint64, first->width);
  for (Channel channel = 0; channel <= CHANNEL_DEPTH; channel++) {
    const gboolean is_there =
        channel == CHANNEL_DEPTH ? first->depth != DEPTH_NONE : (int)channel < first->n_channels;
    for (int row = 0; is_there && row < first->rows; row++) {
      counts_read_row(first, channel, row, own);
      counts_read_row(second, channel, row, other);
      g_assert_cmpmem(own, first->width * sizeof *own, other, first->width * sizeof *other);
    }
  }
}

/* Every kind of batch and of tally, held against the same run counted directly. */
static void test_journals_keep_the_counts(void) {
  static const char *const cases[] = {
      "system=de-jong",
      "system=de-jong|color-by=speed|size=1x1",
      "system=de-jong|size=2100x2100",
      "system=ikeda|orbits=many|orbit-length=61",
      (HENON "|draw=bifurcation"),
      "system=formula|iterations=5M|fade=0.5|color-by=speed",
      "system=formula|iterations=5M|shading=solid",
  };
  parallel_set_threads(3);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("%s", cases[i]);
    const RunOptions options = {.shard = {0, 1 + (int)i % 2}};
    g_autoptr(Run) direct = run_of(scene, &options), recorded = run_of(scene, &options);
    ((PointRun *)direct)->uses_journals = FALSE;
    ((PointRun *)recorded)->uses_journals = TRUE;
    run_finish(direct);
    run_advance(recorded, 1001, G_MAXINT64, NULL);
    run_finish(recorded);
    g_assert_true(((PointRun *)recorded)->uses_journals);
    g_assert_cmpuint(recorded->position, ==, run_goal(direct));
    assert_same_channels(direct, recorded);
  }
  parallel_set_threads(0);
}

static void test_batch_is_given_up_whole(void) {
  g_autoptr(Scene) scene =
      slow_scene(2, HENON_MAP "|orbits=many|spread=0.01|skip=100|iterations=1T");
  g_autoptr(Figure) figure = figure_of(scene);
  figure->warm_up = G_MAXINT / 2; /* more than a scene can ask for, so that the survey is quick */
  g_autoptr(Run) run = run_of(scene, &(RunOptions){figure});
  g_assert_true(((PointRun *)run)->uses_journals);
  g_autoptr(Canceller) canceller = canceller_new();
  run_advance(run, run_goal(run), G_MAXINT64, &canceller->stop);
  g_assert_cmpuint(run->position, ==, 0);

  /* One that is cancelled among its points leaves none of them behind. */
  g_autoptr(Scene) settled = slow_scene(3, HENON_MAP "|iterations=1T|span=9");
  g_autoptr(Run) other = run_of(settled, NULL);
  ((PointRun *)other)->uses_journals = TRUE;
  for (int i = 0; i < 3; i++) {
    g_autoptr(Canceller) again = canceller_new();
    run_advance(other, run_goal(other), G_MAXINT64, &again->stop);
    g_autoptr(Histogram) counted = histogram_so_far(other);
    g_assert_cmpuint(counted->total, ==, other->position);
  }
}

static void test_without_a_temporary_file(void) {
  g_autoptr(Scene) scene = scene_of("system=de-jong");
  g_autoptr(Run) direct = run_of(scene, NULL), run = run_of(scene, NULL);
  run_finish(direct);
  ((PointRun *)run)->uses_journals = TRUE;
  /* As on a full disk. */
  struct rlimit own, none;
  g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &own), ==, 0);
  none = (struct rlimit){0, own.rlim_max};
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &none);
  run_finish(run);
  setrlimit(RLIMIT_FSIZE, &own);
  g_assert_false(((PointRun *)run)->uses_journals);
  assert_same_channels(direct, run);
}

typedef struct {
  Frame *frame;
  gboolean is_closed;
} Viewer;

static void show(gpointer data, Frame *frame) {
  Viewer *viewer = data;
  g_clear_pointer(&viewer->frame, frame_unref);
  viewer->frame = frame;
}

static void ignore(gpointer data G_GNUC_UNUSED) {
}

static void note_closed(gpointer data, const char *unsaved G_GNUC_UNUSED) {
  ((Viewer *)data)->is_closed = TRUE;
}

#define UNTIL(condition)                                                                           \
  while (!(condition))                                                                             \
  g_main_context_iteration(NULL, TRUE)

static void test_live_run(void) {
  g_autoptr(Scene) slow = slow_scene(11, LORENZ "|skip=10M"),
                   fern = scene_of(FERN "|iterations=1000");
  Viewer viewer = {0};
  LiveRun *live = live_run_new(NULL, show, &viewer);
  live_run_watch_busy(live, ignore);
  live_run_set_scene(live, slow, 0);
  UNTIL(live_run_is_busy(live));
  g_assert_null(viewer.frame);
  live_run_set_scene(live, fern, 0);
  UNTIL(viewer.frame && viewer.frame->state == LIVE_DONE && !live_run_is_busy(live));
  g_assert_true(scene_equal(viewer.frame->scene, fern));

  live_run_set_scene(live, slow, 0);
  UNTIL(live_run_is_busy(live));
  live_run_stop(live);
  UNTIL(viewer.frame->state == LIVE_FAILED && !live_run_is_busy(live));
  g_assert_true(viewer.frame->can_retry && viewer.frame->verdict.behavior == BEHAVIOR_NONE);
  live_run_set_paused(live, FALSE);
  UNTIL(live_run_is_busy(live));
  live_run_close(live, note_closed, &viewer);
  UNTIL(viewer.is_closed);
  frame_unref(viewer.frame);
}

/* All tracks share a thread, which a scan that nobody waits for must give up. */
static void test_tracks(void) {
  g_autoptr(Scene) slow = slow_scene(11, LORENZ), quick = scene_of("system=de-jong");
  LiveTrack *first = live_track_new(scene_find(slow, "s"), ignore, NULL),
            *second = live_track_new(scene_find(quick, "a"), ignore, NULL);
  live_track_follow(first, slow, (Range){5, 15}, TRUE);
  g_main_context_iteration(NULL, TRUE);
  live_track_follow(second, quick, (Range){-3, 3}, TRUE);
  g_usleep(100 * G_TIME_SPAN_MILLISECOND);
  live_track_free(first);
  UNTIL(live_track_state(second) != TRACK_STALE);
  g_assert_cmpint(live_track_get(second)->stops.n, >=, TRACK_LEAST_STOPS);
  live_track_free(second);
}

TEST_TOPIC("cancelling") {
  g_test_add_func("/cancelling/pictures", test_pictures);
  g_test_add_func("/cancelling/searches-and-films", test_searches_and_films);
  g_test_add_func("/cancelling/journals-keep-the-counts", test_journals_keep_the_counts);
  g_test_add_func("/cancelling/batch-is-given-up-whole", test_batch_is_given_up_whole);
  g_test_add_func("/cancelling/without-a-temporary-file", test_without_a_temporary_file);
  g_test_add_func("/cancelling/live-run", test_live_run);
  g_test_add_func("/cancelling/tracks", test_tracks);
}
