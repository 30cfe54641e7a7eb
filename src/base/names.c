#include "base/names.h"

#include "base/greek.h"

enum { LONGEST_KEY = 200 };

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

static void append_letter(GString *key, gunichar letter) {
  if (greek_name(letter))
    g_string_append(key, greek_name(letter));
  else
    g_string_append_unichar(key, letter == '_' || g_unichar_isspace(letter) ? '-' : letter);
}

char *name_spelled_out(const char *name) {
  g_autofree char *plain = g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);
  GString *spelling = g_string_new(NULL);
  for (const char *at = plain; *at; at = g_utf8_next_char(at))
    append_letter(spelling, g_utf8_get_char(at));
  return g_string_free(spelling, FALSE);
}

char *name_as_key(const char *typed) {
  g_autofree char *valid = g_utf8_make_valid(typed, MIN((gssize)strlen(typed), LONGEST_KEY));
  /* This makes plain letters and digits of subscripts and of mathematical italics. */
  g_autofree char *plain = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
  GString *key = g_string_new(NULL);
  for (const char *at = g_strstrip(plain); *at; at = g_utf8_next_char(at))
    if (!strchr("\\$\"{}()[]", *at))
      append_letter(key, g_unichar_tolower(g_utf8_get_char(at)));
  if (key->len > 2 && key->str[1] == '-' && g_ascii_isdigit(key->str[2]))
    g_string_erase(key, 1, 1);
  return g_string_free(key, FALSE);
}

gboolean is_one_of(const char *word, const char *words) {
  g_auto(GStrv) list = g_strsplit(words, " ", -1);
  return g_strv_contains((const char *const *)list, word);
}
