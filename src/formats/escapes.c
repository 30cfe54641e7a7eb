#include "formats/escapes.h"

#include "formula/notation.h"

static const char letters[] = "snrt\\", characters[] = " \n\r\t\\";

static gboolean begins_command(char letter, const char *rest) {
  enum { LONGEST = 20 };
  char name[LONGEST + 1] = {letter};
  for (int i = 1; i < LONGEST && g_ascii_isalpha(rest[i - 1]); i++)
    name[i] = rest[i - 1];
  return notation_has_command(name);
}

/* In more places than GKeyFile would: editors and our reader drop white space at the end of a line.
 */
char *text_escape(const char *text, const char *comment_marks, gboolean are_equations) {
  GString *escaped = g_string_new(NULL);
  for (const char *at = text; *at; at++) {
    const char *meaning = strchr(characters, *at);
    const gboolean is_safe_space = *at == ' ' && at > text && at[1] &&
                                   !strchr(comment_marks, at[-1]) && !strchr(comment_marks, at[1]);
    if (!meaning || is_safe_space) {
      g_string_append_c(escaped, *at);
      continue;
    }
    const char letter = letters[meaning - characters];
    g_string_append_printf(escaped, "\\%c%s", letter,
                           are_equations && begins_command(letter, at + 1) ? "\\&" : "");
  }
  return g_string_free(escaped, FALSE);
}

void text_unescape(char *text, gboolean are_equations) {
  char *to = text;
  for (const char *from = text; *from; from++) {
    const char *letter = from[0] == '\\' && from[1] ? strchr(letters, from[1]) : NULL;
    if (letter && !(are_equations && begins_command(*letter, from + 2))) {
      *to++ = characters[letter - letters];
      from++;
    } else if (are_equations && from[0] == '\\' && from[1] == '&') {
      from++;
    } else {
      *to++ = *from;
    }
  }
  *to = '\0';
}
