/* Prints the tables of data/docs/performance.md for the command line. Nothing here can fail for
 * being slow. */
#include "../files/support.h"
#include "plain.h"

#include "base/parallel.h"
#include "motion/loops.h"
#include "motion/studio.h"
#include "motion/vary.h"
#include "scene/presets.h"
#include "search/search.h"
#include "systems/automaton.h"

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>

enum { REPEATS = 3 };

#define DE_JONG "--system de-jong --set a=1.4 --set b=-2.3 --set c=2.4 --set d=-2.1"

static const struct {
  const char *name, *arguments;
} figures[] = {[PLAIN_TRIANGLE] = {"Sierpinski triangle", "--system chaos-game"},
               [PLAIN_QUADRATIC] = {"quadratic `AMTMNQQXUYGA`", "AMTMNQQXUYGA"},
               [PLAIN_DE_JONG] = {"de Jong", DE_JONG}};

static double seconds_since(gint64 began) {
  return (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
}

static double best_seconds(const char *command) {
  double best = INFINITY;
  for (int i = 0; i < REPEATS; i++) {
    const gint64 began = g_get_monotonic_time();
    shell("%s", command);
    best = fmin(best, seconds_since(began));
  }
  return best;
}

static double best_rate(double (*measure)(PlainFigure, int), PlainFigure figure, int side) {
  double best = 0;
  for (int i = 0; i < REPEATS; i++)
    best = fmax(best, measure(figure, side));
  return best;
}

/* The whole process, from its start to a written PNG file. */
static double timed_rate(CpuLevel level, const char *arguments, int side, double points) {
  g_autofree char *command = g_strdup_printf("STIPPLE_CPU=%s stipple render %s --size %dx%d --set "
                                             "supersample=1 --iterations %.0f -o a.png",
                                             cpu_level_name(level), arguments, side, side, points);
  return points / best_seconds(command);
}

static double stipple_rate(CpuLevel level, const char *arguments, int side) {
  return timed_rate(level, arguments, side, level == CPU_BASELINE ? 1e9 : side > 1024 ? 1e10 : 5e9);
}

static void print_figures(int side, CpuLevel first) {
  printf("\n| %dx%d, M points/s | plain loop | counting alone |", side, side);
  for (int level = cpu_best_level(); level >= (int)first; level--)
    printf(" Stipple, %s |", cpu_level_name(level));
  for (PlainFigure figure = 0; figure < G_N_ELEMENTS(figures); figure++) {
    const double plain = best_rate(plain_rate, figure, side);
    printf("\n| %s | %.0f | %.0f |", figures[figure].name, plain / 1e6,
           best_rate(counting_rate, figure, side) / 1e6);
    for (int level = cpu_best_level(); level >= (int)first; level--) {
      const double rate = stipple_rate(level, figures[figure].arguments, side);
      printf(" %.0f (%.1f×) |", rate / 1e6, rate / plain);
    }
  }
  printf("\n");
}

/* Turn about with another build, so that a change in the machine's load hits both. */
static void print_exports(void) {
  static const char *const cases[][2] = {
      {"1920x1080", "--size 1920x1080"},
      {"1920x1080, colored by speed", "--size 1920x1080 --set color-by=speed"},
      {"A2", "--size 7016x4961"},
      {"A2, colored by speed", "--size 7016x4961 --set color-by=speed"}};
  const double points = 4e9;
  const char *const programs[] = {"stipple", g_getenv("STIPPLE_TO_COMPARE")};
  printf("\n| de Jong, M points/s | this build | STIPPLE_TO_COMPARE | ratio |\n");
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    double best[] = {INFINITY, INFINITY};
    for (int turn = 0; turn < 2 * REPEATS; turn += programs[1] ? 1 : 2) {
      const gint64 began = g_get_monotonic_time();
      shell("'%s' render " DE_JONG " %s --iterations %.0f -o a.png", programs[turn % 2],
            cases[i][1], points);
      best[turn % 2] = fmin(best[turn % 2], seconds_since(began));
    }
    printf("| %s | %.0f |", cases[i][0], points / best[0] / 1e6);
    if (programs[1])
      printf(" %.0f | %.2f |", points / best[1] / 1e6, best[1] / best[0]);
    printf("\n");
  }
}

static void print_kinds(void) {
  static const char *const kinds[][2] = {
      {"triangle", ""},
      {"triangle on one thread", "--threads 1"},
      {"triangle, colored by corner", "--set color-by=corner"},
      {"square, rule 2", "--set corners=4 --set rule=2"},
      {"pentagon, rule 6", "--set corners=5 --set rule=6"},
      {"triangle, zoomed 2^30 times",
       "--set span=1.8e-9 --set center-x=0.2886751345948129 --set center-y=0.5"},
      {"square, rule 2, zoomed 2^30 times",
       "--set corners=4 --set rule=2 --set span=1.8e-9 --set center-x=1/3 --set center-y=2/3"},
  };
  printf("\n| 1024x1024 | M points/s | of the triangle's rate |\n");
  double triangle = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
    const double rate = stipple_rate(cpu_best_level(), kinds[i][1], 1024);
    triangle = i == 0 ? rate : triangle;
    printf("| %s | %.0f | %.2f |\n", kinds[i][0], rate / 1e6, rate / triangle);
  }
}

static void print_formulas(void) {
  static const char *const typed[] = {
      [PLAIN_QUADRATIC] = "--system formula --set code=AMTMNQQXUYGA",
      [PLAIN_DE_JONG] = "--set \"equations=x' = sin(ay) - cos(bx); y' = sin(cx) - cos(dy); "
                        "a = 1.4; b = -2.3; c = 2.4; d = -2.1\""};
  printf("\n| typed, 1024x1024 | M points/s | against |\n");
  for (int level = cpu_best_level(); level >= MIN(CPU_AVX2, (int)cpu_best_level()); level--) {
    for (PlainFigure figure = PLAIN_QUADRATIC; figure <= PLAIN_DE_JONG; figure++) {
      const double rate = stipple_rate(level, typed[figure], 1024);
      printf("| %s, %s | %.0f | %.0f%% of the built-in one |\n", figures[figure].name,
             cpu_level_name(level), rate / 1e6,
             100 * rate / stipple_rate(level, figures[figure].arguments, 1024));
    }
    double plain = 0;
    for (int i = 0; i < REPEATS; i++)
      plain = fmax(plain, plain_lorenz_rate(1024));
    const double rate = timed_rate(level, "--system formula", 1024, 1e9);
    printf("| Lorenz, %s | %.0f | %.1f× the plain loop's %.0f |\n", cpu_level_name(level),
           rate / 1e6, rate / plain, plain / 1e6);
  }
}

static void print_space(void) {
  static const char *const spatial[][2] = {
      {"pyramid", "--set layout=tetrahedron"},
      {"sponge", "--set layout=cube --set midpoints=true --set multiplier=2/3"},
      {"quadratic map", "IOHGWFIHJPSGWTOJBXWJKPBLKFRUKKQ"},
      {"Lorenz", "--system formula"}};
  static const char *const ways[] = {"--set turn=0 --set tilt=0", "--set turn=35 --set tilt=20",
                                     "--set turn=35 --set tilt=20 --set perspective=0.5",
                                     "--set turn=35 --set tilt=20 --set color-by=depth",
                                     "--set turn=35 --set tilt=20 --set shading=solid"};
  printf("\n| 1024x1024 | unturned, M points/s | turned | with perspective | by depth | solid |");
  for (gsize i = 0; i < G_N_ELEMENTS(spatial); i++) {
    double unturned = 0;
    for (gsize way = 0; way < G_N_ELEMENTS(ways); way++) {
      g_autofree char *arguments = g_strjoin(" ", spatial[i][1], ways[way], NULL);
      const double rate = timed_rate(cpu_best_level(), arguments, 1024, 1e9);
      unturned = way == 0 ? rate : unturned;
      if (way == 0)
        printf("\n| %s | %.0f |", spatial[i][0], rate / 1e6);
      else
        printf(" %.0f%% |", 100 * rate / unturned);
    }
  }
  printf("\n");
}

static gboolean is_installed(const char *name) {
  g_autofree char *path = g_find_program_in_path(name);
  if (!path)
    printf("| `%s` | not installed |\n", name);
  return path != NULL;
}

static void print_others(void) {
  printf("\n| 1024x1024 | M points/s |\n");
  write_text("triangle.flam3",
             "<flame size='1024 1024' center='0 0.25' scale='530' supersample='1' filter='0' "
             "quality='100' estimator_radius='0' palette='10'>"
             "<xform weight='1' linear='1' coefs='0.5 0 0 0.5 0 0.5'/>"
             "<xform weight='1' linear='1' coefs='0.5 0 0 0.5 0.433 -0.25'/>"
             "<xform weight='1' linear='1' coefs='0.5 0 0 0.5 -0.433 -0.25'/></flame>");
  if (is_installed("flam3-render"))
    printf("| `flam3-render`, triangle | %.0f |\n",
           100 * 0x1p20 / 1e6 / best_seconds("in=triangle.flam3 out=a.png verbose=0 flam3-render"));
  if (!is_installed("fyre"))
    return;
  /* Fyre stops at a quality and not at a count, so this is the rate that it reports. */
  g_autofree char *rate = shell_output(
      "fyre -o a.png -s 1024 -q 30 -p 'a=1.4\nb=-2.3\nc=2.4\nd=-2.1' 2>&1 | tr '\\r' '\\n' |"
      "sed -n 's|.* \\([0-9.e+]*\\)/sec.*|\\1|p' | tail -n 1");
  printf("| `fyre -o`, de Jong | %.0f |\n", g_ascii_strtod(rate, NULL) / 1e6);
}

static void print_automaton(void) {
  g_autoptr(Scene) scene = scene_new(&system_automaton);
  scene_set_all(scene, "rule=30|columns=16384|rows=16384");
  const gint64 began = g_get_monotonic_time();
  g_autoptr(Run) run = run_new(scene, NULL, NULL);
  run_finish(run);
  printf("\nAutomaton of 16,384 by 16,384 cells: %.3f s\n", seconds_since(began));
}

static void print_searches(void) {
  enum { SURPRISES = 20 };
  double sum = 0, slowest = 0;
  int n = 0;
  Random random = random_stream(1, RANDOM_SEARCH, 0);
  for (const System *const *system = systems; *system; system++) {
    g_autoptr(Scene) base = scene_new(*system);
    for (int i = 0; i < SURPRISES; i++, n++) {
      const gint64 began = g_get_monotonic_time();
      scene_free(search_surprise(base, &random, NULL));
      sum += seconds_since(began);
      slowest = fmax(slowest, seconds_since(began));
    }
  }
  printf("Surprise, %d of each system: %.3f s on average, at most %.3f s\n", SURPRISES, sum / n,
         slowest);
  printf("One quadratic find of `search`: %.3f s\n",
         best_seconds("rm -rf found; stipple search --system quadratic --count 40 -o found") / 40);
}

static void print_chaos_maps(void) {
  static const char *const planes[][2] = {
      {"all of a0 and a1", ""},
      {"a part that is all chaos",
       "--set across-from=-0.2 --set across-to=-0.1 --set up-from=-0.85 --set up-to=-0.8"}};
  const double points = best_seconds("stipple render --system quadratic --size 512x512 --set "
                                     "supersample=1 --iterations 2G -o a.png");
  printf("\n| chaos map of the quadratic map, 512x512 | seconds | of 2 billion points |\n");
  for (gsize i = 0; i < G_N_ELEMENTS(planes); i++) {
    g_autofree char *command = g_strdup_printf(
        "stipple render --system quadratic --set draw=chaos-map %s --size 512x512 -o a.png",
        planes[i][1]);
    const double seconds = best_seconds(command);
    printf("| %s | %.2f | %.2f |\n", planes[i][0], seconds, seconds / points);
  }
}

static double peak_megabytes(const char *arguments) {
  g_autofree char *command = g_strconcat("exec stipple ", arguments, NULL);
  const char *argv[] = {"sh", "-c", command, NULL};
  GPid pid = 0;
  struct rusage usage;
  g_assert_true(g_spawn_async(NULL, (char **)argv, NULL,
                              G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL, &pid,
                              NULL));
  wait4(pid, NULL, 0, &usage);
  return (double)usage.ru_maxrss * 1024 / 1e6;
}

static void print_memory(void) {
  static const char *const cases[] = {"--iterations 200M", "--iterations 10G", "--threads 64",
                                      "--threads 64 --set color-by=speed"};
  printf("\n| de Jong with the defaults | peak, MB |\n");
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *arguments = g_strdup_printf("render " DE_JONG " %s -o a.png", cases[i]);
    printf("| `%s` | %.0f |\n", cases[i], peak_megabytes(arguments));
  }
  for (int frames = 30; frames <= 480; frames *= 4) {
    g_autofree char *arguments = g_strdup_printf(
        "animate " DE_JONG " --motion drift --iterations 5M --seconds %d -o %%d.png", frames / 30);
    printf("| `animate`, %d frames of 5 million points | %.0f |\n", frames,
           peak_megabytes(arguments));
  }
}

/* From the scene to its pixels. */
static double still_seconds(const Scene *scene) {
  const gint64 began = g_get_monotonic_time();
  g_autoptr(Picture) picture = picture_render(scene, NULL);
  cairo_surface_destroy(picture_paint(picture, NULL));
  return seconds_since(began);
}

/* The frames' time has all the planning in it. Each fourth is followed by the still of its scene.
 */
static double frames_over_stills(const Scene *scene, const Animation *animation,
                                 const char *range) {
  enum { EVERY = 4 };
  const gint64 began = g_get_monotonic_time();
  g_autoptr(Animation) keyframes = loop_unfold(animation, scene, NULL, NULL);
  g_assert_true(!range || animation_vary(keyframes, (const char *const[]){range, NULL}, NULL));
  g_autoptr(Film) film = film_new(keyframes, FALSE, NULL, NULL);
  g_autoptr(Studio) studio = studio_new(film, 0, NULL);
  double stills = 0;
  for (int frame = 0; frame < animation_n_frames(animation); frame++) {
    g_autoptr(Picture) picture = studio_frame(studio, frame, NULL);
    cairo_surface_destroy(picture_paint(picture, NULL));
    stills += frame % EVERY == 1 ? still_seconds(picture->scene) : 0;
  }
  return (seconds_since(began) - stills) / (EVERY * stills);
}

static void print_frames(void) {
  static const struct {
    const char *name, *preset, *range;
    Motion motion;
    double blur;
  } cases[] = {{"de Jong, Drift", "de-jong", .motion = MOTION_DRIFT},
               {"the same with motion blur", "de-jong", .motion = MOTION_DRIFT, .blur = 0.5},
               {"de Jong, across a window", "de-jong", "a=1.4:1.45"},
               {"solid sponge, Turn", "menger", .motion = MOTION_TURN},
               {"triangle, Dive", "sierpinski", .motion = MOTION_DIVE},
               {"triangle, Grow", "sierpinski", .motion = MOTION_GROW}};
  printf("\n| 60 frames of 1920x1080 | of as many stills |\n");
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = preset_scene(preset_find(cases[i].preset, NULL));
    g_autoptr(Animation) animation = animation_new();
    scene_set_all(scene, "size=1920x1080|iterations=200M");
    animation_insert(animation, scene, 0);
    animation_set(animation, ANIMATION_SECONDS, 2);
    animation_set(animation, ANIMATION_MOTION, cases[i].motion);
    animation_set(animation, ANIMATION_BLUR, cases[i].blur);
    printf("| %s | %.2f |\n", cases[i].name, frames_over_stills(scene, animation, cases[i].range));
  }
}

static void print_small(void) {
  printf("%d threads\n", parallel_threads());
  print_figures(1024, CPU_BASELINE);
}

static void print_large(void) {
  print_figures(4096, cpu_best_level());
}

int main(int argc, char **argv) {
  support_init(&argc, &argv);
  /* First, since a child's peak is never below what its parent held. */
  add_test("/rates/memory", print_memory);
  add_test("/rates/exports", print_exports);
  add_test("/rates/small", print_small);
  add_test("/rates/large", print_large);
  add_test("/rates/kinds", print_kinds);
  add_test("/rates/formulas", print_formulas);
  add_test("/rates/space", print_space);
  add_test("/rates/frames", print_frames);
  add_test("/rates/others", print_others);
  add_test("/rates/automaton", print_automaton);
  add_test("/rates/chaos-maps", print_chaos_maps);
  add_test("/rates/searches", print_searches);
  return g_test_run();
}
