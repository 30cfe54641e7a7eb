#include "scene/keys.h"

#include "base/names.h"

enum { LONGEST_KEY = 200 };

static const struct {
  gunichar letter;
  const char *name;
} greek[] = {{U'α', "alpha"},  {U'β', "beta"}, {U'γ', "gamma"}, {U'δ', "delta"},
             {U'λ', "lambda"}, {U'μ', "mu"},   {U'σ', "sigma"}, {U'ω', "omega"}};

/* Other names for a key, where the system has that key and not the other. The first that fits
 * counts. */
static const struct {
  const char *key, *others;
} synonyms[] = {{"start-x", "x x0 x-start startx"},
                {"start-y", "y y0 y-start starty"},
                {"degree", "n m"},
                {"a", "alpha"},
                {"b", "beta sigma"},
                {"c", "gamma"},
                {"d", "delta"},
                {"u", "mu"},
                {"colors", "colours"},
                {"color-by", "colour-by"},
                {"center-x", "centre-x"},
                {"center-y", "centre-y"}};

static void append_letter(GString *key, gunichar letter) {
  for (size_t i = 0; i < G_N_ELEMENTS(greek); i++) {
    if (greek[i].letter == letter) {
      g_string_append(key, greek[i].name);
      return;
    }
  }
  g_string_append_unichar(key, letter == '_' || g_unichar_isspace(letter) ? '-' : letter);
}

char *key_spell(const char *typed) {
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

const char *key_meant(const Scene *scene, const char *key, gboolean has_alpha) {
  const int index = scene_find(scene, key);
  if (index >= 0 && !(index == SCENE_GAMMA && has_alpha))
    return key;
  for (size_t i = 0; i < G_N_ELEMENTS(synonyms); i++)
    if (is_one_of(key, synonyms[i].others) && scene_find(scene, synonyms[i].key) >= 0)
      return synonyms[i].key;
  return key;
}

gboolean key_is_known(const char *key) {
  gboolean is_known = strcmp(key, "look-gamma") == 0;
  for (SceneParam i = 0; i < SCENE_N_COMMON; i++)
    is_known |= strcmp(key, scene_common_params[i].key) == 0;
  for (const System *const *system = systems; *system; system++)
    is_known |= system_param_index(*system, key) >= 0;
  for (size_t i = 0; i < G_N_ELEMENTS(synonyms); i++)
    is_known |= is_one_of(key, synonyms[i].others);
  return is_known;
}
