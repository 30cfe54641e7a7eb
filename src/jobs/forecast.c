#include "jobs/forecast.h"

#include "formats/png-file.h"
#include "render/samples.h"

enum { SCENE_BYTES = 700 };

void forecast_clear(Forecast *forecast) {
  g_clear_pointer(&forecast->sample, picture_unref);
}

gboolean export_forecast(const Scene *page, ExportKind kind, SvgContent svg, Forecast *forecast,
                         GError **error) {
  /* As Cairo spells them. */
  static const double shape_bytes[] = {
      [SHAPES_LEVELS] = 48, [SHAPES_DOTS] = 36, [SHAPES_TILES] = 50};
  g_auto(Samples) samples = {0};
  if (!samples_take(&samples, page, error))
    return FALSE;
  /* In an SVG file, Cairo packs the strips, which are never large. */
  const Scene *like = kind == EXPORT_PNG ? page : samples.small->scene;
  const double sampled = png_file_measure(samples.large, like);
  const double pixels =
      samples_extrapolate(&samples, png_file_measure(samples.small, like), sampled);
  *forecast = (Forecast){.bytes = SCENE_BYTES, .sample = picture_ref(samples.large)};
  if (kind == EXPORT_PNG || svg == SVG_BITMAP) {
    forecast->bytes += kind == EXPORT_PNG ? pixels : pixels * 4 / 3; /* in base 64 */
    return TRUE;
  }
  forecast->shapes = samples_count_shapes(&samples, pixels / sampled, SVG_USUAL_SHAPES);
  forecast->bytes += forecast->shapes.n * shape_bytes[forecast->shapes.kind];
  forecast->is_too_large = forecast->shapes.n > SVG_USUAL_SHAPES;
  return TRUE;
}
