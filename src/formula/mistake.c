#include "formula/mistake.h"

#include "base/error.h"

gboolean mistake_set(Mistake *mistake, Span place, const char *format, ...) {
  if (mistake->message)
    return FALSE;
  va_list arguments;
  va_start(arguments, format);
  *mistake = (Mistake){place, g_strdup_vprintf(format, arguments)};
  va_end(arguments);
  return FALSE;
}

gboolean mistake_quote(Mistake *mistake, const char *text, Span place, const char *format) {
  g_autofree char *part = g_strndup(text + place.from, place.to - place.from);
  g_autofree char *excerpt = error_excerpt(part);
  return mistake_set(mistake, place, format, g_strstrip(excerpt));
}

void mistake_clear(Mistake *mistake) {
  g_clear_pointer(&mistake->message, g_free);
}

gboolean mistake_fail(const Mistake *mistake, const char *text, GError **error) {
  int line = 1, column = 1;
  for (const char *at = text; at < text + mistake->place.from; at++) {
    line += *at == '\n';
    column = *at == '\n' ? 1 : column + ((*at & 0xc0) != 0x80);
  }
  return strchr(text, '\n')
             ? fail_input(error, _("line %d, column %d: %s"), line, column, mistake->message)
             : fail_input(error, _("column %d: %s"), column, mistake->message);
}
