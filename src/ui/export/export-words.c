#include "ui/export/export-words.h"

#include "base/number.h"
#include "formats/pdf-file.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>

static double roughly(double number) {
  return number_round(number, MAX(number / 10, 1));
}

/* GLib's would have a decimal that means nothing. */
static char *format_bytes(double bytes) {
  static const char *const units[] = {"kB", "MB", "GB"};
  const int unit = (int)CLAMP(floor(log10(roughly(bytes)) / 3) - 1, 0, 2);
  const double amount = bytes / pow(1000, unit + 1);
  g_autofree char *number = number_format_local(number_round(amount, amount / 10));
  return g_strdup_printf("%s\u00a0%s", number, units[unit]);
}

static char *describe_shapes(const Forecast *forecast) {
  g_autofree char *n = number_format_count(roughly(forecast->shapes.n));
  if (forecast->is_too_large)
    return g_strdup(_("Too fine for shapes, which would take over 20 MB. PNG suits it better."));
  if (forecast->shapes.kind == SHAPES_DOTS)
    return g_strdup_printf(_("Round dots, sharp at any size: some %s."), n);
  if (forecast->shapes.kind == SHAPES_TILES)
    return g_strdup_printf(_("Tiles as rectangles, sharp at any size: some %s."), n);
  return g_strdup(_("The pixels, traced as rectangles in fewer colors: no finer than a PNG."));
}

static char *describe_drawing(const Forecast *forecast) {
  g_autofree char *n = number_format_count(forecast->n_paths);
  g_autofree char *paths = forecast->drawing == DRAWING_POLYGONS
                               ? g_strdup_printf(_("Polygons, sharp at any size: %s."), n)
                           : forecast->drawing == DRAWING_DOTS
                               ? g_strdup_printf(_("Round dots, sharp at any size: %s."), n)
                               : g_strdup(forecast->drawing == DRAWING_LINES
                                              ? _("The orbit as lines, sharp at any size.")
                                              : _("Outlines of joined tiles, sharp at any size."));
  g_autofree char *colors =
      g_strdup_printf(ngettext("%u color.", "%u colors.", forecast->n_layers), forecast->n_layers);
  return g_strjoin(" ", paths, colors, NULL);
}

char *export_describe_file(const Scene *page, ExportKind kind, const FileOptions *options,
                           const Forecast *forecast) {
  g_autofree char *holds = NULL;
  if (kind == EXPORT_PNG)
    holds = g_strdup(scene_is_keyword(page, SCENE_BACKGROUND)
                         ? _("Pixels on a transparent ground. Stipple can open it again.")
                         : _("Pixels, with the settings that let Stipple open it again."));
  else if (export_is_drawn(kind, options))
    holds = forecast ? describe_drawing(forecast) : g_strdup("");
  else if (options->content == VECTOR_BITMAP)
    holds = g_strdup(_("The same pixels as a PNG, and no shapes."));
  else
    holds = forecast ? describe_shapes(forecast) : g_strdup("");
  if (!forecast || forecast->is_too_large)
    return g_strconcat(forecast ? "" : "… ", holds, NULL);
  g_autofree char *size = format_bytes(forecast->bytes);
  g_autofree char *about = g_strdup_printf(_("About %s."), size);
  g_autofree char *warning = kind == EXPORT_PDF ? pdf_file_page_warning(page, options->dpi) : NULL;
  g_autofree char *caveat = warning ? sentence_of(warning) : NULL;
  return g_strjoin(" ", about, holds, caveat, NULL);
}

char *export_describe_cost(const Scene *page, const Budget *budget, double rate) {
  g_autofree char *time = number_format_duration(export_seconds(page, budget, rate));
  g_autofree char *count = number_format_count((double)scene_iterations(page));
  g_autofree char *memory = format_bytes((double)budget->peak);
  return scene_has(page, TRAIT_POINTS)
             ? g_strdup_printf(_("%s points: about %s, with up to %s of memory."), count, time,
                               memory)
             : g_strdup_printf(_("It takes about %s."), time);
}
