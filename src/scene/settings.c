#include "scene/settings.h"

#include "base/error.h"
#include "base/number.h"
#include "scene/code-settings.h"
#include "scene/diagram.h"
#include "scene/keys.h"
#include "scene/palette.h"
#include "systems/constant-params.h"
#include "systems/typed.h"

enum { MOST_WARNINGS = 20 };

static void setting_clear(gpointer data) {
  Setting *setting = data;
  g_free(setting->key);
  g_free(setting->text);
}

GArray *settings_new(void) {
  GArray *settings = g_array_new(FALSE, FALSE, sizeof(Setting));
  g_array_set_clear_func(settings, setting_clear);
  return settings;
}

void settings_add(GArray *settings, const char *key, const char *text, int line) {
  g_autofree char *valid = g_utf8_make_valid(key, -1), *lower = g_utf8_strdown(valid, -1);
  const Setting setting = {name_as_key(key), g_strdup(text), line, strcmp(valid, lower) != 0};
  g_array_append_val(settings, setting);
}

void settings_add_copy(GArray *settings, const Setting *setting, const char *key) {
  const Setting copy = {g_strdup(key ? key : setting->key), g_strdup(setting->text), setting->line,
                        setting->has_capital};
  g_array_append_val(settings, copy);
}

void settings_add_number(GArray *settings, const char *key, double number) {
  g_autofree char *text = number_format(number);
  settings_add(settings, key, text, 0);
}

const Setting *settings_find(const GArray *settings, const char *key) {
  for (guint i = settings->len; i-- > 0;)
    if (strcmp(g_array_index(settings, Setting, i).key, key) == 0)
      return &g_array_index(settings, Setting, i);
  return NULL;
}

static gboolean blame(const Setting *setting, GError **error) {
  if (setting->line > 0)
    g_prefix_error(error, _("line %d: "), setting->line);
  return FALSE;
}

static gboolean takes_equations(const System *system) {
  return system_param_index(system, "equations") >= 0;
}

/* `expanded` receives other settings to go by, if a code stands for a formula. */
static gboolean choose_system(Scene *scene, const GArray *settings, GArray **expanded,
                              GError **error) {
  const Setting *named = settings_find(settings, "system"), *code = settings_find(settings, "code");
  const System *system = named ? system_find(named->text, error) : scene->system;
  if (named && !system)
    return blame(named, error);
  if (code && (!named || system_param_index(system, "code") >= 0)) {
    SprottMap map;
    if (!sprott_parse(code->text, &map, error))
      return blame(code, error);
    system = named && takes_equations(system) ? system : sprott_system(&map);
    *expanded = takes_equations(system) ? settings_with_code(settings, &map) : NULL;
  } else if (!named && settings_find(settings, "equations")) {
    system = &system_formula;
  }
  if (system != scene->system)
    scene_set_system(scene, system);
  return TRUE;
}

static gboolean report_unknown(const Scene *scene, const Setting *setting, GPtrArray *warnings,
                               GError **error) {
  if (warnings && warnings->len >= MOST_WARNINGS)
    return TRUE;
  g_autofree const char **keys = g_new0(const char *, scene_n_params(scene) + 2);
  keys[0] = "system";
  for (int i = 0; i < scene_n_params(scene); i++)
    keys[i + 1] = scene_param(scene, i)->key;
  const char *nearest = error_nearest_word(setting->key, keys), *system = scene->system->name;
  g_autofree char *key = error_excerpt(setting->key);
  if (!warnings)
    return fail_input(
        error, _("%s has no key “%s”; the nearest is “%s”, and “stipple list %s” shows them all"),
        system, key, nearest, system);
  g_ptr_array_add(warnings,
                  g_strdup_printf(_("line %d: unknown key “%s” is ignored; did you mean “%s”?"),
                                  setting->line, key, nearest));
  return TRUE;
}

static void report_repeat(const GArray *settings, const Setting *setting, GPtrArray *warnings) {
  const Setting *last = settings_find(settings, setting->key);
  if (warnings && warnings->len < MOST_WARNINGS && strcmp(last->text, setting->text) != 0)
    g_ptr_array_add(warnings, g_strdup_printf(_("line %d: “%s” is ignored; line %d sets it again"),
                                              setting->line, setting->key, last->line));
}

/* A saved file has both `palette` and `colors`, and the colors win. Whoever changes only the name
 * there expects other colors, and is told why nothing happens. */
static void report_overruled_palette(const GArray *settings, GPtrArray *warnings) {
  const Setting *name = settings_find(settings, "palette");
  const Setting *colors = settings_find(settings, "colors");
  const Palette *named = warnings && name && colors ? palette_find(name->text) : NULL;
  for (const Palette *palette = palettes; named && palette->name; palette++)
    if (palette != named && strcmp(palette->colors, colors->text) == 0)
      g_ptr_array_add(
          warnings,
          g_strdup_printf(_("line %d: the colors are those of “%s”; delete this line to use “%s”"),
                          colors->line, palette->name, named->name));
}

static gboolean set_palette(Scene *scene, const char *text, gboolean has_colors, GError **error) {
  Value *name = scene_edit(scene, SCENE_PALETTE);
  g_autofree char *word = g_strstrip(g_strdelimit(g_strdup(text), "\"", ' '));
  const Palette *palette = palette_find(word);
  if (palette || has_colors)
    return param_parse(scene_param(scene, SCENE_PALETTE), palette ? palette->name : text, name,
                       error);
  if (param_parse(scene_param(scene, SCENE_COLORS), text, scene_edit(scene, SCENE_COLORS), NULL)) {
    value_set_text(name, PALETTE_CUSTOM);
    return TRUE;
  }
  g_autoptr(GString) names = g_string_new(NULL);
  for (palette = palettes; palette->name; palette++)
    g_string_append_printf(names, "%s, ", palette->name);
  g_string_append(names, _("a palette file, or colors with ; between them"));
  g_autofree char *excerpt = error_excerpt(text);
  return fail_input(error, _("%s cannot be “%s”: use %s"), "palette", excerpt, names->str);
}

static gboolean set_axis(Scene *scene, int index, const char *text, GError **error) {
  g_autofree char *key = name_as_key(text);
  const char *capital = g_ascii_isupper(*text) ? key_of_capital(scene, key) : NULL;
  const int own = key_find_own(
      scene, g_str_has_prefix(key, CONSTANT_PREFIX) ? key_meant(scene, key, FALSE) : key);
  return param_parse(scene_param(scene, index),
                     capital    ? capital
                     : own >= 0 ? scene_param(scene, own)->key
                                : key,
                     scene_edit(scene, index), error);
}

static gboolean set_value(Scene *scene, int index, const char *text, const GArray *settings,
                          GError **error) {
  const Param *param = scene_param(scene, index);
  if (param->defines_params || param->renumbers)
    return TRUE; /* set_defining_values() has seen to it */
  if (index == SCENE_PALETTE)
    return set_palette(scene, text, settings_find(settings, "colors") != NULL, error);
  if (param->control == CONTROL_AXIS)
    return set_axis(scene, index, text, error);
  if (param->type != PARAM_CODE)
    return param_parse(param, text, scene_edit(scene, index), error);
  SprottMap map;
  if (!sprott_parse(text, &map, error))
    return FALSE;
  /* An earlier code for the other system has been overruled. */
  if (sprott_system(&map) != scene->system)
    return TRUE;
  const int degree = settings_find(settings, "degree") ? scene_find(scene, "degree") : -1;
  if (degree >= 0)
    map = sprott_with_degree(&map, (int)scene->values[degree].number);
  sprott_store(&map, scene_edit_system_values(scene));
  if (!settings_find(settings, "across") && !settings_find(settings, "up"))
    diagram_drop_lost_axes(scene);
  return TRUE;
}

/* A built-in palette brings its ground too, unless the background is one the user chose. */
static void follow_palette(Scene *scene) {
  const Palette *chosen = palette_find(value_text(&scene->values[SCENE_PALETTE]));
  if (!chosen)
    return;
  param_parse(scene_param(scene, SCENE_COLORS), chosen->colors, scene_edit(scene, SCENE_COLORS),
              NULL);
  scene_reset(scene, SCENE_COLOR_POSITIONS);
  g_autofree char *background = scene_format(scene, SCENE_BACKGROUND);
  for (const Palette *palette = palettes; palette->name; palette++)
    if (strcmp(palette->ground, background) == 0)
      param_parse(scene_param(scene, SCENE_BACKGROUND), chosen->ground,
                  scene_edit(scene, SCENE_BACKGROUND), NULL);
}

static void follow(Scene *scene, const Scene *before, int index) {
  const gboolean has_other_colors =
      !value_equal(&scene->values[SCENE_COLORS], &before->values[SCENE_COLORS]);
  if (index == SCENE_COLORS || has_other_colors)
    scene_reset(scene, SCENE_COLOR_POSITIONS);
  if (index == SCENE_PALETTE)
    follow_palette(scene);
  else if (index == SCENE_COLORS || (index == SCENE_COLOR_POSITIONS &&
                                     !value_equal(&scene->values[index], &before->values[index])))
    value_set_text(scene_edit(scene, SCENE_PALETTE), PALETTE_CUSTOM);
  else if (scene_param(scene, index)->group == GROUP_DIAGRAM)
    diagram_follow(scene, before, index);
  else if (index >= SCENE_N_COMMON && scene->system->follow)
    scene->system->follow(scene_edit_system_values(scene), scene_system_values(before),
                          index - SCENE_N_COMMON, scene_seed(scene));
}

/* These come before all others, since they decide which other keys there are, or what they mean. */
static gboolean set_defining_values(Scene *scene, const GArray *settings, GError **error) {
  for (int i = 0; i < scene_n_params(scene); i++) {
    const Param *param = scene_param(scene, i);
    const Setting *setting =
        param->defines_params || param->renumbers ? settings_find(settings, param->key) : NULL;
    if (!setting)
      continue;
    g_autoptr(Scene) before = scene_copy(scene);
    if (!param_parse(param, setting->text, scene_edit(scene, i), error) ||
        !scene_update_params(scene, error))
      return blame(setting, error);
    if (scene_param(scene, i)->renumbers)
      follow(scene, before, i);
    diagram_drop_lost_axes(scene);
  }
  return TRUE;
}

GArray *settings_meant(const GArray *settings, const Scene *scene) {
  const gboolean has_alpha = settings_find(settings, "alpha") != NULL;
  GArray *meant = settings_new();
  for (guint i = 0; i < settings->len; i++) {
    const Setting *setting = &g_array_index(settings, Setting, i);
    const char *key = key_meant(scene, setting->key, has_alpha);
    const char *capital = setting->has_capital ? key_of_capital(scene, setting->key) : NULL;
    /* Beside the key itself, its other name must mean something else. */
    settings_add_copy(meant, setting,
                      capital                        ? capital
                      : settings_find(settings, key) ? NULL
                                                     : key);
  }
  return meant;
}

static gboolean apply(Scene *scene, const GArray *typed, GPtrArray *warnings, GError **error) {
  const System *before_system = scene->system;
  g_autoptr(GArray) expanded = NULL;
  if (!choose_system(scene, typed, &expanded, error))
    return FALSE;
  typed = expanded ? expanded : typed;
  g_autoptr(GArray) defining = settings_meant(typed, scene);
  if (!set_defining_values(scene, defining, error))
    return FALSE;
  /* They must not keep the values of the new system's default formula. */
  for (int i = scene_n_fixed_params(scene);
       scene->system != before_system && i < scene_n_params(scene); i++)
    scene_reset(scene, i);
  /* Again, since there may be other keys now. */
  g_autoptr(GArray) settings = settings_meant(typed, scene);
  for (guint i = 0; i < settings->len; i++) {
    const Setting *setting = &g_array_index(settings, Setting, i);
    const int index = scene_find(scene, setting->key);
    if (index < 0) {
      if (strcmp(setting->key, "system") != 0 && !report_unknown(scene, setting, warnings, error))
        return FALSE;
      continue;
    }
    g_autoptr(Scene) before = scene_copy(scene);
    if (!set_value(scene, index, setting->text, settings, error))
      return blame(setting, error);
    follow(scene, before, index);
    report_repeat(settings, setting, warnings);
  }
  report_overruled_palette(settings, warnings);
  /* What was asked for by name wins over what merely followed, whatever the order. */
  for (guint i = 0; i < settings->len; i++) {
    const Setting *setting = &g_array_index(settings, Setting, i);
    const int index = scene_find(scene, setting->key);
    if (index >= 0)
      set_value(scene, index, setting->text, settings, NULL);
  }
  return scene_check(scene, error);
}

gboolean scene_apply(Scene *scene, const GArray *settings, GPtrArray *warnings, GError **error) {
  g_autoptr(Scene) draft = scene_copy(scene);
  if (!apply(draft, settings, warnings, error))
    return FALSE;
  const Scene old = *scene;
  *scene = *draft;
  *draft = old;
  return TRUE;
}

gboolean scene_set(Scene *scene, const char *key, const char *text, GError **error) {
  g_autoptr(GArray) settings = settings_new();
  settings_add(settings, key, text, 0);
  return scene_apply(scene, settings, NULL, error);
}

void scene_set_all(Scene *scene, const char *assignments) {
  g_autoptr(GArray) settings = settings_new();
  g_auto(GStrv) items = g_regex_split_simple("\\|(?=[\\w-]++=)", assignments, 0, 0);
  for (char **item = items; *item; item++) {
    g_auto(GStrv) sides = g_strsplit(*item, "=", 2);
    settings_add(settings, sides[0], sides[1], 0);
  }
  g_autoptr(GError) error = NULL;
  if (!scene_apply(scene, settings, NULL, &error))
    g_error("%s: %s", assignments, error->message);
}
