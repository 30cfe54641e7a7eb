#include "editing/palette-stops.h"

#include "scene/palette.h"

void palette_read_stops(const Scene *scene, int n, double *stops) {
  int length = 0;
  const double *colors = value_list(&scene->values[SCENE_COLORS], &length);
  for (int i = 0; i < n; i++) {
    double rgba[4];
    palette_sample(colors, length, n > 1 ? (double)i / (n - 1) : 1, rgba);
    stops[i] = color_pack(rgba);
  }
}

int palette_n_stops(const Scene *scene) {
  int length = 0;
  value_list(&scene->values[SCENE_COLORS], &length);
  return MIN(length, MOST_STOPS);
}

static void write_stops(Document *document, const double *stops, int n) {
  g_auto(Value) colors = {0};
  value_set_list(&colors, stops, n);
  g_autofree char *text = param_format(&scene_common_params[SCENE_COLORS], &colors);
  document_set(document, "colors", text, NULL);
}

static guint32 midway(double first, double second) {
  double rgba[4];
  palette_sample((const double[]){first, second}, 2, 0.5, rgba);
  return color_pack(rgba);
}

static double difference(double first, double second) {
  double a[4], b[4], sum = 0;
  color_unpack((guint32)first, a);
  color_unpack((guint32)second, b);
  for (int i = 0; i < 4; i++)
    sum += fabs(a[i] - b[i]);
  return sum;
}

void palette_add_stop(Document *document) {
  const int n = palette_n_stops(document_scene(document));
  double stops[MOST_STOPS];
  g_return_if_fail(n < MOST_STOPS);
  palette_read_stops(document_scene(document), n, stops);
  int place = 1;
  for (int i = 2; i < n; i++)
    if (difference(stops[i - 1], stops[i]) > difference(stops[place - 1], stops[place]))
      place = i;
  const guint32 added = midway(stops[place - 1], stops[MIN(place, n - 1)]);
  memmove(&stops[place + 1], &stops[place], (n - place) * sizeof(double));
  stops[place] = added;
  write_stops(document, stops, n + 1);
}

void palette_remove_stop(Document *document) {
  const int n = palette_n_stops(document_scene(document));
  double stops[MOST_STOPS], least = INFINITY;
  g_return_if_fail(n > 1);
  palette_read_stops(document_scene(document), n, stops);
  int place = 0;
  for (int i = 1; i < n - 1; i++) {
    const double loss = difference(stops[i], midway(stops[i - 1], stops[i + 1]));
    place = loss < least ? i : place;
    least = fmin(least, loss);
  }
  memmove(&stops[place], &stops[place + 1], (n - place - 1) * sizeof(double));
  write_stops(document, stops, n - 1);
}

void palette_set_stop(Document *document, int stop, guint32 color) {
  const int n = palette_n_stops(document_scene(document));
  double stops[MOST_STOPS];
  palette_read_stops(document_scene(document), n, stops);
  stops[stop] = color;
  write_stops(document, stops, n);
}
