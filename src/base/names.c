#include "base/names.h"

char *name_fold(const char *name) {
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  g_autofree char *apart = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKD);
  GString *folded = g_string_new(NULL);
  for (const char *at = apart; *at; at = g_utf8_next_char(at))
    if (g_unichar_isalnum(g_utf8_get_char(at)))
      g_string_append_unichar(folded, g_unichar_tolower(g_utf8_get_char(at)));
  return g_string_free(folded, FALSE);
}

gboolean names_match(const char *typed, const char *name) {
  g_autofree char *first = name_fold(typed), *second = name_fold(name);
  return *first && strcmp(first, second) == 0;
}

gboolean is_one_of(const char *word, const char *words) {
  g_auto(GStrv) list = g_strsplit(words, " ", -1);
  return g_strv_contains((const char *const *)list, word);
}
