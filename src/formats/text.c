#include "formats/text.h"

#include "base/error.h"
#include "base/number.h"

static const char *detect_encoding(const char **data, gsize *size) {
  static const struct {
    const char *mark, *encoding;
    gsize length;
  } marks[] = {{"\xff\xfe\0\0", "UTF-32LE", 4},
               {"\0\0\xfe\xff", "UTF-32BE", 4},
               {"\xff\xfe", "UTF-16LE", 2},
               {"\xfe\xff", "UTF-16BE", 2},
               {"\xef\xbb\xbf", "UTF-8", 3}};
  for (size_t i = 0; i < G_N_ELEMENTS(marks); i++) {
    if (*size >= marks[i].length && memcmp(*data, marks[i].mark, marks[i].length) == 0) {
      *data += marks[i].length;
      *size -= marks[i].length;
      return marks[i].encoding;
    }
  }
  const char *bytes = *data;
  if (*size >= 4 && (!bytes[0] != !bytes[1]) && !bytes[0] == !bytes[2] && !bytes[1] == !bytes[3])
    return bytes[0] ? "UTF-16LE" : "UTF-16BE";
  return "UTF-8";
}

/* Bytes that are not UTF-8 are taken as Windows-1252 one by one, so that a file edited in both
 * keeps all its letters. */
static GString *decode_bytes(const char *data, gsize size) {
  /* Where it differs from Latin-1, from 0x80 on. */
  static const gunichar windows[] = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  /* DOS editors pad after the end mark. */
  const char *mark = memchr(data, 0x1a, size), *end = mark ? mark : data + size, *stray = NULL;
  GString *text = g_string_new(NULL);
  for (; !g_utf8_validate_len(data, end - data, &stray); data = stray + 1) {
    const guint8 byte = (guint8)*stray;
    g_string_append_len(text, data, stray - data);
    g_string_append_unichar(text, byte >= 0x80 && byte < 0xa0 ? windows[byte - 0x80] : byte);
  }
  return g_string_append_len(text, data, end - data);
}

static char *convert(const char *data, gsize size, gsize *length) {
  const char *encoding = detect_encoding(&data, &size);
  if (strcmp(encoding, "UTF-8") != 0)
    return g_convert(data, (gssize)size, "UTF-8", encoding, NULL, length, NULL);
  GString *text = decode_bytes(data, size);
  *length = text->len;
  return g_string_free(text, FALSE);
}

static void unify_line_ends(char *text) {
  char *to = text;
  for (const char *from = text; *from && *from != 0x1a; from++)
    if (*from != '\r' || from[1] != '\n')
      *to++ = (char)(*from == '\r' ? '\n' : *from);
  *to = '\0';
}

char *text_decode(GBytes *bytes, GError **error) {
  gsize size = 0, length = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  data = data ? data : "";
  if (size > TEXT_MAX_BYTES) {
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                _("it is too large: a text file may have %d MiB"), TEXT_MAX_BYTES >> 20);
    return NULL;
  }
  g_autofree char *text = convert(data, size, &length);
  while (text && length > 0 && text[length - 1] == '\0')
    length--;
  if (!text || !g_utf8_validate_len(text, length, NULL)) {
    g_set_error_literal(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                        _("it is damaged, or not a kind of file that Stipple reads"));
    return NULL;
  }
  unify_line_ends(text);
  return g_steal_pointer(&text);
}

char *text_next_line(char **rest) {
  return strsep(rest, "\n");
}

/* "0,5 0,25" has decimal commas; "1,2,3", "1, 2" and "0.5,1" have none. */
static gboolean has_decimal_commas(const char *line) {
  const size_t length = strspn(line, "0123456789+-eE,./ \t");
  int words = 0, commas = 0;
  for (size_t i = 0; i < length; i++) {
    const gboolean begins_word =
        !g_ascii_isspace(line[i]) && (i == 0 || g_ascii_isspace(line[i - 1]));
    words += begins_word && !g_ascii_isalpha(line[i]);
    commas = begins_word ? 0 : commas;
    if (line[i] == '.' || (line[i] == ',' && (++commas > 1 || !g_ascii_isdigit(line[i + 1]))))
      return FALSE;
  }
  return words > 2;
}

int text_numbers(const char *line, double *numbers, int most, const char **rest) {
  const char *dividers = has_decimal_commas(line) ? " \t" : " \t,";
  int n = 0;
  for (line += strspn(line, dividers); *line; line += strspn(line, dividers)) {
    const size_t length = strcspn(line, dividers);
    g_autofree char *word = g_strndup(line, length);
    double number = 0;
    if (!number_parse(word, &number))
      break;
    if (n < most)
      numbers[n] = number;
    n++;
    line += length;
  }
  if (rest)
    *rest = line;
  return n;
}

static gboolean is_fraction(gunichar character) {
  return (character >= U'¼' && character <= U'¾') || (character >= U'⅐' && character <= U'⅞');
}

static void append_fraction(GString *text, gunichar fraction) {
  gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
  const gsize n = g_unichar_fully_decompose(fraction, TRUE, parts, G_N_ELEMENTS(parts));
  for (gsize i = 0; i < n; i++)
    g_string_append_unichar(text, g_unichar_isdigit(parts[i]) ? parts[i] : '/');
}

char *text_plain(const char *text) {
  GString *plain = g_string_sized_new(strlen(text));
  for (; *text; text = g_utf8_next_char(text)) {
    const gunichar character = g_utf8_get_char(text);
    const GUnicodeType type = character < 0x80 ? G_UNICODE_OTHER_SYMBOL : g_unichar_type(character);
    if (type == G_UNICODE_SPACE_SEPARATOR)
      g_string_append_c(plain, ' ');
    else if (type == G_UNICODE_DASH_PUNCTUATION || character == U'−')
      g_string_append_c(plain, '-');
    else if (character >= U'！' && character <= U'～')
      g_string_append_c(plain, (char)(character - U'！' + '!'));
    else if (is_fraction(character) && !(plain->len && g_ascii_isdigit(plain->str[plain->len - 1])))
      append_fraction(plain, character);
    else if (type != G_UNICODE_FORMAT)
      g_string_append_unichar(plain, character);
  }
  return g_string_free(plain, FALSE);
}

void text_point_decimals(char *line) {
  gboolean has_comma = FALSE; /* in this number */
  for (const char *at = line; *at; at++) {
    const gboolean follows_digit = at > line && g_ascii_isdigit(at[-1]);
    if (*at == '.' && g_ascii_isdigit(at[1]))
      return;
    if (*at == ',' && follows_digit &&
        (strchr("+-", at[1]) ? at[1] != '\0' : has_comma && g_ascii_isdigit(at[1])))
      return;
    has_comma =
        *at == ',' ? follows_digit && g_ascii_isdigit(at[1]) : has_comma && g_ascii_isdigit(*at);
  }
  for (char *at = line; *at; at++)
    if (*at == ',' && at > line && g_ascii_isdigit(at[-1]) && g_ascii_isdigit(at[1]))
      *at = '.';
}

void text_rewrite(char **text, const char *pattern, const char *replacement) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
  char *rewritten = g_regex_replace(regex, *text, -1, 0, replacement, 0, NULL);
  if (!rewritten)
    return;
  g_free(*text);
  *text = rewritten;
}
