/* What the files of an export will hold, and about how large they will be. */
#pragma once

#include "jobs/export.h"

typedef struct {
  double bytes;
  ShapeCount shapes;     /* for an SVG file of shapes */
  gboolean is_too_large; /* for those, unless the user insists */
  Picture *sample;       /* of the page, and close to it in its tones */
} Forecast;

void forecast_clear(Forecast *forecast);

/* It takes up to a second or so. */
gboolean export_forecast(const Scene *page, ExportKind kind, SvgContent svg, Forecast *forecast,
                         GError **error);
