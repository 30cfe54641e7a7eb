/* What the files of an export will hold, and about how large they will be. */
#pragma once

#include "jobs/export.h"

typedef struct {
  double bytes;
  ShapeCount shapes;     /* for an SVG file of shapes */
  gboolean is_too_large; /* for those, unless the user insists */
  DrawingKind drawing;   /* for outlines: what they are, and how many paths and layers they have */
  guint n_paths, n_layers;
  cairo_surface_t *sample; /* of the page, and close to it in its tones */
} Forecast;

void forecast_clear(Forecast *forecast);

/* It takes up to a second or so. `progress` may be NULL. */
gboolean export_forecast(const Scene *page, ExportKind kind, const FileOptions *options,
                         const Progress *progress, Forecast *forecast, GError **error);
