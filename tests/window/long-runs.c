/* Work that took long outlasts mishaps, a quit and a crash. */
#include "user.h"

#include "base/parallel.h"

#include <signal.h>

static guint64 pause_run(void) {
  xdotool("key ctrl+space");
  WAIT_FOR(frame()->state == LIVE_PAUSED);
  return frame()->position;
}

static gboolean is_back(guint64 position) {
  return frame()->is_long && frame()->position >= position;
}

static void test_mishaps_and_quit(void) {
  open_window("corners=5|iterations=endless|supersample=1");
  WAIT_FOR(frame()->is_long);
  g_assert_true(long_run_guard_keeps_awake(parts()->guard));
  const guint64 position = pause_run();
  g_assert_false(long_run_guard_keeps_awake(parts()->guard));
  resize_window(900, 640);
  g_assert_cmpuint(frame()->position, ==, position);

  hover("multiplier-slider", 0.8, 0.5);
  xdotool("click 1");
  WAIT_FOR(says("toast", "Undo brings it back"));
  click("undo");
  WAIT_FOR(shows("multiplier=0.5") && !frame()->is_draft);
  g_assert_true(is_back(position));

  type_into("iterations", "1M");
  WAIT_FOR(is_finished());
  click("undo");
  WAIT_FOR(shows("iterations=endless") && !frame()->is_draft);
  g_assert_true(is_back(position));

  click("restart");
  WAIT_FOR(frame()->can_bring_back);
  click("zoom-in");
  WAIT_FOR(shows("") && !frame()->can_bring_back);
  click("undo");
  WAIT_FOR(shows("span=auto"));
  click("win.bring-back");
  pass_time(100);
  WAIT_FOR(!frame()->can_bring_back);
  g_assert_true(is_back(position));
  close_window();

  open_window(NULL);
  g_assert_true(shows("corners=5|iterations=endless"));
  find("offer");
  pass_time(300);
  g_assert_true(frame()->state == LIVE_PAUSED && frame()->position == 0);
  xdotool("key ctrl+e");
  WAIT_FOR(says("export-problem", "Nothing is drawn"));
  click("export-cancel");
  click("play");
  /* With the offer unanswered, a shorter run of the same scene is left behind too. */
  WAIT_FOR(frame()->is_long);
  close_window();
  open_window(NULL);
  WAIT_FOR(resume_offer_checkpoint(parts()->offer));
  const guint64 offered = resume_offer_checkpoint(parts()->offer)->position;
  g_autofree char *furthest = shell_output("find ~ -name '*.checkpoint' | xargs grep -ah "
                                           "^position= | cut -d= -f2 | sort -n | tail -n 1");
  g_assert_cmpuint(offered, ==, g_ascii_strtoull(furthest, NULL, 10));
  click("win.resume");
  WAIT_FOR(frame()->is_long);
  g_assert_cmpuint(pause_run(), >=, position);
  assert_picture_is_true();
  close_last_window();
}

static int n_checkpoints(void) {
  g_autofree char *count = shell_output("find ~ -name '*.checkpoint' 2>/dev/null | wc -l");
  return (int)g_ascii_strtoll(count, NULL, 10);
}

static void test_crash(void) {
  g_autoptr(GSubprocess) other = start_stipple("--set corners=7 --iterations endless");
  WAIT_FOR((pass_time(200), n_checkpoints() == 1));
  /* The run of a window that is still open is not this one's to take. */
  open_window("iterations=1000");
  pass_time(500);
  g_assert_null(lookup("offer"));
  g_subprocess_send_signal(other, SIGKILL);
  g_subprocess_wait(other, NULL, NULL);
  close_window();

  open_window(NULL);
  click("win.resume");
  WAIT_FOR(shows("corners=7") && frame()->is_long);
  /* It is the other window's run, which was larger, and not one begun anew. */
  g_assert_cmpint(frame()->picture->width, >, gtk_widget_get_width(area()));
  close_window();
  g_assert_cmpint(n_checkpoints(), ==, 1);
  open_window("iterations=1000");
  click("win.discard");
  WAIT_FOR(n_checkpoints() == 0);
  close_last_window();
}

/* A run of twenty minutes that an earlier window has left. */
static void leave_long_run(void) {
  g_autoptr(Scene) left = scene_new(NULL);
  scene_set_all(left, "corners=6|size=64x48|iterations=endless");
  g_autoptr(Run) run = run_new(left, NULL, NULL);
  run_advance(run, 1000, G_MAXINT64, NULL);
  run->seconds = 1200;
  shell("mkdir -p ~/.local/state/stipple/runs/old");
  g_autofree char *path =
      g_build_filename(g_get_user_state_dir(), "stipple/runs/old/1.checkpoint", NULL);
  g_assert_true(checkpoint_write(run, path, NULL));
}

static void test_discarding_asks(void) {
  leave_long_run();
  open_window("iterations=1000");
  click("win.discard");
  click("answer-0");
  click("win.discard");
  g_assert_cmpint(n_checkpoints(), ==, 1);
  click("answer-1");
  WAIT_FOR(n_checkpoints() == 0);
  close_last_window();
}

static void test_shard_is_explained(void) {
  shell(
      "stipple render --set corners=6 --iterations 3M --size 64x48 --shard 1/2 --checkpoint part");
  open_window("iterations=1000");
  opener_open_path(parts()->opener, "part");
  WAIT_FOR(shows("corners=6") && says("toast", "shard"));
  close_last_window();
}

TEST_TOPIC("long-runs") {
  /* A run is long by the clock, so more threads would only slow the tests beside this one. */
  parallel_set_threads(1);
  add_test("/long-runs/mishaps-and-quit", test_mishaps_and_quit);
  add_test("/long-runs/crash", test_crash);
  add_test("/long-runs/discarding-asks", test_discarding_asks);
  add_test("/long-runs/shard-is-explained", test_shard_is_explained);
}
