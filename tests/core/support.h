/* What the core's tests share: scenes from text, histograms, and the plain loops that the engine is
 * held against. Those take only parsed numbers from a scene, and none of the core's mathematics. */
#pragma once

#include "../topics.h"
#include "render/points/points.h"
#include "scene/settings.h"

/* Work is divided by this where sanitizers make it slow. Bounds follow from the sample sizes. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
enum { SLOWDOWN = 4 };
#else
enum { SLOWDOWN = 1 };
#endif

#define FERN                                                                                       \
  "system=ifs|maps=0 0 0 0.16 0 0 0.01;0.85 0.04 -0.04 0.85 0 1.6 0.85;"                           \
  "0.2 -0.26 0.23 0.22 0 1.6 0.07;-0.15 0.28 0.26 0.24 0 0.44 0.07"
#define SPATIAL_IFS                                                                                \
  "system=ifs|turn=40|tilt=-25|maps=0.5 0 0.1 0 0.5 0 -0.1 0 0.5 0 0 1 1;"                         \
  "0.4 0.1 0 0 0.5 0.2 0 -0.2 0.4 1 0 0 2;0.5 0 0 0.1 0.3 -0.2 0.2 0 0.5 0 1 -0.5 1.5"
#define SPONGE "layout=cube|midpoints=true|multiplier=2/3"
/* It scatters points evenly on the unit sphere. */
#define SPHERE                                                                                     \
  "equations=u = 2 mod(997x + 631y + 389z, 1) - 1; v = 883x - 719y + 577z; x' = sqrt(1 - u^2) "    \
  "cos v; y' = sqrt(1 - u^2) sin v; z' = u"
#define HENON "code=EWM?MPMMWMMMM"
/* x' = a1 x - x^2, which is the logistic map for x / a1; y is the x before. */
#define LOGISTIC "code=EMMCMMMMWMMMM"

/* For `for (CpuLevel level = 0; use_level(level); level++)`, which ends on the best level. */
gboolean use_level(CpuLevel level);

/* From "key=value|key=value". The picture is 15x15 cells unless they say otherwise: with odd sides,
 * no cell boundary lies on a figure's axis. */
Scene *scene_of(const char *format, ...) G_GNUC_PRINTF(1, 2);
double number_of(const Scene *scene, const char *key);
Figure *figure_of(const Scene *scene);
Run *run_of(const Scene *scene, const RunOptions *options);

const BatchPlan *plan_of(const Run *run);
/* Those that span the palette. */
Range speeds_of(const Scene *scene, Figure *figure);
int n_threads_of(const Run *run);
Program *program_of(const Scene *scene);

/* Shows `span` around `center`. */
void look_at(Scene *scene, Point center, double span);

/* From 0 to 1. Not the core's generator. */
double plain_random(guint64 *state);

typedef struct {
  int width, height;
  guint64 *hits, *tints; /* by rows, top first */
  guint64 total;         /* of the hits */
} Histogram;

Histogram *histogram_new(int width, int height);
void histogram_free(Histogram *histogram);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Histogram, histogram_free)

Histogram *histogram_so_far(Run *run);
Histogram *histogram_of(const Scene *scene, const RunOptions *options);

/* Of a run that stops after 1, 4, 13, 40 points and so on. */
Histogram *histogram_with_pauses(const Scene *scene);

/* Adds `part`, whose first row is row `top`. */
void histogram_add(Histogram *histogram, const Histogram *part, int top);

/* By the pixel formula in the manual. */
void histogram_plot(Histogram *histogram, const View *view, Point point, guint64 tint);

/* The share of the hits that would have to move to make the distributions equal. */
double histogram_distance(const Histogram *a, const Histogram *b);

void assert_same_counts(const Histogram *a, const Histogram *b);

/* For points that forget their past within a few steps, as those of contracting maps do. */
void assert_same_distribution(const Histogram *a, const Histogram *b);
void assert_same_tints(const Histogram *a, const Histogram *b);

/* One step of the scene's map, with the C library's functions. */
typedef struct PlainMap PlainMap;

struct PlainMap {
  Point (*step)(const PlainMap *map, double x, double y);
  int degree;
  double k[42];
  int x_powers[21], y_powers[21];
  Point start;
};

PlainMap plain_map_of(const Scene *scene);

/* Holds the scene's picture, on the CPU levels from `first` up, against the plain loop's. */
void assert_map_matches_plain_loop(const Scene *scene, CpuLevel first);

/* One orbit of a chaos game with regular or custom corners, or of an IFS. */
typedef struct {
  int n_maps, corners;
  double maps[AFFINE_MAX_MAPS][3][4];
  double weights[AFFINE_MAX_MAPS], total_weight;
  gboolean forbidden[2][64]; /* offsets from the last and the second-last pick */
  gboolean after_repeat;
  double sideways[2], forward[2]; /* cosine and sine of a 3-D figure's turn and tilt */
  double at[3];
  int last, second_last;
  guint64 random;
} PlainGame;

/* Settled on the figure. */
PlainGame *plain_game_new(const Scene *scene);
gboolean plain_game_allows(const PlainGame *game, int last, int second_last, int pick);
void plain_game_apply(const PlainGame *game, int pick, double point[3]);
Point plain_game_step(PlainGame *game);

/* Tints are as the scene's `color-by` says, with `speeds` spanning 0 to 255. */
Histogram *plain_game_histogram(const Scene *scene, const View *view, Range speeds, int points);
