#include "render/samples.h"

#include "render/renderer.h"
#include "scene/page.h"

enum { MOST_PIXELS = 1000000, FEW_POINTS = 2000000 };

static const double most_seconds = 0.25, usual_rate = 4e8;

static double area_of(const Scene *scene) {
  return (double)scene_width(scene) * scene_height(scene);
}

/* It has the page's grain: as many points for each pixel, or if they are few, the same ones. */
static Scene *shrunk(const Scene *page, double factor) {
  const Page small = {.width = (int)ceil(scene_width(page) * factor),
                      .height = (int)ceil(scene_height(page) * factor),
                      .margin = scene_number(page, SCENE_MARGIN),
                      .quality = scene_iterations(page) <= FEW_POINTS ? QUALITY_SAME_POINTS
                                                                      : QUALITY_LIKE_CANVAS,
                      .fitting = FITTING_SAME_VIEW};
  return scene_on_page(page, &small, NULL);
}

static gboolean is_quick(const Scene *scene) {
  const Renderer *renderer = renderer_of(scene);
  return !renderer->seconds ||
         renderer->seconds(scene, &(Budget){.bands = 1}, usual_rate) <= most_seconds;
}

/* Past some thousand points for each pixel there is no more grain to lose. */
static void limit_points(Scene *scene) {
  enum { MOST_PER_PIXEL = 3000 };
  const double most = MAX(MOST_PER_PIXEL * area_of(scene), FEW_POINTS);
  scene_set_number(scene, SCENE_ITERATIONS, fmin((double)scene_iterations(scene), most));
}

gboolean samples_take(Samples *samples, const Scene *page, GError **error) {
  enum { LEAST_PIXELS = 10000 };
  double factor = fmin(1, sqrt(MOST_PIXELS / area_of(page)));
  g_autoptr(Scene) large = NULL;
  do {
    g_clear_pointer(&large, scene_free);
    large = shrunk(page, factor);
    limit_points(large);
    factor *= 0.85;
  } while (!is_quick(large) && area_of(large) > LEAST_PIXELS);
  g_autoptr(Scene) small = shrunk(large, 0.5);
  *samples = (Samples){.page = page, .large = picture_render(large, error)};
  samples->small = samples->large ? picture_render(small, error) : NULL;
  return samples->small != NULL;
}

void samples_clear(Samples *samples) {
  g_clear_pointer(&samples->small, picture_unref);
  g_clear_pointer(&samples->large, picture_unref);
}

double samples_extrapolate(const Samples *samples, double small, double large) {
  const double area = area_of(samples->large->scene);
  const double power = log((large + 1) / (small + 1)) / log(area / area_of(samples->small->scene));
  /* Between that of a line, and that of an area. */
  return large * pow(area_of(samples->page) / area, fmin(fmax(power, 0.5), 1));
}
