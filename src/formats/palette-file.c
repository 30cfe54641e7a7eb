#include "formats/palette-file.h"

#include "base/error.h"
#include "formats/gimp-gradient.h"
#include "formats/text.h"
#include "scene/palette.h"
#include "systems/param.h"

enum { MOST_ROWS = 1 << 16 };

typedef enum { KIND_MAP, KIND_GPL, KIND_GGR } Kind;

static gboolean begins_with(const char *text, const char *word) {
  return g_ascii_strncasecmp(text, word, strlen(word)) == 0;
}

static Kind kind_of(const char *text) {
  text += strspn(text, " \t\n");
  return begins_with(text, "GIMP Palette")    ? KIND_GPL
         : begins_with(text, "GIMP Gradient") ? KIND_GGR
                                              : KIND_MAP;
}

static gboolean is_comment(const char *line) {
  return !*line || *line == '#' || *line == ';';
}

/* A name may follow the third number without a space. */
static gboolean read_rgb(const char *line, guint32 *color) {
  double rgba[4] = {[3] = 1};
  for (int i = 0; i < 3; i++) {
    line += strspn(line, i == 0 ? " \t" : " \t,");
    if (!g_ascii_isdigit(*line))
      return FALSE;
    char *end = NULL;
    rgba[i] = (double)g_ascii_strtoull(line, &end, 10) / 255;
    line = *end == '.' ? end + strspn(end, ".0123456789") : end;
    if (rgba[i] > 256.0 / 255)
      return FALSE;
  }
  *color = color_pack(rgba);
  return TRUE;
}

gboolean palette_file_matches(const char *text) {
  if (kind_of(text) != KIND_MAP)
    return TRUE;
  for (text += strspn(text, " \t\n"); *text && is_comment(text); text += strspn(text, " \t\n"))
    text += strcspn(text, "\n");
  /* The name of an .ifs entry may begin with a digit too. */
  guint32 color = 0;
  return read_rgb(text, &color) || (g_ascii_isdigit(*text) && !strchr(text, '{'));
}

typedef struct {
  Kind kind;
  GArray *colors, *segments;
  double n_segments; /* as announced; 0 before that */
  gboolean has_ended;
} Reading;

static gboolean read_line(Reading *reading, char *line, PaletteFile *palette) {
  if (is_comment(line) ||
      (reading->kind != KIND_MAP && (begins_with(line, "GIMP ") || begins_with(line, "Columns:") ||
                                     begins_with(line, "Channels:"))))
    return TRUE;
  if (reading->kind != KIND_MAP && begins_with(line, "Name:")) {
    g_free(palette->name);
    palette->name = error_excerpt(g_strstrip(line + strlen("Name:")));
    return TRUE;
  }
  if (reading->kind == KIND_GGR && reading->n_segments == 0)
    return text_numbers(line, &reading->n_segments, 1, NULL) == 1 && reading->n_segments >= 1;
  if (reading->kind == KIND_GGR) {
    GradientSegment segment;
    if (!gradient_segment_parse(line, &segment))
      return FALSE;
    g_array_append_val(reading->segments, segment);
    reading->has_ended = reading->segments->len >= reading->n_segments;
    return TRUE;
  }
  guint32 color = 0;
  if (read_rgb(line, &color)) {
    g_array_append_val(reading->colors, color);
    reading->has_ended = reading->kind == KIND_MAP && reading->colors->len == PALETTE_MAX_COLORS;
    return TRUE;
  }
  /* Prose may follow a map's rows. */
  const char *words = NULL;
  const int numbers = text_numbers(line, NULL, 0, &words);
  reading->has_ended = reading->kind == KIND_MAP && reading->colors->len > 0 &&
                       (!g_ascii_isdigit(*line) || numbers < (*words ? 3 : 2));
  return reading->has_ended;
}

static char *join_colors(const Reading *reading) {
  const guint available = reading->colors->len;
  const guint n =
      reading->kind == KIND_GGR ? PALETTE_MAX_COLORS : MIN(available, PALETTE_MAX_COLORS);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < n; i++) {
    const double position = n > 1 ? (double)i / (n - 1) : 0;
    g_autofree char *color = color_format(
        reading->kind == KIND_GGR
            ? gradient_color((const GradientSegment *)reading->segments->data,
                             (int)reading->segments->len, position)
            : g_array_index(reading->colors, guint32, lround(position * (available - 1))));
    g_string_append_printf(text, "%s%s", i > 0 ? ";" : "", color);
  }
  return g_string_free(text, FALSE);
}

gboolean palette_file_read(const char *text, PaletteFile *palette, GError **error) {
  g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));
  g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(GradientSegment));
  Reading reading = {kind_of(text), colors, segments};
  g_autofree char *copy = g_strdup(text);
  char *rest = copy, *line = NULL;
  for (int number = 1; !reading.has_ended && (line = text_next_line(&rest)); number++) {
    if (colors->len + segments->len == MOST_ROWS)
      return fail_input(error, _("it has more than %d entries"), MOST_ROWS);
    if (read_line(&reading, g_strstrip(line), palette))
      continue;
    g_autofree char *excerpt = error_excerpt(line);
    return fail_input(error,
                      reading.kind == KIND_GGR
                          ? _("line %d: “%s” is not a segment of a gradient")
                          : _("line %d: “%s” is not red, green and blue from 0 to 255"),
                      number, excerpt);
  }
  if (segments->len < reading.n_segments)
    return fail_input(error, _("it is cut short: %u of its %.0f segments are there"), segments->len,
                      reading.n_segments);
  if (colors->len + segments->len == 0)
    return fail_input(error, _("it has no colors"));
  palette->colors = join_colors(&reading);
  return TRUE;
}

void palette_file_clear(PaletteFile *palette) {
  g_clear_pointer(&palette->name, g_free);
  g_clear_pointer(&palette->colors, g_free);
}
