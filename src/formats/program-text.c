#include "formats/program-text.h"

#include "base/names.h"
#include "formats/affine-notation.h"
#include "formats/text.h"
#include "scene/keys.h"

enum { LONGEST_TEXT = 1 << 17 };

#define NAME "\\pL\\w{0,30}+"

static const struct {
  const char *pattern, *replacement;
} rewrites[] = {
    /* Comments to the end of the line. One after # may be a table's header, and a % may belong to a
     * number. */
    {"(?<!:)//.*", ""},
    {"(?:^|(?<=\\h))#(?:[\"'\\[{(].*|\\h.{0,200}?[\\d\"'].*)", ""},
    {"^\\h*+%.*|(?<=[\\h;])%\\h*+\\pL.*", ""},
    {"^\\h*+(?:fig(?:ure)?|abb(?:ildung)?)\\.?\\h*+[\\d.]++[a-z]?[.:]?\\h", ""},
    /* Numbers: 1.5f, − 1.8, 1 / 2. */
    {"(?<![\\w#.])(\\d*+\\.\\d*+(?:e[-+]?\\d++)?|\\d)(?<!\\h\\.)f\\b", "\\1"},
    {"([=,(\\[{]\\h*+-)\\h++(?=[\\d.])", "\\1"},
    {"(?<=\\d) / (?=\\d)", "/"},
    /* Names and assignments. */
    {"^\\h*+#define\\h++(\\w++)", "\\1 ="},
    {"\\b(?:self|this|params?)\\.(?=\\pL)", ""},
    {"(?<=\\w):\\h*+(?:float|double|number|int|f32|f64)(?=\\h*+=)", ""},
    {"\\b(" NAME ")\\h*+(?::=|<-|->|→)", "\\1 ="},
    {"\\b(" NAME ")\\h*+=\\h*+(" NAME ")\\h*+=\\h*+([-+]?[\\d./]++)", "\\1 = \\3, \\2 = \\3"},
    {"(^|=\\h*+)(?:c|np\\.array|numpy\\.array)\\(", "\\1("},
    {"(?<=\\w)(?:\\[\\w{0,30}\\]){1,3}(?=\\h*+=\\s*+[\\[{])", ""},
    {"RGBColor\\[([^\\[\\]]*+)\\]", "rgb(\\1)"},
    /* a, b = 1, 2 becomes a header over a row. */
    {"\\A\\s*+(?:const|let|var)?\\h*+[(\\[{]?(" NAME "(?:,\\h*+" NAME "){1,50}+)[)\\]}]?\\h*+=",
     "\\1\n"},
};

static void blank_between(char *text, const char *open, const char *close) {
  for (char *at = strstr(text, open), *end = NULL; at && (end = strstr(at + strlen(open), close));
       at = strstr(at, open))
    for (end += strlen(close); at < end; at++)
      *at = *at == '\n' ? '\n' : ' ';
}

/* The name of a lone list says nothing, unless it is a key that takes one. */
static void blank_name_of_list(char *text) {
  char *equals = strchr(text, '='), *name = equals;
  if (!equals || equals != strrchr(text, '=') ||
      strspn(equals + 1 + strspn(equals + 1, " \t\n"), "([{") == 0)
    return;
  while (name > text && name[-1] != '\n')
    name--;
  g_autofree char *typed = g_strndup(name, equals - name), *key = name_as_key(typed);
  if (strlen(key) == 1 || !key_is_known(key) || is_one_of(key, "colors colours palette maps"))
    memset(name, ' ', equals + 1 - name);
}

char *program_text_plain(const char *text) {
  char *plain = text_plain(text);
  /* A title is the user's own text. */
  if (strlen(plain) > LONGEST_TEXT ||
      g_regex_match_simple("^title\\h*=", plain, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0))
    return plain;
  blank_between(plain, "/*", "*/");
  blank_between(plain, "(*", "*)");
  for (size_t i = 0; i < G_N_ELEMENTS(rewrites); i++)
    text_rewrite(&plain, rewrites[i].pattern, rewrites[i].replacement);
  affine_notation_flatten(&plain);
  blank_name_of_list(plain);
  /* A line for each row, of a list of lists and of a matrix with semicolons. */
  text_rewrite(&plain, "(?<=[\\])}]),\\h*+(?=[\\[({])", "\n");
  text_rewrite(&plain, "(?<=\\d)(\\h[-\\d.]++);\\h*+(?=[-\\d.][^\\[\\]\n]{0,9000}+\\])", "\\1\n");
  return plain;
}
