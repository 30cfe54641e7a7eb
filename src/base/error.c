#include "base/error.h"

enum { EXCERPT_CHARACTERS = 48, LONGEST_WORD = 63 };

/* G_DEFINE_QUARK() would keep it in a variable that threads share without a lock. */
GQuark stipple_error_quark(void) {
  return g_quark_from_static_string("stipple_error");
}

char *error_excerpt(const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *excerpt = g_string_new(NULL);
  const char *at = valid;
  for (int i = 0; *at && i < EXCERPT_CHARACTERS; i++, at = g_utf8_next_char(at)) {
    const gunichar character = g_utf8_get_char(at);
    g_string_append_unichar(excerpt, g_unichar_iscntrl(character) ? ' ' : character);
  }
  if (*at)
    g_string_append(excerpt, "…");
  return g_string_free(excerpt, FALSE);
}

static int edit_distance(const char *a, const char *b) {
  const int length = (int)MIN(strlen(b), LONGEST_WORD);
  int row[LONGEST_WORD + 1];
  for (int j = 0; j <= LONGEST_WORD; j++)
    row[j] = j;
  for (int i = 0; a[i] && i < LONGEST_WORD; i++) {
    int diagonal = row[0]++;
    for (int j = 1; j <= length; j++) {
      const int replaced = diagonal + (g_ascii_tolower(a[i]) != g_ascii_tolower(b[j - 1]));
      const int inserted = MIN(row[j], row[j - 1]) + 1;
      diagonal = row[j];
      row[j] = MIN(replaced, inserted);
    }
  }
  return row[length];
}

const char *error_nearest_word(const char *typo, const char *const *words) {
  const char *nearest = NULL;
  int least = G_MAXINT;
  for (; *words; words++) {
    const int distance = edit_distance(typo, *words);
    if (distance < least) {
      least = distance;
      nearest = *words;
    }
  }
  return nearest;
}
