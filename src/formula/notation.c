#include "formula/notation.h"

#include "base/greek.h"
#include "base/names.h"
#include "formula/functions.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"

typedef struct {
  const char *typed, *plain;
} Spelling;

/* Of two that begin alike, the longer comes first. */
/* clang-format off */
static const Spelling signs[] = {
    {"−", "-"}, {"–", "-"}, {"—", "-"}, {"‐", "-"}, {"‑", "-"}, {"·", "*"}, {"×", "*"}, {"⋅", "*"},
    {"∙", "*"}, {"•", "*"}, {"∗", "*"}, {"÷", "/"}, {"∕", "/"}, {"⁄", "/"}, {"′", "'"}, {"’", "'"},
    {"‘", "'"}, {"´", "'"}, {"ʹ", "'"}, {"`", "'"}, {"″", "''"}, {"≤", "<="}, {"⩽", "<="},
    {"≥", ">="}, {"⩾", ">="}, {"≠", "!="}, {"∣", "|"}, {"⌊", " floor("}, {"⌋", ")"}, {"∂", "d"},
    {"√", MARK_ROOT}, {"→", MARK_ARROW}, {"↦", MARK_ARROW}, {"←", MARK_ARROW}, {"⟼", MARK_ARROW},
    {"->", MARK_ARROW}, {":=", "="}, {"≔", "="}, {"**", "^"}, {".*", "*"}, {".^", "^"}, {"./", "/"},
    {"^\\prime", "'"}, {"^{\\prime}", "'"}, {"^{\\prime }", "'"}, {"\\right.", ""}, {"\\left.", ""},
    {"\\{", "{"}, {"\\}", "}"}, {"\\[", "\n"}, {"\\]", "\n"}, {"\\(", " "}, {"\\)", " "},
    {"\\,", " "}, {"\\;", " "}, {"\\:", " "}, {"\\!", ""}, {"\\ ", " "}, {"$$", "\n"}, {"$", " "},
    {"&=&", "="}, {"&=", "="}, {"=&", "="}, {"&&", " and "}, {"&", " "}, {"~", " "}, {"\r", ""},
    {"Math.", ""}, {"math.", ""}, {"np.", ""}, {"std::", ""}, {"M_PI", "π"}, {"\t", "  "},
    {"TWO_PI", "(2π)"}, {"HALF_PI", "(π/2)"}, {"∧", " and "}, {"∨", " or "},
    {"\u0307", MARK_DOT}, {"\u0308", MARK_DOT MARK_DOT}, {"ẍ", "x" MARK_DOT MARK_DOT},
    {"ÿ", "y" MARK_DOT MARK_DOT}, {"\u2062", " "}, {"\u2028", "\n"}, {"˙", MARK_DOT},
    {"] ==", "]="}, {"]==", "]="}, {"{\\textrm {mod}}", " mod "},
    {"{\\text{mod}}", " mod "}, {"{\\text{ mod }}", " mod "},
};

static const Spelling commands[] = {
    {"frac", MARK_FRACTION}, {"dfrac", MARK_FRACTION}, {"tfrac", MARK_FRACTION},
    {"sqrt", MARK_ROOT}, {"cdot", "*"}, {"times", "*"}, {"ast", "*"}, {"div", "/"}, {"le", "<="},
    {"leq", "<="}, {"ge", ">="}, {"geq", ">="}, {"ne", "!="}, {"neq", "!="}, {"lt", "<"},
    {"gt", ">"}, {"vert", "|"}, {"lvert", "|"}, {"rvert", "|"}, {"mid", "|"},
    {"lfloor", " floor("}, {"rfloor", ")"}, {"mod", " mod "}, {"bmod", " mod "}, {"pmod", " mod "}, {"prime", "'"},
    {"partial", "d"}, {"to", MARK_ARROW}, {"mapsto", MARK_ARROW}, {"rightarrow", MARK_ARROW},
    {"land", " and "}, {"wedge", " and "}, {"lor", " or "}, {"vee", " or "}, {"quad", "  "},
    {"qquad", "  "}, {"cr", "\n"},
};
/* clang-format on */

static const char *const idle_commands =
    "left right big bigl bigr Big Bigl Bigr bigg biggl biggr displaystyle textstyle nonumber rm";
static const char *const font_commands = "mathrm mathit mathbf text textrm operatorname mbox";
static const char *const commands_without_meaning = "begin end label tag hspace";
static const char *const words_of_cases = "if for when otherwise else falls wenn sonst";

typedef struct {
  Notation *notation;
  const char *typed, *at;
  GString *closers; /* for each open brace, whether it is kept */
  int n_dots;       /* that wait for a letter */
  gboolean is_in_cases;
  Mistake *mistake;
} Reader;

/* Takes the typed text up to `end`. */
static void put(Reader *self, const char *plain, const char *end) {
  const Span place = {(int)(self->at - self->typed), (int)(end - self->typed)};
  GString *text = self->notation->text;
  g_string_append(text, plain);
  for (; self->n_dots > 0 && g_unichar_isalpha(g_utf8_get_char(plain)); self->n_dots--)
    g_string_append(text, MARK_DOT);
  while (self->notation->places->len < text->len)
    g_array_append_val(self->notation->places, place);
  self->at = end;
}

static void put_letter(Reader *self, gunichar letter, const char *end) {
  char plain[7] = {0};
  g_unichar_to_utf8(letter, plain);
  /* "\Delta t" is one name. */
  put(self, plain, letter == U'Δ' ? end + strspn(end, " ") : end);
}

static const char *after_group(const char *at, char open, char close) {
  const char *start = at + strspn(at, " "), *end = *start == open ? strchr(start, close) : NULL;
  return end ? end + 1 : at;
}

/* The braces of its argument go, and what is in them stays. */
static void unwrap(Reader *self, const char *plain, const char *end) {
  end += strspn(end, " ");
  if (*end == '{')
    g_string_append_c(self->closers, FALSE);
  put(self, plain, end + (*end == '{'));
}

/* The last character so far that is none of `ignored`; or 0. */
static char last_put(const Reader *self, const char *ignored) {
  const GString *text = self->notation->text;
  gsize end = text->len;
  while (end > 0 && strchr(ignored, text->str[end - 1]))
    end--;
  return *(end > 0 ? &text->str[end - 1] : "");
}

/* Where a value is due, an environment lists its cases. Elsewhere it only holds equations. */
static const char *environment_bracket(Reader *self, const char *command) {
  const char last = last_put(self, " {");
  const gboolean opens = strcmp(command, "begin") == 0 && last && strchr("=+-*", last);
  const gboolean closes = strcmp(command, "end") == 0 && self->is_in_cases;
  self->is_in_cases = (self->is_in_cases || opens) && !closes;
  return opens ? "(" : closes ? ")" : " ";
}

static gboolean read_command(Reader *self) {
  const char *end = self->at + 1 + strspn(self->at + 1, LETTERS);
  g_autofree char *name = g_strndup(self->at + 1, end - self->at - 1);
  const char *stem = name + (g_str_has_prefix(name, "var") ? strlen("var") : 0);
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
    if (strcmp(commands[i].typed, name) == 0) {
      put(self, commands[i].plain, end);
      return TRUE;
    }
  }
  if (greek_letter(stem, strlen(stem))) {
    put_letter(self, greek_letter(stem, strlen(stem)), end);
  } else if (function_find(name, strlen(name))) {
    g_autofree char *apart = g_strconcat(" ", name, NULL);
    put(self, apart, end);
  } else if (is_one_of(name, "dot ddot")) {
    self->n_dots = (int)strlen(name) - 2;
    unwrap(self, "", end);
  } else if (is_one_of(name, font_commands)) {
    unwrap(self, strcmp(name, "operatorname") == 0 ? " " : "", end);
  } else if (is_one_of(name, commands_without_meaning)) {
    const char *after = after_group(end, '{', '}');
    put(self, environment_bracket(self, name),
        g_str_has_prefix(end, "{array}") ? after_group(after, '{', '}') : after);
  } else if (is_one_of(name, idle_commands)) {
    put(self, " ", end);
  } else {
    return mistake_quote(self->mistake, self->typed,
                         (Span){(int)(self->at - self->typed), (int)(end - self->typed)},
                         _("a formula cannot have the command “%s”"));
  }
  return TRUE;
}

static gboolean is_raised(gunichar character) {
  return character && g_utf8_strchr("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿˣʸᶻᵃᵇᶜ", -1, character);
}

static gboolean is_lowered(gunichar character) {
  return (character >= U'₀' && character <= U'ₜ') || character == U'ᵢ' || character == U'ⱼ';
}

static void read_script(Reader *self, gboolean (*belongs)(gunichar), const char *sign) {
  const char *end = self->at;
  while (belongs(g_utf8_get_char(end)))
    end = g_utf8_next_char(end);
  g_autofree char *level = g_utf8_normalize(self->at, end - self->at, G_NORMALIZE_NFKC);
  g_autoptr(GString) plain = g_string_new(level);
  g_string_replace(plain, "−", "-", 0);
  if (belongs == is_raised || level[strspn(level, DIGITS)])
    g_string_append_c(g_string_prepend(plain, sign), '}');
  put(self, plain->str, end);
}

/* a_1 and a_{1} are a1. */
static gboolean read_numbering(Reader *self) {
  const gboolean is_braced = self->at[1] == '{';
  const char *digits = self->at + 1 + is_braced, *end = digits + strspn(digits, DIGITS);
  if (end == digits || (is_braced && *end != '}'))
    return FALSE;
  g_autofree char *plain = g_strndup(digits, end - digits);
  put(self, plain, end + is_braced);
  return TRUE;
}

static void read_other_character(Reader *self, gunichar character, const char *end) {
  gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
  const gsize n = g_unichar_fully_decompose(character, TRUE, parts, G_N_ELEMENTS(parts));
  if (is_raised(character)) {
    read_script(self, is_raised, "^{");
  } else if (is_lowered(character)) {
    read_script(self, is_lowered, "_{");
  } else if (g_unichar_type(character) == G_UNICODE_FORMAT) {
    put(self, "", end);
  } else if (g_unichar_isspace(character)) {
    put(self, " ", end);
  } else if (n == 3 && parts[1] == U'⁄') {
    put(self, (const char[]){'(', (char)parts[0], '/', (char)parts[2], ')', 0}, end);
  } else {
    self->n_dots += n == 2 && parts[1] == 0x307;
    put_letter(self, n == 1 || self->n_dots ? parts[0] : character, end);
  }
}

/* Before a word, % is no remainder. */
static gboolean is_before_word(const char *at) {
  const char *word = at + strspn(at, " ");
  size_t length = 0;
  while (g_ascii_isalpha(word[length]) || (length > 0 && word[length] & 0x80))
    length++;
  return g_utf8_strlen(word, (gssize)length) >= 3 && !function_find(word, length) &&
         !greek_letter(word, length);
}

static gboolean begins_comment(const Reader *self) {
  const char *before = self->at;
  while (*self->at == '%' && before > self->typed && before[-1] == ' ')
    before--;
  return *self->at == '#' || g_str_has_prefix(self->at, "//") ||
         (*self->at == '%' &&
          (before == self->typed || strchr("\n;", before[-1]) || is_before_word(self->at + 1)));
}

static gboolean read_sign(Reader *self) {
  for (size_t i = 0; i < G_N_ELEMENTS(signs); i++) {
    if (*self->at == *signs[i].typed &&
        strncmp(self->at, signs[i].typed, strlen(signs[i].typed)) == 0) {
      put(self, signs[i].plain, self->at + strlen(signs[i].typed));
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean ends_case(const char *at) {
  at += strspn(at, " \n}");
  return *at == '&' || g_str_has_prefix(at, "\\\\") || g_str_has_prefix(at, "\\end");
}

/* What has another meaning in a list of cases. */
static gboolean read_in_cases(Reader *self) {
  const char *at = self->at;
  g_autofree char *word = g_strndup(at, g_ascii_isalpha(at[-1]) ? 0 : strspn(at, LETTERS));
  if (*at == '&')
    put(self, MARK_WHEN, at + 1);
  else if (g_str_has_prefix(at, "\\\\"))
    put(self, MARK_OTHERWISE, after_group(at + 2, '[', ']'));
  else if (*at == '\n' || (strchr(",.;", *at) && ends_case(at + 1)))
    put(self, " ", at + 1);
  else if (*word && is_one_of(word, words_of_cases))
    put(self, " ", at + strlen(word));
  return self->at > at;
}

/* Spaces before it go, and so do braces around nothing. */
static void close_brace(Reader *self) {
  GString *closers = self->closers, *text = self->notation->text;
  const gboolean is_kept = closers->str[closers->len - 1] != 0,
                 is_empty = last_put(self, " ") == '{';
  while (is_kept && text->len > 0 && text->str[text->len - 1] == ' ')
    g_string_truncate(text, text->len - 1);
  g_array_set_size(self->notation->places, text->len);
  if (is_kept && is_empty)
    text->str[text->len - 1] = ' ';
  put(self, is_kept && !is_empty ? "}" : "", self->at + 1);
  g_string_truncate(closers, closers->len - 1);
}

static gboolean read_next(Reader *self) {
  const gunichar character = g_utf8_get_char(self->at);
  const char *end = g_utf8_next_char(self->at);
  GString *closers = self->closers;
  if (character == ' ' && *end == '_') {
    put(self, "", end);
    return TRUE;
  }
  if ((self->is_in_cases && read_in_cases(self)) || read_sign(self) ||
      (character == '_' && read_numbering(self)))
    return TRUE;
  if (begins_comment(self)) {
    put(self, "", self->at + strcspn(self->at, "\n"));
  } else if (character == '\\' && *end == '\\') {
    put(self, "\n", g_ascii_isspace(end[1]) ? end + 1 : after_group(end + 1, '[', ']'));
  } else if (character == '\\') {
    return read_command(self);
  } else if (character == '}' && closers->len > 0) {
    close_brace(self);
  } else if (character >= 0x80) {
    read_other_character(self, character, end);
  } else {
    if (character == '{')
      g_string_append_c(closers, TRUE);
    put_letter(self, character < ' ' && character != '\n' ? U'�' : character, end);
  }
  return TRUE;
}

/* An encyclopedia's page, when copied, has each formula twice among its prose: once garbled, and
 * once in a group that begins with this. */
static const char displayed[] = "{\\displaystyle";

static const char *group_end(const char *start) {
  const char *end = start + 1;
  for (int depth = 1; *end && depth > 0; end += *end == '\\' && end[1] ? 2 : 1)
    depth += (*end == '{') - (*end == '}');
  return end;
}

static gboolean read_until(Reader *self, const char *end) {
  while (self->at < end)
    if (!read_next(self))
      return FALSE;
  return TRUE;
}

/* A garbled formula may have a line for each sign. */
static gboolean has_equation(const char *from, const char *to) {
  const char *sign = memchr(from, '=', to - from);
  return sign && sign > from + strspn(from, " \t");
}

/* Of a line with such groups, only they count, and what follows the last. */
static gboolean read_displayed(Reader *self) {
  while (*self->at) {
    const char *line_end = self->at + strcspn(self->at, "\n");
    const char *group = g_strstr_len(self->at, line_end - self->at, displayed);
    const char *from = group ? group : self->at, *to = group ? group_end(group) : line_end;
    if (has_equation(from, to)) {
      put(self, "\n", from);
      if (!read_until(self, to))
        return FALSE;
    }
    self->at = MAX(self->at, to + (*to == '\n'));
  }
  return TRUE;
}

gboolean notation_init(Notation *notation, const char *typed, Mistake *mistake) {
  *notation = (Notation){g_string_new(NULL), g_array_new(FALSE, FALSE, sizeof(Span))};
  g_autoptr(GString) closers = g_string_new(NULL);
  Reader self = {notation, typed, typed, closers, .mistake = mistake};
  return strstr(typed, displayed) ? read_displayed(&self)
                                  : read_until(&self, typed + strlen(typed));
}

gboolean notation_has_command(const char *name) {
  g_autofree char *command = g_strconcat("\\", name, NULL);
  g_auto(Notation) notation = {0};
  g_auto(Mistake) mistake = {0};
  return g_ascii_isalpha(*name) && notation_init(&notation, command, &mistake);
}

void notation_clear(Notation *notation) {
  if (!notation->text)
    return;
  g_string_free(notation->text, TRUE);
  g_array_unref(notation->places);
}

Span notation_place(const Notation *notation, Span span) {
  const int last = (int)notation->places->len - 1;
  if (last < 0)
    return (Span){0, 0};
  const int to = CLAMP(span.to - 1, 0, last), from = CLAMP(span.from, 0, to);
  return (Span){g_array_index(notation->places, Span, from).from,
                g_array_index(notation->places, Span, to).to};
}
