/* Values to and from text. */
#include "systems/param.h"

#include "base/error.h"
#include "base/number.h"

#include <pango/pango.h>

gboolean color_parse(const char *text, guint32 *color) {
  g_autofree char *spec = g_strstrip(g_strdup(text));
  const size_t length = strlen(spec);
  if ((length == 6 || length == 8) && strspn(spec, "0123456789abcdefABCDEF") == length) {
    g_autofree char *bare = spec;
    spec = g_strconcat("#", bare, NULL);
  }
  PangoColor parsed;
  guint16 alpha = 0;
  if (!g_str_is_ascii(spec) || !pango_color_parse_with_alpha(&parsed, &alpha, spec))
    return FALSE;
  *color = (guint32)(parsed.red >> 8) << 24 | (guint32)(parsed.green >> 8) << 16 |
           (guint32)(parsed.blue >> 8) << 8 | (guint32)(alpha >> 8);
  return TRUE;
}

char *color_format(guint32 color) {
  return (color & 0xff) == 0xff ? g_strdup_printf("#%06x", color >> 8)
                                : g_strdup_printf("#%08x", color);
}

double param_clamp(const Param *param, double number) {
  if (param->type == PARAM_CHOICE || param->type == PARAM_FLAG)
    return number; /* these have no range */
  const double inset = param->is_open_range ? 0.001 : 0;
  number = CLAMP(number, param->range.low + inset, param->range.high - inset);
  return param->type == PARAM_WHOLE ? round(number) : number;
}

static gboolean parse_number(const Param *param, const char *text, gboolean whole, double *number) {
  if (!(whole ? number_parse_whole(text, number) : number_parse(text, number)))
    return FALSE;
  /* Where a thousand is too many, "3.000" is three with decimals. */
  if (whole && *number > param->range.high &&
      (!number_parse(text, number) || *number != floor(*number)))
    return FALSE;
  *number += 0.0; /* no negative zero */
  if (param->is_open_range)
    return *number > param->range.low && *number < param->range.high;
  return *number >= param->range.low && *number <= param->range.high;
}

static gboolean parse_binary(const Param *param, const char *text, double *number) {
  const size_t length = strlen(text);
  if (length == 0 || length != (size_t)param->binary_digits || strspn(text, "01") != length)
    return FALSE;
  *number = (double)g_ascii_strtoull(text, NULL, 2);
  return TRUE;
}

static gboolean parse_choice(const Param *param, const char *text, double *number) {
  double typed = 0;
  g_autofree char *name = number_parse(text, &typed) ? number_format(typed) : g_strdup(text);
  for (int i = 0; param->choices[i].name; i++) {
    if (g_ascii_strcasecmp(name, param->choices[i].name) == 0) {
      *number = i;
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean parse_flag(const char *text, double *number) {
  static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
  for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
    if (g_ascii_strcasecmp(text, words[i]) == 0) {
      *number = (double)(i % 2);
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean parse_size(const Param *param, const char *text, Value *value) {
  g_autoptr(GString) plain = g_string_new(text);
  g_string_replace(plain, "×", "x", 2);
  g_auto(GStrv) sides = g_strsplit_set(plain->str, "xX", 3);
  double size[2];
  if (g_strv_length(sides) != 2 || !parse_number(param, sides[0], TRUE, &size[0]) ||
      !parse_number(param, sides[1], TRUE, &size[1]))
    return FALSE;
  value_set_list(value, size, 2);
  return TRUE;
}

/* What XML cannot hold is refused here, so that every text survives an SVG file. */
static gboolean parse_text(const Param *param, const char *text, Value *value) {
  if (strlen(text) > (size_t)param->max_length || !g_utf8_validate(text, -1, NULL))
    return FALSE;
  if (param->alphabet && text[strspn(text, param->alphabet)])
    return FALSE;
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    const gunichar character = g_utf8_get_char(at);
    if ((g_unichar_iscntrl(character) && character != '\n' && character != '\t') ||
        character == 0xfffe || character == 0xffff)
      return FALSE;
  }
  value_set_text(value, text);
  return TRUE;
}

static gboolean parse_lines(const Param *param, const char *text, Value *value) {
  g_auto(GStrv) parts = g_strsplit(text, "\r", -1);
  g_autofree char *lines = g_strjoinv("", parts);
  return parse_text(param, lines, value);
}

/* A comma inside a number is a decimal mark, unless commas are all that divides the row. */
static GStrv split_row(const Param *param, const char *text) {
  g_autofree char *row = g_strstrip(g_strdup(text));
  const gboolean has_spaces = strpbrk(row, " \t") != NULL;
  const gboolean several_commas = strchr(row, ',') != strrchr(row, ',');
  const gboolean commas_divide = param->is_whole_list || param->type == PARAM_COLORS ||
                                 (strchr(row, '.') && !has_spaces) ||
                                 (!has_spaces && (several_commas || param->row_length > 0));
  g_autoptr(GString) spaced = g_string_new(row);
  g_string_replace(spaced, commas_divide ? "," : ", ", " ", 0);
  return g_strsplit_set(spaced->str, " \t", -1);
}

static gboolean parse_item(const Param *param, const char *text, double *number) {
  guint32 color = 0;
  if (param->type != PARAM_COLORS)
    return parse_number(param, text, param->is_whole_list, number);
  const gboolean parsed = color_parse(text, &color);
  *number = color;
  return parsed;
}

static gboolean parse_row(const Param *param, const char *text, GArray *numbers) {
  g_auto(GStrv) items = split_row(param, text);
  const guint first = numbers->len;
  for (char **item = items; *item; item++) {
    double number = 0;
    if (!**item)
      continue;
    if (!parse_item(param, *item, &number))
      return FALSE;
    g_array_append_val(numbers, number);
  }
  const int n = (int)(numbers->len - first);
  if (param->row_length == 0 || n == 0 || n == param->row_length)
    return TRUE;
  if (n > param->row_length || !param->parse_row)
    return FALSE;
  g_array_set_size(numbers, first + param->row_length);
  return param->parse_row(&g_array_index(numbers, double, first), n);
}

static gboolean parse_list(const Param *param, const char *text, Value *value) {
  const guint most = param->max_length * MAX(param->row_length, 1);
  if (strlen(text) > most * (size_t)64)
    return FALSE;
  g_autoptr(GArray) numbers = g_array_new(FALSE, TRUE, sizeof(double));
  g_auto(GStrv) rows = g_strsplit_set(text, ";\n", -1);
  for (char **row = rows; *row; row++)
    if (!parse_row(param, *row, numbers) || numbers->len > most)
      return FALSE;
  if (param->type == PARAM_COLORS && numbers->len == 0)
    return FALSE;
  value_set_list(value, (const double *)numbers->data, (int)numbers->len);
  return TRUE;
}

static gboolean parse_value(const Param *param, const char *text, Value *value) {
  g_autofree char *word = g_strstrip(g_strdup(text));
  if (param->keyword && g_ascii_strcasecmp(word, param->keyword) == 0) {
    value->number = NAN;
    return TRUE;
  }
  guint32 color = 0;
  switch (param->type) {
  case PARAM_REAL:
  case PARAM_WHOLE:
    return parse_binary(param, word, &value->number) ||
           parse_number(param, word, param->type == PARAM_WHOLE, &value->number);
  case PARAM_CHOICE:
    return parse_choice(param, word, &value->number);
  case PARAM_FLAG:
    return parse_flag(word, &value->number);
  case PARAM_COLOR:
    if (!color_parse(word, &color) || (color & 0xff) != 0xff)
      return FALSE;
    value->number = color;
    return TRUE;
  case PARAM_SIZE:
    return parse_size(param, word, value);
  case PARAM_TEXT:
    if (param->control == CONTROL_EQUATIONS)
      return parse_lines(param, text, value);
    return parse_text(param, param->alphabet ? word : text, value);
  case PARAM_LIST:
  case PARAM_COLORS:
    return parse_list(param, word, value);
  case PARAM_CODE:
    break;
  }
  return FALSE;
}

gboolean param_parse(const Param *param, const char *text, Value *value, GError **error) {
  g_auto(Value) parsed = {0};
  if (parse_value(param, text, &parsed)) {
    value_copy(value, &parsed);
    return TRUE;
  }
  g_autofree char *excerpt = error_excerpt(text);
  g_autofree char *allowed = param_describe_allowed(param);
  return fail_input(error, _("%s cannot be “%s”: use %s"), param->key, excerpt, allowed);
}

static char *format_list(const Param *param, const Value *value) {
  int length = 0;
  const double *numbers = value_list(value, &length);
  const int row_length = MAX(param->row_length, 1);
  const gboolean is_plain = param->type == PARAM_LIST && param->row_length == 0;
  const char *row_mark = param->type == PARAM_SIZE ? "x" : is_plain ? " " : ";";
  GString *text = g_string_new(NULL);
  for (int first = 0; first < length; first += row_length) {
    double row[PARAM_LONGEST_ROW] = {0};
    memcpy(row, numbers + first, row_length * sizeof(double));
    const int n = param->shorten_row ? param->shorten_row(row) : row_length;
    for (int i = 0; i < n; i++) {
      g_autofree char *item =
          param->type == PARAM_COLORS ? color_format((guint32)row[i]) : number_format(row[i]);
      g_string_append_printf(text, "%s%s", i > 0 ? " " : first > 0 ? row_mark : "", item);
    }
  }
  return g_string_free(text, FALSE);
}

char *param_format(const Param *param, const Value *value) {
  if (value_is_keyword(value))
    return g_strdup(param->keyword);
  switch (param->type) {
  case PARAM_REAL:
  case PARAM_WHOLE:
    return number_format(value->number);
  case PARAM_CHOICE:
    return g_strdup(param->choices[(int)value->number].name);
  case PARAM_FLAG:
    return g_strdup(value->number != 0 ? "true" : "false");
  case PARAM_COLOR:
    return color_format((guint32)value->number);
  case PARAM_SIZE:
  case PARAM_LIST:
  case PARAM_COLORS:
    return format_list(param, value);
  case PARAM_TEXT:
  case PARAM_CODE:
    break;
  }
  return g_strdup(value_text(value));
}

static char *describe_choices(const Param *param) {
  GString *names = g_string_new(NULL);
  for (const ParamChoice *choice = param->choices; choice->name; choice++)
    g_string_append_printf(names, "%s%s", names->len ? ", " : "", choice->name);
  return g_string_free(names, FALSE);
}

static char *describe_type(const Param *param) {
  g_autofree char *low = number_format(param->range.low);
  g_autofree char *high = number_format(param->range.high);
  switch (param->type) {
  case PARAM_REAL:
    return g_strdup_printf(param->is_open_range ? _("a number above %s and below %s")
                                                : _("a number from %s to %s"),
                           low, high);
  case PARAM_WHOLE:
    return g_strdup_printf(_("a whole number from %s to %s"), low, high);
  case PARAM_CHOICE:
    return describe_choices(param);
  case PARAM_FLAG:
    return g_strdup("true, false");
  case PARAM_COLOR:
    return g_strdup(_("a color such as #1a2b3c or navy"));
  case PARAM_SIZE:
    return g_strdup_printf(_("WIDTHxHEIGHT, each from %s to %s"), low, high);
  case PARAM_TEXT:
    if (param->alphabet)
      return g_strdup_printf(_("up to %d of the characters %s"), param->max_length,
                             param->alphabet);
    return g_strdup_printf(_("up to %d bytes of text without control characters"),
                           param->max_length);
  case PARAM_LIST:
    if (param->row_length > 0)
      return g_strdup_printf(_("up to %d rows “%s” with ; between them, numbers from %s to %s"),
                             param->max_length, param->row_help, low, high);
    return g_strdup_printf(param->is_whole_list
                               ? _("up to %d whole numbers from %s to %s with spaces between them")
                               : _("up to %d numbers from %s to %s with spaces between them"),
                           param->max_length, low, high);
  case PARAM_COLORS:
    return g_strdup_printf(_("1 to %d colors with ; between them"), param->max_length);
  case PARAM_CODE:
    break;
  }
  return g_strdup(_("Sprott’s letters: one from A to X, and then as many as its kind has, such as "
                    "E and 12, or I and 30"));
}

char *param_describe_allowed(const Param *param) {
  g_autofree char *type = describe_type(param);
  return param->keyword ? g_strdup_printf(_("%s, or %s"), type, param->keyword)
                        : g_steal_pointer(&type);
}
