#include "formats/palette-file.h"

#include "base/error.h"
#include "base/names.h"
#include "formats/color-list.h"
#include "formats/color-rows.h"
#include "formats/color-sheet.h"
#include "formats/gimp-gradient.h"
#include "formats/text.h"
#include "scene/palette.h"
#include "systems/param.h"

enum { MOST_ROWS = 1 << 16 };

typedef enum { KIND_MAP, KIND_GPL, KIND_GGR, KIND_JASC } Kind;

static gboolean begins_with(const char *text, const char *word) {
  return g_ascii_strncasecmp(text, word, strlen(word)) == 0;
}

static Kind kind_of(const char *text) {
  text += strspn(text, " \t\n");
  return begins_with(text, "GIMP Palette")    ? KIND_GPL
         : begins_with(text, "GIMP Gradient") ? KIND_GGR
         : begins_with(text, "JASC-PAL")      ? KIND_JASC
                                              : KIND_MAP;
}

/* Comments, a program's brackets, and the header that a spreadsheet has over its columns. */
static gboolean says_nothing(const char *line) {
  enum { LONGEST_HEADER = 40 };
  const size_t length = strcspn(line, "\n");
  if (*line == '#' || *line == ';' || strspn(line, "[](){},|-+: \t") >= length)
    return TRUE;
  if (length > LONGEST_HEADER || g_ascii_isdigit(*line))
    return FALSE;
  g_autofree char *header = g_strndup(line, length), *folded = name_fold(header);
  return is_one_of(
      folded,
      "rgb rgba redgreenblue redgreenbluealpha rotgrunblau irgb indexrgb indexredgreenblue");
}

gboolean palette_file_has_header(const char *text) {
  return kind_of(text) != KIND_MAP;
}

static const char *first_row(const char *text) {
  for (text += strspn(text, " \t\n"); *text && says_nothing(text); text += strspn(text, " \t\n"))
    text += strcspn(text, "\n");
  return text;
}

gboolean palette_file_has_rows(const char *text) {
  return color_row_parse(first_row(text), &(ColorRow){0});
}

gboolean palette_file_matches(const char *text) {
  /* The name of an .ifs entry may begin with a digit too. */
  return palette_file_has_header(text) || palette_file_has_rows(text) ||
         (g_ascii_isdigit(*first_row(text)) && !strchr(text, '{'));
}

typedef struct {
  Kind kind;
  ColorRowsLayout layout;
  GArray *rows, *segments;
  double n_announced; /* segments, or rows of a JASC file; 0 before that */
  gboolean has_ended;
} Reading;

/* FALSE if it is no line of the file's head. */
static gboolean read_head(Reading *reading, char *line, PaletteFile *palette) {
  if (reading->kind == KIND_JASC && reading->n_announced == 0)
    return begins_with(line, "JASC-PAL") || strcmp(line, "0100") == 0 ||
           text_numbers(line, &reading->n_announced, 1, NULL) == 1;
  if (begins_with(line, "Channels:") && strcasestr(line, "RGBA"))
    reading->layout = ROWS_RGBA;
  if (begins_with(line, "Name:")) {
    g_free(palette->name);
    palette->name = error_excerpt(g_strstrip(line + strlen("Name:")));
    return TRUE;
  }
  return begins_with(line, "GIMP ") || begins_with(line, "Columns:") ||
         begins_with(line, "Channels:");
}

static gboolean read_segment(Reading *reading, const char *line) {
  if (reading->n_announced == 0)
    return text_numbers(line, &reading->n_announced, 1, NULL) == 1 && reading->n_announced >= 1;
  GradientSegment segment;
  if (!gradient_segment_parse(line, &segment))
    return FALSE;
  g_array_append_val(reading->segments, segment);
  reading->has_ended = reading->segments->len >= reading->n_announced;
  return TRUE;
}

static gboolean read_line(Reading *reading, char *line, int number, PaletteFile *palette) {
  if (says_nothing(line) || (reading->kind != KIND_MAP && read_head(reading, line, palette)))
    return TRUE;
  if (reading->kind == KIND_GGR)
    return read_segment(reading, line);
  ColorRow row = {number};
  if (color_row_parse(line, &row)) {
    g_array_append_val(reading->rows, row);
    reading->has_ended = reading->kind == KIND_MAP && reading->rows->len == PALETTE_MAX_COLORS;
    return TRUE;
  }
  /* Prose may follow a map's rows. */
  const char *words = NULL;
  const int numbers = text_numbers(line, NULL, 0, &words);
  reading->has_ended = reading->kind == KIND_MAP && reading->rows->len > 0 &&
                       (!strchr("0123456789-", *line) || numbers < (*words ? 3 : 2));
  return reading->has_ended;
}

static gboolean read_lines(const char *text, Reading *reading, PaletteFile *palette,
                           GError **error) {
  g_autofree char *copy = g_strdup(text);
  char *rest = copy, *line = NULL;
  for (int number = 1; !reading->has_ended && (line = text_next_line(&rest)); number++) {
    if (reading->rows->len + reading->segments->len == MOST_ROWS)
      return fail_input(error, _("it has more than %d entries"), MOST_ROWS);
    if (read_line(reading, g_strstrip(line), number, palette))
      continue;
    g_autofree char *excerpt = error_excerpt(line);
    return fail_input(error,
                      reading->kind == KIND_GGR
                          ? _("line %d: “%s” is not a segment of a gradient")
                          : _("line %d: “%s” is not red, green and blue from 0 to 255"),
                      number, excerpt);
  }
  const guint found = reading->rows->len + reading->segments->len;
  if (found < reading->n_announced)
    return fail_input(error,
                      reading->kind == KIND_GGR
                          ? _("it is cut short: %u of its %.0f segments are there")
                          : _("it is cut short: %u of its %.0f colors are there"),
                      found, reading->n_announced);
  return found > 0 || fail_input(error, _("it has no colors"));
}

/* More colors than a palette holds are thinned out. */
static void keep_colors(const GArray *colors, PaletteFile *palette) {
  const guint n = MIN(colors->len, PALETTE_MAX_COLORS);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < n; i++) {
    const double position = n > 1 ? (double)i / (n - 1) : 0;
    g_autofree char *color =
        color_format(g_array_index(colors, guint32, lround(position * (colors->len - 1))));
    g_string_append_printf(text, "%s%s", i > 0 ? ";" : "", color);
  }
  palette->colors = g_string_free(text, FALSE);
  palette->n_colors = (int)n;
}

gboolean palette_file_read(const char *text, PaletteFile *palette, GPtrArray *warnings,
                           GError **error) {
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(ColorRow));
  g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(GradientSegment));
  g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));
  const Kind kind = kind_of(text);
  Reading reading = {kind, kind == KIND_MAP ? ROWS_UNDECLARED : ROWS_RGB, rows, segments};
  if (!read_lines(text, &reading, palette, error) ||
      (rows->len > 0 && !color_rows_read(rows, reading.layout, colors, warnings, error)))
    return FALSE;
  for (int i = 0; segments->len > 0 && i < PALETTE_MAX_COLORS; i++) {
    const guint32 color = gradient_color((const GradientSegment *)segments->data,
                                         (int)segments->len, i / (PALETTE_MAX_COLORS - 1.0));
    g_array_append_val(colors, color);
  }
  keep_colors(colors, palette);
  return TRUE;
}

gboolean palette_file_read_list(const char *text, PaletteFile *palette, GError **error) {
  g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));
  if (!color_list_read(text, colors, error))
    return FALSE;
  keep_colors(colors, palette);
  return TRUE;
}

gboolean palette_file_read_sheet(const Sheet *sheet, PaletteFile *palette, GPtrArray *warnings,
                                 GError **error) {
  g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));
  if (!color_sheet_read(sheet, colors, warnings, error))
    return FALSE;
  keep_colors(colors, palette);
  return TRUE;
}

void palette_file_clear(PaletteFile *palette) {
  g_clear_pointer(&palette->name, g_free);
  g_clear_pointer(&palette->colors, g_free);
}
