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

void palette_set_n_stops(Document *document, int n) {
  double stops[MOST_STOPS];
  g_return_if_fail(n >= 1 && n <= MOST_STOPS);
  palette_read_stops(document_scene(document), n, stops);
  write_stops(document, stops, n);
}

void palette_set_stop(Document *document, int stop, guint32 color) {
  const int n = palette_n_stops(document_scene(document));
  double stops[MOST_STOPS];
  palette_read_stops(document_scene(document), n, stops);
  stops[stop] = color;
  write_stops(document, stops, n);
}
