/* Prints the window's table of data/docs/performance.md, for a canvas of 1920x1080. */
#include "../window/user.h"

#include "jobs/live-track.h"
#include "ui/widgets/widgets.h"

#include <signal.h>
#include <stdio.h>

enum { CHANGES = 30, DRAG_SECONDS = 3, RUN_SECONDS = 10 };

static const struct {
  const char *name, *settings, *key;
  double value;
} cases[] = {{"triangle", "system=chaos-game", "multiplier", 0.5},
             {"quadratic", "code=AMTMNQQXUYGA", "a4", 0.1},
             {"de Jong", "system=de-jong|a=1.4|b=-2.3|c=2.4|d=-2.1", "a", 1.4},
             {"quintic", "code=HRMEHQUCQFDIMJIAHMGLQMTLMKPQNUSWJEYGAKPDEGV", "a0", 0.5},
             {"Lorenz", "system=formula", "rho", 28}};

/* What has reached the display. */
static struct {
  Scene *scene;
  LiveState state;
  int n_scenes;
  gboolean has_fresh_tracks;
} shown;

/* In milliseconds: the main thread's own work, and the time that passes meanwhile. */
typedef struct {
  double busy, passed;
} Clocks;

static Clocks woke, longest_turn;

static Clocks read_clocks(void) {
  struct timespec busy;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &busy);
  return (Clocks){(double)busy.tv_sec * 1e3 + (double)busy.tv_nsec / 1e6,
                  (double)g_get_monotonic_time() / 1e3};
}

static double milliseconds_since(gint64 began) {
  return (double)(g_get_monotonic_time() - began) / 1000;
}

static gint timed_poll(GPollFD *fds, guint n, gint timeout) {
  const Clocks now = read_clocks();
  longest_turn = (Clocks){MAX(longest_turn.busy, now.busy - woke.busy),
                          MAX(longest_turn.passed, now.passed - woke.passed)};
  const gint result = g_poll(fds, n, timeout);
  woke = read_clocks();
  return result;
}

#define SPONGE "layout=cube|midpoints=true|multiplier=2/3"

static void note_paint(void) {
  shown.state = frame()->state;
  if (shown.scene && scene_equal(shown.scene, frame()->scene))
    return;
  g_clear_pointer(&shown.scene, scene_free);
  shown.scene = scene_copy(frame()->scene);
  shown.n_scenes++;
}

static void open_large(const char *settings) {
  open_window(settings);
  gtk_widget_set_size_request(area(), 1920, 1080);
  WAIT_FOR(gtk_widget_get_width(area()) == 1920 && shows(""));
  g_signal_connect(gtk_widget_get_frame_clock(area()), "after-paint", note_paint, NULL);
  pass_time(2000);
}

static void nudge(gsize which) {
  static int count;
  g_autofree char *text = g_strdup_printf("%.7f", cases[which].value + ++count % 500 * 1e-6);
  document_set(document(), cases[which].key, text, cases);
}

static int compare(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void print_spread(double *times) {
  qsort(times, CHANGES, sizeof(double), compare);
  printf(" %.0f (%.0f) |", times[CHANGES / 2], times[CHANGES - 1]);
}

static void print_first_pictures(gsize which) {
  double times[CHANGES];
  for (int i = 0; i < CHANGES; i++) {
    pass_time(230 + 7 * i);
    const int before = shown.n_scenes;
    const gint64 began = g_get_monotonic_time();
    nudge(which);
    while (shown.n_scenes == before)
      g_main_context_iteration(NULL, TRUE);
    times[i] = milliseconds_since(began);
  }
  print_spread(times);
}

static gboolean move_slider(gpointer which) {
  nudge(GPOINTER_TO_SIZE(which));
  return G_SOURCE_CONTINUE;
}

/* NOLINTNEXTLINE(misc-no-recursion): widgets are a tree */
static gboolean has_stale_track(GtkWidget *widget) {
  /* A hidden track is not scanned. */
  if (!gtk_widget_get_mapped(widget))
    return FALSE;
  const LiveTrack *track = widget_state(widget, LiveTrack);
  gboolean is_stale = track && live_track_state(track) == TRACK_STALE;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    is_stale |= has_stale_track(child);
  return is_stale;
}

static void note_tracks(void) {
  shown.has_fresh_tracks = !has_stale_track(GTK_WIDGET(window));
}

/* From the last change of a short drag, which is the worst case. */
static void print_fresh_tracks(gsize which) {
  GdkFrameClock *clock = gtk_widget_get_frame_clock(area());
  const gulong handler = g_signal_connect(clock, "after-paint", note_tracks, NULL);
  double times[CHANGES];
  for (int i = 0; i < CHANGES; i++) {
    pass_time(230);
    nudge(which);
    pass_time(5 + 3 * i);
    const gint64 began = g_get_monotonic_time();
    nudge(which);
    shown.has_fresh_tracks = FALSE;
    while (!shown.has_fresh_tracks)
      g_main_context_iteration(NULL, TRUE);
    times[i] = milliseconds_since(began);
  }
  g_signal_handler_disconnect(clock, handler);
  if (scene_has(scene(), TRAIT_DIAGRAMS))
    print_spread(times);
  else
    printf(" |");
}

static void print_drag(gsize which) {
  const int before = shown.n_scenes;
  const guint mover = g_timeout_add(16, move_slider, GSIZE_TO_POINTER(which));
  pass_time(DRAG_SECONDS * 1000);
  g_source_remove(mover);
  printf(" %.0f |", (double)(shown.n_scenes - before) / DRAG_SECONDS);
}

static void play_until(LiveState state) {
  g_action_group_activate_action(G_ACTION_GROUP(window), "play", NULL);
  while (shown.state != state)
    g_main_context_iteration(NULL, TRUE);
}

static void print_pauses(void) {
  double times[CHANGES];
  for (int i = 0; i < CHANGES; i++) {
    pass_time(100);
    const gint64 began = g_get_monotonic_time();
    play_until(LIVE_PAUSED);
    times[i] = milliseconds_since(began);
    pass_time(100);
    play_until(LIVE_RUNNING);
  }
  print_spread(times);
}

static void print_long_run(gsize which) {
  nudge(which);
  pass_time(RUN_SECONDS * 1000);
  const guint64 points = frame()->position;
  play_until(LIVE_PAUSED);
  pass_time(2500);
  g_assert_true(source_save_scene(frame()->scene, "a.stipple", NULL));
  const gint64 began = g_get_monotonic_time();
  /* The nudges may have ended on a cycle, of which it takes note. */
  shell("stipple render a.stipple --iterations %" G_GUINT64_FORMAT " -o a.png 2>notes", points);
  printf(" %.0f%% |", milliseconds_since(began) / 1000 / RUN_SECONDS * 100);
}

static void print_case(gsize which) {
  g_autofree char *settings = g_strconcat(cases[which].settings, "|iterations=endless", NULL);
  open_large(settings);
  printf("| %s |", cases[which].name);
  woke = read_clocks();
  longest_turn = (Clocks){0};
  print_first_pictures(which);
  print_fresh_tracks(which);
  print_drag(which);
  print_pauses();
  printf(" %.0f (%.0f) |", longest_turn.busy, longest_turn.passed);
  print_long_run(which);
  printf("\n");
  close_last_window();
}

static void print_latencies(void) {
  g_main_context_set_poll_func(NULL, timed_poll);
  printf("| | first picture, ms: median (worst) | fresh tracks, ms | pictures/s in a drag | Pause, "
         "ms | longest turn "
         "of the main loop, ms: busy (passed) | of the command line's rate |\n");
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    print_case(i);
}

static gboolean move_camera(gpointer key) {
  static int count;
  g_autofree char *text = g_strdup_printf("%d", ++count % 360);
  document_set(document(), key, text, key);
  return G_SOURCE_CONTINUE;
}

static void print_turning(void) {
  static const char *const turned[][3] = {
      {"pyramid", "layout=tetrahedron", "turn"},
      {"sponge, colored by depth", SPONGE "|color-by=depth|fade=0.5", "turn"},
      {"sponge, solid", SPONGE "|shading=solid", "turn"},
      {"Lorenz", "system=formula", "turn"},
      {"Lorenz in 50,000 steps", "system=formula|iterations=50000", "turn"},
      {"Lorenz in 50,000 steps, solid", "system=formula|iterations=50000|shading=solid", "turn"},
      {"quadratic map", "code=IOHGWFIHJPSGWTOJBXWJKPBLKFRUKKQ", "turn"},
      {"quadratic map, solid", "code=IOHGWFIHJPSGWTOJBXWJKPBLKFRUKKQ|shading=solid", "turn"},
      {"the light on the sponge", SPONGE "|shading=solid", "light-angle"},
  };
  printf("| turned at 1920x1080 | pictures/s |\n");
  for (gsize i = 0; i < G_N_ELEMENTS(turned); i++) {
    open_large(turned[i][1]);
    const int before = shown.n_scenes;
    const guint mover = g_timeout_add(16, move_camera, (gpointer)turned[i][2]);
    pass_time(DRAG_SECONDS * 1000);
    g_source_remove(mover);
    printf("| %s | %.0f |\n", turned[i][0], (double)(shown.n_scenes - before) / DRAG_SECONDS);
    close_last_window();
  }
}

static void print_loops(void) {
  static const char *const loops[][3] = {{"de Jong, Drift", "system=de-jong", "drift"},
                                         {"Lorenz, Drift", "system=formula", "drift"},
                                         {"Lorenz, Turn", "system=formula", "turn"},
                                         {"solid sponge, Turn", SPONGE "|shading=solid", "turn"},
                                         {"triangle, Dive", "corners=3", "dive"},
                                         {"triangle, Grow", "corners=3", "grow"}};
  printf("| played at 1920x1080 | first picture, ms | pictures/s | their width |\n");
  for (gsize i = 0; i < G_N_ELEMENTS(loops); i++) {
    open_large(loops[i][1]);
    const Screening *screening = timeline_screening(parts()->timeline);
    const gint64 began = g_get_monotonic_time();
    g_action_group_activate_action(G_ACTION_GROUP(window), "animate",
                                   g_variant_new_string(loops[i][2]));
    WAIT_FOR(screening_pictures(screening) > 0);
    const double first = milliseconds_since(began);
    pass_time(1000);
    const guint before = screening_pictures(screening);
    pass_time(DRAG_SECONDS * 1000);
    printf("| %s | %.0f | %.1f | %d |\n", loops[i][0], first,
           (double)(screening_pictures(screening) - before) / DRAG_SECONDS,
           cairo_image_surface_get_width(screening_surface(screening)));
    close_last_window();
  }
}

/* `keys` are pressed once the canvas has its size. */
static void print_peak(const char *name, const char *arguments, const char *keys, int seconds) {
  g_autoptr(GSubprocess) stipple = start_stipple(arguments);
  shell("xdotool search --sync --all --onlyvisible --pid %s --name . windowsize 2275 1161",
        g_subprocess_get_identifier(stipple));
  pass_time(RUN_SECONDS * 1000);
  shell("xdotool sleep 0 %s", keys);
  pass_time(seconds * 1000);
  g_autofree char *peak = shell_output("awk '/VmHWM/ { print $2 }' /proc/%s/status",
                                       g_subprocess_get_identifier(stipple));
  printf("| %s | %.0f |\n", name, g_ascii_strtod(peak, NULL) * 1024 / 1e6);
  g_subprocess_send_signal(stipple, SIGTERM);
  g_subprocess_wait(stipple, NULL, NULL);
  shell("rm -rf ~/.local/state/stipple");
}

#define ENDLESS "--system de-jong --iterations endless"

static void print_memory(void) {
  shell("stipple animate --system de-jong --motion drift -o loop.stipple");
  printf("| the window | peak, MB |\n");
  print_peak("an endless run", ENDLESS, "", 0);
  print_peak("the same, colored by speed", ENDLESS " --set color-by=speed", "", 0);
  print_peak("an endless run, begun again", ENDLESS, "key ctrl+r", RUN_SECONDS);
  print_peak("a loop", "loop.stipple", "", RUN_SECONDS);
  print_peak("the slideshow, on the whole screen", "--system de-jong", "key F5", 5 * RUN_SECONDS);
}

int main(int argc, char **argv) {
  user_init(&argc, &argv);
  add_test("/latencies/window", print_latencies);
  add_test("/latencies/turning", print_turning);
  add_test("/latencies/loops", print_loops);
  add_test("/latencies/memory", print_memory);
  return g_test_run();
}
