/* An export in words, before it is made. */
#pragma once

#include "jobs/forecast.h"

/* What the file will hold, and its size. `forecast` is NULL while that is being worked out. */
char *export_describe_file(const Scene *page, ExportKind kind, const FileOptions *options,
                           const Forecast *forecast);

/* Its points, time and memory, at `rate` points a second. */
char *export_describe_cost(const Scene *page, const Budget *budget, double rate);
