#include "base/number.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <math.h>

enum { LONGEST_NUMBER = 400 };

/* Drops white space around the text and spells typographic signs in ASCII. */
static char *normalize(const char *text) {
  if (strlen(text) > LONGEST_NUMBER || !g_utf8_validate(text, -1, NULL))
    return g_strdup("");
  GString *plain = g_string_new(NULL);
  for (; *text; text = g_utf8_next_char(text)) {
    const gunichar character = g_utf8_get_char(text);
    if (character == 0x2212 || character == 0x2013)
      g_string_append_c(plain, '-');
    else if (character == 0x2019)
      g_string_append_c(plain, '\'');
    else
      g_string_append_unichar(plain, g_unichar_isspace(character) ? ' ' : character);
  }
  return g_strstrip(g_string_free(plain, FALSE));
}

/* Alters `text`. The character check keeps out hexadecimal, "inf" and "nan". */
static gboolean parse_decimal(char *text, double *number) {
  g_strdelimit(g_strstrip(text), ",", '.');
  if (!*text || text[strspn(text, "0123456789+-.eE")])
    return FALSE;
  char *end = NULL;
  *number = g_ascii_strtod(text, &end);
  return !*end && isfinite(*number);
}

gboolean number_parse(const char *text, double *number) {
  g_autofree char *plain = normalize(text);
  char *slash = strchr(plain, '/');
  double divisor = 1;
  if (slash) {
    *slash = '\0';
    if (!parse_decimal(slash + 1, &divisor) || divisor == 0)
      return FALSE;
  }
  if (!parse_decimal(plain, number))
    return FALSE;
  *number /= divisor;
  return isfinite(*number);
}

/* Removes the marks from digits that are grouped in threes. Leaves other text alone. */
static void ungroup(char *text) {
  const size_t head = strspn(text, "0123456789");
  const char mark = text[head];
  if (head < 1 || head > 3 || text[0] == '0' || !mark || !strchr(",. '_", mark))
    return;
  const char *tail = text + head;
  while (*tail == mark && strspn(tail + 1, "0123456789") == 3)
    tail += 4;
  const gboolean has_decimals = *tail != mark && (*tail == '.' || *tail == ',');
  if (*tail && !has_decimals)
    return;
  char *to = text;
  for (const char *from = text; *from; from++)
    if (*from != mark)
      *to++ = *from;
  *to = '\0';
}

static double strip_suffix(char *text) {
  static const struct {
    char letter;
    double factor;
  } suffixes[] = {{'k', 1e3}, {'m', 1e6}, {'g', 1e9}, {'b', 1e9}, {'t', 1e12}, {'p', 1e15}};
  const size_t length = strlen(text);
  for (size_t i = 0; length > 1 && i < G_N_ELEMENTS(suffixes); i++) {
    if (g_ascii_tolower(text[length - 1]) == suffixes[i].letter) {
      text[length - 1] = '\0';
      return suffixes[i].factor;
    }
  }
  return 1;
}

gboolean number_parse_whole(const char *text, double *number) {
  g_autofree char *plain = normalize(text);
  const double factor = strip_suffix(plain);
  if (factor == 1)
    ungroup(plain);
  /* 2,500M is a thousand times more in English than in German. */
  const char *comma = strchr(plain, ',');
  if (factor > 1 && comma && *plain != '0' && strspn(comma + 1, "0123456789") == 3)
    return FALSE;
  double mantissa = 0;
  if (!number_parse(plain, &mantissa))
    return FALSE;
  /* 1.1k is whole although 1.1 * 1000 is not, in binary. */
  const double slack = factor == 1 ? 0 : fabs(mantissa * factor) * 4e-16;
  *number = round(mantissa * factor) + 0.0;
  return isfinite(*number) && fabs(*number - mantissa * factor) <= slack;
}

char *number_format(double number) {
  static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  if (number == floor(number) && fabs(number) <= 1e15)
    return g_strdup_printf("%" G_GINT64_FORMAT, (gint64)number);
  for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
    if (g_ascii_strtod(g_ascii_formatd(text, sizeof text, formats[i], number), NULL) == number)
      break;
  return g_strdup(text);
}

char *number_format_local(double number) {
  char *text = number_format(number);
  return strcmp(localeconv()->decimal_point, ",") == 0 ? g_strdelimit(text, ".", ',') : text;
}

char *number_format_count(double count) {
  static const char prefixes[] = "MGTPE";
  if (count < 1e6)
    return g_strdup_printf("%'.0f", count);
  int prefix = 0;
  for (count /= 1e6; count >= 999.5 && prefixes[prefix + 1]; prefix++)
    count /= 1000;
  return g_strdup_printf("%.3g %c", count, prefixes[prefix]);
}

char *number_format_duration(double seconds) {
  const double minutes = round(seconds / 60);
  if (seconds < 90)
    return g_strdup_printf(_("%.0f s"), ceil(seconds));
  if (minutes < 60)
    return g_strdup_printf(_("%.0f min"), minutes);
  if (minutes < 48 * 60)
    return g_strdup_printf(_("%.0f h %.0f min"), floor(minutes / 60), fmod(minutes, 60));
  const unsigned long days = (unsigned long)MIN(round(minutes / (24 * 60)), 1e9);
  return g_strdup_printf(ngettext("%lu day", "%lu days", days), days);
}

double number_round(double number, double resolution) {
  const double places = -floor(log10(resolution));
  if (!isfinite(places) || places > 22 || fabs(number) > 1e14 * resolution)
    return number;
  /* Powers of ten up to 1e22 are exact, so the result is the double nearest a short decimal. */
  const double power = pow(10, fabs(places));
  return (places > 0 ? round(number * power) / power : round(number / power) * power) + 0.0;
}

static int compare_numbers(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void numbers_sort(double *numbers, int n) {
  qsort(numbers, n, sizeof *numbers, compare_numbers);
}
