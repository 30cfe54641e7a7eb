#include "editing/gradient.h"

#include "base/number.h"
#include "scene/palette.h"

static const double position_resolution = 1e-4;

static double even_position(int stop, int n) {
  return n > 1 ? (double)stop / (n - 1) : 1;
}

/* Returns how many there are. */
static int read_stops(const Scene *scene, ColorStop stops[PALETTE_MAX_COLORS]) {
  int n = 0, n_positions = 0;
  const double *colors = value_list(&scene->values[SCENE_COLORS], &n);
  const double *positions = value_list(&scene->values[SCENE_COLOR_POSITIONS], &n_positions);
  for (int i = 0; i < n; i++)
    stops[i] =
        (ColorStop){n_positions == n ? positions[i] : even_position(i, n), (guint32)colors[i]};
  return n;
}

static void write_stops(const ColorStop *stops, int n, Scene *scene) {
  double colors[PALETTE_MAX_COLORS] = {0}, positions[PALETTE_MAX_COLORS] = {0};
  gboolean is_even = TRUE;
  for (int i = 0; i < n; i++) {
    colors[i] = stops[i].color;
    positions[i] = number_round(stops[i].position, position_resolution);
    is_even &= fabs(positions[i] - even_position(i, n)) < position_resolution;
  }
  value_set_list(scene_edit(scene, SCENE_COLORS), colors, n);
  value_set_list(scene_edit(scene, SCENE_COLOR_POSITIONS), positions, is_even ? 0 : n);
  value_set_text(scene_edit(scene, SCENE_PALETTE), PALETTE_CUSTOM);
}

static guint32 color_at(const Gradient *gradient, double position) {
  double colors[MOST_COLOR_STOPS], positions[MOST_COLOR_STOPS], rgba[4];
  for (int i = 0; i < gradient->n; i++) {
    colors[i] = gradient->stops[i].color;
    positions[i] = gradient->stops[i].position;
  }
  palette_sample(colors, gradient->n, gradient->blend,
                 palette_even_out(positions, gradient->n, position), rgba);
  return color_pack(rgba);
}

static int insert(Gradient *gradient, ColorStop stop) {
  int place = gradient->n++;
  for (; place > 0 && gradient->stops[place - 1].position > stop.position; place--)
    gradient->stops[place] = gradient->stops[place - 1];
  gradient->stops[place] = stop;
  return place;
}

/* In levels of the channel that differs most. */
static int difference(guint32 first, guint32 second) {
  int most = 0;
  for (int shift = 0; shift < 32; shift += 8)
    most = MAX(most, abs((guint8)(first >> shift) - (guint8)(second >> shift)));
  return most;
}

/* Between its ends, the color that is missed most is added, until none is. */
static Gradient simplify(const ColorStop *stops, int n, Blending blend) {
  enum { UNSEEN_DIFFERENCE = 3 };
  Gradient gradient = {{stops[0], stops[n - 1]}, 2, blend};
  while (gradient.n < MOST_COLOR_STOPS) {
    int worst = -1, most = UNSEEN_DIFFERENCE;
    for (int i = 1; i < n - 1; i++) {
      const int missed = difference(stops[i].color, color_at(&gradient, stops[i].position));
      worst = missed > most ? i : worst;
      most = MAX(most, missed);
    }
    if (worst < 0)
      break;
    insert(&gradient, stops[worst]);
  }
  return gradient;
}

Gradient gradient_of(const Scene *scene) {
  ColorStop stops[PALETTE_MAX_COLORS];
  Gradient gradient = {.n = read_stops(scene, stops), .blend = scene_blend(scene)};
  if (gradient.n > MOST_COLOR_STOPS)
    return simplify(stops, gradient.n, gradient.blend);
  memcpy(gradient.stops, stops, gradient.n * sizeof *stops);
  return gradient;
}

void gradient_store(const Gradient *gradient, Scene *scene) {
  write_stops(gradient->stops, gradient->n, scene);
}

int gradient_add(Gradient *gradient, double position) {
  return insert(gradient, (ColorStop){CLAMP(position, 0, 1), color_at(gradient, position)});
}

void gradient_remove(Gradient *gradient, int stop) {
  gradient->n--;
  memmove(&gradient->stops[stop], &gradient->stops[stop + 1],
          (gradient->n - stop) * sizeof(ColorStop));
}

int gradient_move(Gradient *gradient, int stop, double position) {
  ColorStop *stops = gradient->stops;
  const ColorStop moved = {CLAMP(position, 0, 1), stops[stop].color};
  /* It passes a neighbor only by going beyond it, so that two can share a place. */
  for (; stop > 0 && stops[stop - 1].position > moved.position; stop--)
    stops[stop] = stops[stop - 1];
  for (; stop + 1 < gradient->n && stops[stop + 1].position < moved.position; stop++)
    stops[stop] = stops[stop + 1];
  stops[stop] = moved;
  return stop;
}

double gradient_gap_beside(const Gradient *gradient, int stop) {
  const double own = gradient->stops[stop].position;
  const double before = stop > 0 ? gradient->stops[stop - 1].position : 0;
  const double after = stop + 1 < gradient->n ? gradient->stops[stop + 1].position : 1;
  return (own + (own - before > after - own + position_resolution ? before : after)) / 2;
}

void reverse_palette(Scene *scene) {
  ColorStop stops[PALETTE_MAX_COLORS], reversed[PALETTE_MAX_COLORS];
  const int n = read_stops(scene, stops);
  for (int i = 0; i < n; i++)
    reversed[n - 1 - i] = (ColorStop){1 - stops[i].position, stops[i].color};
  write_stops(reversed, n, scene);
}
