#include "formats/color-list.h"

#include "base/error.h"
#include "base/names.h"
#include "base/number.h"
#include "formats/text.h"
#include "scene/palette.h"
#include "systems/param.h"

#include <math.h>

#define HEX_DIGITS "0123456789abcdefABCDEF"
#define DIVIDERS " \t\n,;:|\"'[]{}=-<>`"

enum { LONGEST_TEXT = 1 << 20 };

static gboolean is_hex(const char *word, size_t length) {
  return strlen(word) == length && strspn(word, HEX_DIGITS) == length;
}

static gboolean is_link(const char *text) {
  g_autofree char *line = g_strstrip(g_strdup(text));
  return !strpbrk(line, " \n") &&
         (strstr(line, "://") || g_regex_match_simple("^[a-z0-9.-]+\\.[a-z]+/", line, 0, 0));
}

/* The last part of its path, with dashes between the colors if they were run together. */
static char *end_of_link(const char *text) {
  g_autofree char *path = g_strstrip(g_strndup(text, strcspn(text, "?#")));
  g_autofree char *last = g_path_get_basename(path);
  GString *end = g_string_new(last);
  const gboolean is_run_together = end->len % 6 == 0 && is_hex(last, end->len);
  for (gssize at = (gssize)end->len - 6; is_run_together && at > 0; at -= 6)
    g_string_insert_c(end, at, '-');
  return g_string_free(end, FALSE);
}

static gboolean is_function(const char *word) {
  const size_t length = strspn(word, "abcghiklorstvwABCGHIKLORSTVW");
  g_autofree char *name = word[length] == '(' ? g_ascii_strdown(word, (gssize)length) : NULL;
  return name && is_one_of(name, "rgb rgba hsl hsla hsv hwb lab lch oklab oklch");
}

/* Lines of comment are left out. */
static GPtrArray *split(const char *text) {
  GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *plain = is_link(text) ? end_of_link(text) : text_plain(text);
  for (const char *at = plain; *at;) {
    const gboolean is_comment =
        (at == plain || at[-1] == '\n') &&
        (*at == ';' || g_str_has_prefix(at, "//") || g_str_has_prefix(at, "# "));
    const size_t length = strcspn(at, is_comment ? "\n" : is_function(at) ? ")\n" : DIVIDERS "()");
    if (length > 0 && !is_comment)
      g_ptr_array_add(words, g_strndup(at, length));
    at += MAX(length, 1);
  }
  return words;
}

/* The three or four numbers of a function without its closing bracket. Percentages become shares,
 * and the others are divided by `full`, if they are among the first three. */
static gboolean read_arguments(const char *word, double full, double numbers[4]) {
  g_auto(GStrv) parts = g_strsplit_set(strchr(word, '(') + 1, " \t,/", -1);
  int n = 0;
  numbers[3] = 1;
  for (char **part = parts; *part; part++) {
    if (!**part)
      continue;
    const gboolean is_percent = g_str_has_suffix(*part, "%");
    (*part)[strlen(*part) - (is_percent ? 1 : g_str_has_suffix(*part, "deg") ? 3 : 0)] = '\0';
    if (n == 4 || !number_parse(*part, &numbers[n]))
      return FALSE;
    numbers[n] /= is_percent ? 100 : n < 3 ? full : 1;
    n++;
  }
  return n >= 3;
}

static gboolean is_rgb(const char *word) {
  return g_ascii_strncasecmp(word, "rgb", 3) == 0 && is_function(word);
}

/* What stands for full red in rgb(): 255 in style sheets, and 1 in R and Mathematica. */
static double find_full(const GPtrArray *words) {
  double numbers[4];
  for (guint i = 0; i < words->len; i++)
    if (is_rgb(words->pdata[i]) && read_arguments(words->pdata[i], 1, numbers) &&
        fmax(fmax(numbers[0], numbers[1]), numbers[2]) > 1)
      return G_MAXUINT8;
  return 1;
}

static gboolean parse_function(const char *word, double full, guint32 *color) {
  const gboolean is_hsl = g_ascii_strncasecmp(word, "hsl", 3) == 0;
  double rgba[4];
  if (!(is_hsl || is_rgb(word)) || !read_arguments(word, is_hsl ? 1 : full, rgba) ||
      (is_hsl && fmax(rgba[1], rgba[2]) > 1))
    return FALSE;
  const double hue = rgba[0], light = rgba[2], reach = rgba[1] * fmin(light, 1 - light);
  for (int i = 0; is_hsl && i < 3; i++) {
    const double hour = fmod(fmod(hue, 360) / 30 + 24 - 4 * i, 12);
    rgba[i] = light - reach * CLAMP(fmin(hour - 3, 9 - hour), -1, 1);
  }
  *color = color_pack(rgba);
  return TRUE;
}

static gboolean parse_word(const char *word, double full, guint32 *color) {
  if (is_function(word))
    return parse_function(word, full, color);
  if (*word == '#' && !is_hex(word + 1, 3) && !is_hex(word + 1, 4) && !is_hex(word + 1, 6) &&
      !is_hex(word + 1, 8))
    return FALSE;
  return color_parse(g_ascii_strncasecmp(word, "0x", 2) == 0 ? word + 2 : word, color);
}

static gboolean are_all_colors(const GPtrArray *words) {
  guint32 color = 0;
  for (guint i = 0; i < words->len; i++)
    if (!parse_word(words->pdata[i], 1, &color))
      return FALSE;
  /* A lone number of six digits is a number. */
  return words->len > 1 || (words->len == 1 && !number_parse(words->pdata[0], &(double){0}));
}

gboolean color_list_has_only_colors(const char *text) {
  g_autoptr(GPtrArray) words = split(text);
  return are_all_colors(words);
}

gboolean color_list_matches(const char *text) {
  return strlen(text) <= LONGEST_TEXT && (is_link(text) || color_list_has_only_colors(text));
}

/* Whether a word among others is meant as a color: it is a function or has its #, perhaps with a
 * typo. In "Palette #4821" the mark begins a number. */
static gboolean is_marked(const GPtrArray *words, guint index) {
  const char *word = words->pdata[index];
  const gboolean is_number = index > 0 && !word[1 + strspn(word + 1, "0123456789")] &&
                             names_match(words->pdata[index - 1], "palette");
  return is_function(word) || (*word == '#' && strlen(word) >= 4 && g_ascii_isxdigit(word[1]) &&
                               g_ascii_isxdigit(word[2]) && !is_number);
}

gboolean color_list_is_within(const char *text) {
  if (strlen(text) > LONGEST_TEXT)
    return FALSE;
  g_autoptr(GPtrArray) words = split(text);
  int n = 0;
  for (guint i = 0; i < words->len; i++)
    n += is_marked(words, i);
  return n > 1 || strcasestr(text, "-gradient(");
}

/* Eight digits without a # have their alpha first in Paint.NET and on Android, and last elsewhere.
 * It is mostly ff, which tells them apart. */
static gboolean find_alpha_first(const char *text, const GPtrArray *words, gboolean *is_first,
                                 GError **error) {
  gboolean all_begin = TRUE, all_end = TRUE;
  for (guint i = 0; i < words->len; i++) {
    const char *word = words->pdata[i];
    word += g_ascii_strncasecmp(word, "0x", 2) == 0 ? 2 : 0;
    if (!is_hex(word, 8))
      continue;
    all_begin &= g_ascii_strncasecmp(word, "ff", 2) == 0;
    all_end &= g_ascii_strncasecmp(word + 6, "ff", 2) == 0;
  }
  *is_first = strcasestr(text, "paint.net") || (all_begin && !all_end);
  return *is_first || all_end ||
         fail_input(error, _("its colors of eight digits could have their alpha first or last: "
                             "write them as #rrggbbaa"));
}

gboolean color_list_read(const char *text, GArray *colors, GError **error) {
  g_autoptr(GPtrArray) words = split(text);
  const gboolean has_prose = !are_all_colors(words);
  if (has_prose && is_link(text))
    return fail_input(
        error, _("this link does not end in colors, and Stipple opens nothing from the network"));
  gboolean has_alpha_first = FALSE;
  if (!has_prose && !find_alpha_first(text, words, &has_alpha_first, error))
    return FALSE;
  const double full = find_full(words);
  gboolean is_in_gradient = FALSE;
  for (guint i = 0; i < words->len; i++) {
    const char *word = words->pdata[i];
    guint32 color = 0;
    /* Elsewhere among words, a color's name is the label of one that follows. */
    is_in_gradient |= strcmp(word, "gradient") == 0 && strstr(text, "-gradient(");
    if (has_prose && !is_marked(words, i) &&
        !(is_in_gradient && g_ascii_isalpha(*word) && color_parse(word, &color)))
      continue;
    if (!parse_word(word, full, &color)) {
      g_autofree char *excerpt = error_excerpt(word);
      return fail_input(error, _("“%s” is not a color"), excerpt);
    }
    if (has_alpha_first && (is_hex(word, 8) || (*word == '0' && strlen(word) == 10)))
      color = color << 8 | color >> 24;
    /* A page may give each color in several ways. */
    if (!has_prose || colors->len == 0 || g_array_index(colors, guint32, colors->len - 1) != color)
      g_array_append_val(colors, color);
  }
  return colors->len > 0 || fail_input(error, _("it has no colors"));
}
