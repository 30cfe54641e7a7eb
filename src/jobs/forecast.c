#include "jobs/forecast.h"

#include "formats/png-file.h"
#include "formats/svg-file.h"
#include "formats/svg-layers.h"
#include "paint/inks.h"
#include "render/drawings/drawings.h"
#include "render/samples.h"

enum { SCENE_BYTES = 700 };

void forecast_clear(Forecast *forecast) {
  g_clear_pointer(&forecast->sample, cairo_surface_destroy);
}

static void count_bytes(gpointer bytes, const char *text G_GNUC_UNUSED, gsize size) {
  *(double *)bytes += (double)size;
}

static cairo_surface_t *sample_drawing(const DrawingRequest *request, const Drawing *drawing) {
  const Scene *page = request->scene;
  enum { SIDE = 640 };
  const double scale = MIN(1, (double)SIDE / MAX(scene_width(page), scene_height(page)));
  cairo_surface_t *sample = surface_new_scaled((int)ceil(scale * scene_width(page)),
                                               (int)ceil(scale * scene_height(page)), 1);
  g_autoptr(cairo_t) cr = cairo_create(sample);
  const guint32 paper = 0xffffffff;
  paint_set_color(cr, request->options->pen > 0 ? paper : light_color(scene_ground(page)));
  cairo_paint(cr);
  cairo_scale(cr, scale, scale);
  drawing_paint(drawing, cr);
  return sample;
}

/* A drawing is made so quickly that it can simply be measured. */
static gboolean foresee_drawing(const DrawingRequest *request, ExportKind kind, Forecast *forecast,
                                GError **error) {
  const double pdf_bytes_per_knot = 6.5; /* measured roughly */
  g_autoptr(Drawing) drawing = drawing_of(request, error);
  if (!drawing)
    return FALSE;
  *forecast = (Forecast){SCENE_BYTES, .drawing = drawing->kind, .n_paths = drawing->n_paths,
                         .sample = sample_drawing(request, drawing)};
  for (int i = 0; i < DRAWING_MOST_LAYERS; i++)
    forecast->n_layers += drawing->layers[i] && drawing->layers[i]->ends->len > 0;
  if (kind == EXPORT_SVG)
    svg_layers_write(drawing, count_bytes, &forecast->bytes);
  else
    forecast->bytes += pdf_bytes_per_knot * drawing->n_knots;
  return TRUE;
}

gboolean export_forecast(const Scene *page, ExportKind kind, const FileOptions *options,
                         const Progress *progress, Forecast *forecast, GError **error) {
  PROGRESS_SCOPE(progress);
  if (export_is_drawn(kind, options))
    return foresee_drawing(&(DrawingRequest){page, NULL, &options->drawing, progress}, kind,
                           forecast, error);
  /* As Cairo spells them. */
  static const double shape_bytes[] = {
      [SHAPES_LEVELS] = 48, [SHAPES_DOTS] = 36, [SHAPES_TILES] = 50};
  g_auto(Samples) samples = {0};
  if (!samples_take(&samples, page, error))
    return FALSE;

  const gboolean is_deep = kind == EXPORT_PNG && options->is_deep;
  const double sampled = png_file_measure(samples.large, is_deep);
  const double pixels =
      samples_extrapolate(&samples, png_file_measure(samples.small, is_deep), sampled);
  *forecast = (Forecast){.bytes = SCENE_BYTES, .sample = picture_paint(samples.large, error)};
  if (!forecast->sample)
    return FALSE;
  if (kind != EXPORT_SVG || options->content == VECTOR_BITMAP) {
    forecast->bytes += kind != EXPORT_SVG ? pixels : pixels * 4 / 3; /* in base 64 */
    return TRUE;
  }
  forecast->shapes = samples_count_shapes(&samples, pixels / sampled, SVG_USUAL_SHAPES);
  forecast->bytes += forecast->shapes.n * shape_bytes[forecast->shapes.kind];
  forecast->is_too_large = forecast->shapes.n > SVG_USUAL_SHAPES;
  return TRUE;
}
