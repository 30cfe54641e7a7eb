/* Tracks that follow a scene while it is dragged, on their threads. The sanitizers watch the way;
 * the end must be the plain scan of the last scene. */
#include "support.h"

#include "jobs/live-track.h"
#include "scene/survey.h"

enum { N_TRACKS = 2, N_MOVES = 12 };

static const char *const keys[N_TRACKS] = {"a", "b"};
static const Range range = {0.05, 1.45};

static void count_scan(gpointer n_scans) {
  ++*(int *)n_scans;
}

static void note_time_up(gpointer is_up) {
  *(gboolean *)is_up = TRUE;
}

static void pass_time(guint milliseconds) {
  gboolean is_up = FALSE;
  g_timeout_add_once(milliseconds, note_time_up, &is_up);
  while (!is_up)
    g_main_context_iteration(NULL, TRUE);
}

static void assert_scanned(const Track *track, const Scene *scene) {
  const Stops *stops = &track->stops;
  g_autoptr(Program) program = scene_compile_along(
      scene, track->index, (Range){stops_value(stops, 0), stops_value(stops, stops->n - 1)}, NULL);
  g_autofree Track *plain = g_new(Track, 1);
  *plain = (Track){track->index, stops_in(range, TRACK_LEAST_STOPS)};
  track_scan(plain, program, TRUE);
  g_assert_cmpint(stops->n, ==, plain->stops.n);
  int n_chaotic = 0;
  for (int i = 0; i < stops->n; i++) {
    g_assert_cmpint(track->verdicts[i].behavior, ==, plain->verdicts[i].behavior);
    n_chaotic += track->verdicts[i].behavior == BEHAVIOR_CHAOTIC;
  }
  g_assert_true(n_chaotic > 0 && n_chaotic < stops->n);
}

static void test_drag(void) {
  g_autoptr(Scene) scene = scene_of("equations=x' = 1 - a x^2 + y; y' = b x; a = 1.3; b = 0.2");
  LiveTrack *tracks[N_TRACKS];
  int n_scans = 0;
  guint64 random = 1;
  for (int i = 0; i < N_TRACKS; i++)
    tracks[i] = live_track_new(scene_find(scene, keys[i]), count_scan, &n_scans);
  for (int move = 0; move < N_MOVES; move++) {
    const int moved = move % N_TRACKS;
    scene_set_number(scene, scene_find(scene, keys[moved]), (moved ? 0.2 : 1.3) + 0.005 * move);
    /* A sidebar that is built anew drops its tracks in the middle of their scans. */
    if (move % 5 == 3) {
      live_track_free(tracks[0]);
      tracks[0] = live_track_new(scene_find(scene, keys[0]), count_scan, &n_scans);
    }
    for (int i = 0; i < N_TRACKS; i++)
      live_track_follow(tracks[i], scene, range, move % 4 != 0);
    pass_time((guint)(500 * plain_random(&random) * plain_random(&random)));
  }
  for (int i = 0; i < N_TRACKS; i++) {
    while (live_track_state(tracks[i]) != TRACK_PATIENT)
      g_main_context_iteration(NULL, TRUE);
    assert_scanned(live_track_get(tracks[i]), scene);
    live_track_free(tracks[i]);
  }
  g_assert_cmpint(n_scans, >=, 2L * N_TRACKS);
}

TEST_TOPIC("live-tracks") {
  g_test_add_func("/live-tracks/drag", test_drag);
}
