/* The driver's phases, turn by turn and without its thread. */
#include "support.h"

#include "base/parallel.h"
#include "jobs/driver.h"
#include "jobs/pacer.h"

#include <sys/resource.h>

static void driver_free(Driver *driver) {
  g_assert_null(driver_close(driver));
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Driver, driver_free)

static const atomic_bool no_interrupt = FALSE;

static Frame *turn(Driver *driver) {
  gint64 wake = 0;
  return driver_turn(driver, &no_interrupt, &wake);
}

static Frame *answer(Driver *driver, Request request) {
  driver_accept(driver, &request);
  Frame *frame = turn(driver);
  g_assert_nonnull(frame);
  return frame;
}

static Frame *last_frame(Driver *driver) {
  Frame *last = NULL;
  for (Frame *frame = NULL; (frame = turn(driver)); last = frame)
    g_clear_pointer(&last, frame_unref);
  g_assert_nonnull(last);
  return last;
}

static void assert_at_rest(Driver *driver) {
  gint64 wake = 0;
  g_assert_null(driver_turn(driver, &no_interrupt, &wake));
  g_assert_cmpint(wake, ==, G_MAXINT64);
}

static void test_draft_run_rest(void) {
  g_autoptr(Driver) driver = driver_new(NULL);
  assert_at_rest(driver);
  g_autoptr(Scene) scene = scene_of("supersample=2");
  g_autoptr(Frame) draft = answer(driver, (Request){.scene = scene});
  g_assert_true(draft->is_draft && draft->state == LIVE_RUNNING);
  g_autoptr(Frame) done = last_frame(driver);
  g_assert_true(!done->is_draft && done->state == LIVE_DONE && done->position == 2000000);
  assert_at_rest(driver);

  /* A new look paints the same counts, and a higher count goes on from them. */
  scene_set_all(scene, "palette=ink");
  g_autoptr(Frame) restyled = answer(driver, (Request){.scene = scene});
  g_assert_true(restyled->state == LIVE_DONE && restyled->seconds == done->seconds);
  g_assert_true(scene_equal(restyled->picture->scene, scene));
  scene_set_all(scene, "iterations=3M");
  g_autoptr(Frame) raised = answer(driver, (Request){.scene = scene});
  g_assert_true(raised->state == LIVE_RUNNING && raised->position == 2000000);
  scene_set_all(scene, "corners=5");
  g_autoptr(Frame) other = answer(driver, (Request){.scene = scene});
  g_assert_true(other->is_draft);
}

static void test_quick_scenes_have_no_draft(void) {
  static const char *const cases[] = {"iterations=1000", "system=automaton"};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Driver) driver = driver_new(NULL);
    g_autoptr(Scene) scene = scene_of("%s", cases[i]);
    g_autoptr(Frame) frame = answer(driver, (Request){.scene = scene});
    g_assert_true(!frame->is_draft && frame->state == LIVE_DONE);
  }
}

static void test_failure_and_back(void) {
  g_autoptr(Driver) driver = driver_new(NULL);
  g_autoptr(Scene) scene = scene_of("system=quadratic|a0=9|iterations=1000");
  g_autoptr(Frame) failed = answer(driver, (Request){.scene = scene});
  g_assert_true(failed->state == LIVE_FAILED && strstr(failed->problem, "diverges"));
  g_assert_false(failed->can_retry);
  assert_at_rest(driver);
  g_autoptr(Frame) still = answer(driver, (Request){.pause = TRUE});
  g_assert_cmpint(still->state, ==, LIVE_FAILED);
  scene_set_all(scene, "a0=-0.6");
  g_autoptr(Frame) mended = answer(driver, (Request){.scene = scene});
  g_assert_true(mended->state == LIVE_DONE && !mended->problem);
}

static void test_stepping(void) {
  g_autoptr(Driver) driver = driver_new(NULL);
  g_autoptr(Scene) scene = scene_of("iterations=1000");
  frame_unref(answer(driver, (Request){.scene = scene}));
  g_autoptr(Frame) first = answer(driver, (Request){.steps = 3});
  g_assert_true(first->state == LIVE_PAUSED && first->position == 3 && first->n_trail == 4);
  assert_at_rest(driver);
  scene_set_all(scene, "span=3");
  g_autoptr(Frame) zoomed = answer(driver, (Request){.scene = scene});
  g_assert_true(zoomed->state == LIVE_PAUSED && zoomed->position == 3 && zoomed->n_trail == 4);
  g_autoptr(Frame) paused = answer(driver, (Request){.pause = TRUE});
  g_assert_true(paused->position == 3 && paused->n_trail == 0);
  frame_unref(answer(driver, (Request){.resume = TRUE}));
  g_autoptr(Frame) done = last_frame(driver);
  g_assert_true(done->state == LIVE_DONE && done->position == 1000);
}

static void test_pacer(void) {
  const gint64 second = G_TIME_SPAN_SECOND;
  g_autoptr(Scene) scene = scene_of("iterations=2M");
  g_autoptr(Run) run = run_of(scene, NULL);
  Pacer pacer = PACER_INIT;
  g_assert_cmpuint(pacer_target(&pacer, run, 0), ==, 2000000);
  /* Growth is geometric, so halfway from 200 to 2,000,000 is 20,000. */
  pacer.grow_seconds = 2;
  g_assert_cmpuint(pacer_target(&pacer, run, second), ==, 20000);
  g_assert_cmpuint(pacer_target(&pacer, run, 2 * second), ==, 2000000);
  /* The first step is taken at once. */
  pacer.pace = 100;
  g_assert_cmpuint(pacer_target(&pacer, run, 3 * second), ==, 301);
  pacer.pace = 4;
  g_assert_cmpuint(pacer_take_shown_steps(&pacer, 3 * second), ==, 13);
  const gint64 next = pacer_next_wake(&pacer, run, 3 * second);
  g_assert_cmpuint(pacer_take_shown_steps(&pacer, next - 2), ==, 0);
  g_assert_cmpuint(pacer_take_shown_steps(&pacer, next), ==, 1);
}

/* From one tile, row r has 2 r + 1 that can be filled, so r^2 steps complete r rows. */
static void test_tile_by_tile(void) {
  g_autoptr(Driver) driver = driver_new(NULL);
  g_autoptr(Scene) scene = scene_of("system=automaton|rule=30|columns=21|rows=6");
  frame_unref(answer(driver, (Request){.scene = scene}));
  for (int row = 0; row < 5; row++) {
    for (int column = 10 - row; column <= 10 + row; column++) {
      g_autoptr(Frame) frame = answer(driver, (Request){.steps = 1});
      g_assert_cmpuint(frame->position, ==, row + (column == 10 + row));
      g_assert_true(frame->trail[0].y == row && (row == 0 || frame->trail[0].x == column));
    }
  }
  frame_unref(answer(driver, (Request){.steps = 3}));
  scene_set_size(scene, 40, 30);
  g_autoptr(Frame) resized = answer(driver, (Request){.scene = scene});
  g_assert_true(resized->is_watched && resized->trail[0].y == 5 && resized->trail[0].x == 7);
  g_autoptr(Frame) done = answer(driver, (Request){.steps = 100});
  g_assert_true(done->state == LIVE_DONE && done->position == 6);
}

static void test_lesson_goes_on(void) {
  g_autoptr(Driver) driver = driver_new(NULL);
  g_autoptr(Scene) scene = scene_of("iterations=1000");
  frame_unref(answer(driver, (Request){.scene = scene}));
  frame_unref(answer(driver, (Request){.steps = 2}));
  scene_set_all(scene, "positions=0 1;2 0;-1 0");
  g_autoptr(Frame) dragged = answer(driver, (Request){.scene = scene});
  g_assert_true(dragged->state == LIVE_PAUSED && dragged->position == 2 && dragged->n_trail == 3);
  g_autoptr(Frame) restarted = answer(driver, (Request){.restart = TRUE});
  g_assert_true(restarted->state == LIVE_PAUSED && restarted->position == 0 &&
                restarted->n_trail == 1);
  /* Opening a scene asks for full speed. */
  scene_set_all(scene, "corners=5");
  g_autoptr(Frame) opened = answer(driver, (Request){.scene = scene, .pace = INFINITY});
  g_assert_cmpint(opened->state, ==, LIVE_DONE);
}

static void test_more_points_are_framed_anew(void) {
  g_autoptr(Driver) driver = driver_new(NULL);
  g_autoptr(Scene) scene = scene_of("system=hopalong|iterations=1000");
  g_autoptr(Frame) few = answer(driver, (Request){.scene = scene});
  scene_set_all(scene, "iterations=200000");
  g_autoptr(Frame) more = answer(driver, (Request){.scene = scene});
  g_assert_cmpfloat(more->picture->view.span, >, 3 * few->picture->view.span);
}

static Frame *draft_after(Driver *driver, Scene *scene, const char *change) {
  scene_set_all(scene, change);
  Frame *draft = answer(driver, (Request){.scene = scene});
  g_assert_true(draft->is_draft);
  return draft;
}

/* A draft may borrow its framing, but the picture that follows has its own. */
static void test_drafts_from_a_glance(void) {
  g_autoptr(Driver) driver = driver_new(NULL);
  g_autoptr(Scene) scene = scene_of("system=de-jong|supersample=2|span=auto");
  frame_unref(draft_after(driver, scene, "a=1.4"));
  g_autoptr(Frame) first = last_frame(driver);

  g_autoptr(Frame) near = draft_after(driver, scene, "a=1.401");
  g_assert_cmpfloat(near->picture->view.span, ==, first->picture->view.span);
  g_autoptr(Frame) settled = last_frame(driver);
  g_autoptr(Run) alone = run_of(scene, NULL);
  g_assert_cmpfloat(settled->picture->view.span, ==, alone->view.span);
  g_assert_cmpfloat(alone->view.span, !=, first->picture->view.span);

  /* Hénon's attractor is 2.56 wide. */
  g_autoptr(Scene) henon = scene_of(HENON "|supersample=2|span=auto");
  g_autoptr(Frame) far = draft_after(driver, henon, "seed=2");
  g_assert_cmpfloat_with_epsilon(far->bounds.right - far->bounds.left, 2.56, 0.02);
  g_autoptr(Frame) cycle = draft_after(driver, henon, "a2=-0.5");
  g_assert_cmpint(cycle->verdict.period, ==, 2);
}

static void test_painting_is_tried_again(void) {
  if (SLOWDOWN > 1) {
    g_test_skip("a sanitizer cannot run under a limit on its addresses");
    return;
  }
  parallel_set_threads(1);
  for (int way = 0; way < 2; way++) {
    g_autoptr(Driver) driver = driver_new(NULL);
    g_autoptr(Scene) scene = scene_of("system=de-jong|size=2000x2000|iterations=1000|denoise=1");
    frame_unref(answer(driver, (Request){.scene = scene}));
    g_autofree char *pages = NULL;
    g_assert_true(g_file_get_contents("/proc/self/statm", &pages, NULL, NULL));
    struct rlimit own;
    getrlimit(RLIMIT_AS, &own);
    const rlim_t used = g_ascii_strtoull(pages, NULL, 10) * sysconf(_SC_PAGESIZE);
    scene_set_all(scene, "iterations=2000");
    setrlimit(RLIMIT_AS, &(struct rlimit){used + (2 << 20), own.rlim_max});
    driver_accept(driver, &(Request){.scene = scene});
    g_autoptr(Frame) failed = last_frame(driver);
    setrlimit(RLIMIT_AS, &own);
    g_assert_true(failed->state == LIVE_FAILED && strstr(failed->problem, "memory"));
    g_assert_true(failed->can_retry);
    scene_set_all(scene, "denoise=0");
    g_autoptr(Frame) again =
        answer(driver, way ? (Request){.resume = TRUE} : (Request){.scene = scene});
    g_assert_true(again->picture && !again->problem);
  }
  parallel_set_threads(0);
}

TEST_TOPIC("driver") {
  g_test_add_func("/driver/painting-is-tried-again", test_painting_is_tried_again);
  g_test_add_func("/driver/draft-run-rest", test_draft_run_rest);
  g_test_add_func("/driver/quick-scenes-have-no-draft", test_quick_scenes_have_no_draft);
  g_test_add_func("/driver/failure-and-back", test_failure_and_back);
  g_test_add_func("/driver/stepping", test_stepping);
  g_test_add_func("/driver/pacer", test_pacer);
  g_test_add_func("/driver/lesson-goes-on", test_lesson_goes_on);
  g_test_add_func("/driver/more-points-are-framed-anew", test_more_points_are_framed_anew);
  g_test_add_func("/driver/tile-by-tile", test_tile_by_tile);
  g_test_add_func("/driver/drafts-from-a-glance", test_drafts_from_a_glance);
}
