/* The types, the order of their parameters and their defaults are those of Iterated Dynamics. */
#include "formats/fractint-par.h"

#include "base/error.h"
#include "base/names.h"
#include "formats/fractint-picture.h"
#include "formats/fractint.h"
#include "formats/text.h"

enum { MOST_ENTRIES = 10000, MOST_PARAMS = 10, MOST_COMMANDS = 200 };

typedef struct {
  const char *name;
  const char *scene;   /* what it is before its parameters */
  const char *keys[7]; /* of its parameters in their order; one that begins with - is negated */
  const char *params;  /* the default */
} ParType;

static const ParType types[] = {
    {"icons",
     "system=symmetric-icon",
     {"lambda", "alpha", "beta", "gamma", "omega", "degree"},
     "-2.34/2/0.2/0.1/0/3"},
    {"hopalong", "system=hopalong", {"a", "b", "c"}, "0.4/1/0"},
    {"latoocarfian",
     "system=fractal-dream|start-x=1|start-y=1",
     {"a", "b", "c", "d"},
     "-0.966918/2.879879/0.765145/0.744728"},
    {"henon", "code=EWMMMWMMMMMMM|start-x=1|start-y=1", {"-a2", "a7"}, "1.4/0.3"},
};

/* Without comments, and with each line that ends in a backslash joined to the next. */
static char *tidy(const char *text) {
  g_autofree char *plain = text_plain(text);
  GString *joined = g_string_new(NULL);
  for (char *rest = plain, *line = NULL; (line = text_next_line(&rest));) {
    line[strcspn(line, ";")] = '\0';
    g_string_append(joined, g_strstrip(line));
    if (g_str_has_suffix(line, "\\"))
      g_string_truncate(joined, joined->len - 1);
    else
      g_string_append_c(joined, '\n');
  }
  return g_string_free(joined, FALSE);
}

gboolean fractint_par_matches(const char *text) {
  for (const char *brace = strchr(text, '{'); brace; brace = strchr(brace, '{')) {
    g_autofree char *inside = g_strndup(brace, strcspn(brace, "}"));
    brace += strlen(inside);
    if (!strchr(inside, '='))
      continue;
    g_autofree char *commands = g_strdelimit(tidy(inside), "{\t\n", ' ');
    if (strcasestr(commands, " type=") || strcasestr(commands, " reset="))
      return TRUE;
  }
  return FALSE;
}

static GArray *commands_of(const char *body) {
  g_auto(GStrv) words = g_strsplit_set(body, " \t\n", -1);
  GArray *commands = settings_new();
  for (char **word = words; *word && commands->len < MOST_COMMANDS; word++) {
    char *equals = strchr(*word, '=');
    if (!equals)
      continue;
    *equals = '\0';
    settings_add(commands, *word, equals + 1, 0);
  }
  return commands;
}

static const char *command(const GArray *commands, const char *key, const char *absent) {
  const Setting *setting = settings_find(commands, key);
  return setting ? setting->text : absent;
}

static Scene *scene_of_type(const ParType *type, const GArray *commands, GError **error) {
  g_autofree char *functions = name_fold(command(commands, "function", "sin/sin/sin/sin"));
  if (strcmp(type->name, "latoocarfian") == 0 && strcmp(functions, "sinsinsinsin") != 0) {
    g_set_error_literal(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                        _("Stipple draws latoocarfian only with function=sin/sin/sin/sin"));
    return NULL;
  }
  /* Those that are left out are 0. */
  double params[MOST_PARAMS] = {0};
  const char *typed = command(commands, "params", type->params);
  if (par_numbers(typed, params, MOST_PARAMS) < 0) {
    g_autofree char *excerpt = error_excerpt(typed);
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT, _("%s cannot be “%s”: use %s"), "params",
                excerpt, _("numbers with / between them"));
    return NULL;
  }
  g_autoptr(GArray) settings = settings_new();
  for (int i = 0; type->keys[i]; i++) {
    const gboolean is_negated = *type->keys[i] == '-';
    settings_add_number(settings, type->keys[i] + is_negated, is_negated ? -params[i] : params[i]);
  }
  g_autoptr(Scene) scene = scene_new(NULL);
  scene_set_all(scene, type->scene);
  return scene_apply(scene, settings, NULL, error) ? g_steal_pointer(&scene) : NULL;
}

/* The maps may be in the same file, as an entry whose name begins with "ifs:". */
static Scene *scene_of_maps(const GPtrArray *carried, const GArray *commands, GError **error) {
  const char *name = command(commands, "ifs", "fern");
  for (guint i = 0; i < carried->len; i++) {
    const Entry *entry = carried->pdata[i];
    if (entry->scene && g_ascii_strncasecmp(entry->name, "ifs:", 4) == 0 &&
        g_ascii_strcasecmp(entry->name + 4, name) == 0)
      return scene_copy(entry->scene);
  }
  g_autofree char *entry = error_excerpt(name),
                  *file = error_excerpt(command(commands, "ifsfile", "fractint.ifs"));
  g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
              _("its maps are “%s” in %s: open that file"), entry, file);
  return NULL;
}

static Scene *scene_of(const GPtrArray *carried, const GArray *commands, GError **error) {
  const char *name = command(commands, "type", "mandel");
  if (g_ascii_strcasecmp(name, "ifs") == 0)
    return scene_of_maps(carried, commands, error);
  for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
    if (g_ascii_strcasecmp(name, types[i].name) == 0)
      return scene_of_type(&types[i], commands, error);
  g_autofree char *excerpt = error_excerpt(name);
  g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
              _("Stipple does not draw Fractint’s type “%s”, only %s"), excerpt,
              "icons, hopalong, latoocarfian, henon, ifs");
  return NULL;
}

static Entry *entry_of(const char *name, const char *body, const GPtrArray *carried) {
  g_autoptr(GArray) commands = commands_of(body);
  g_autoptr(GError) error = NULL;
  Entry *entry = g_new0(Entry, 1);
  entry->name = error_excerpt(*name ? name : command(commands, "type", "mandel"));
  entry->scene = scene_of(carried, commands, &error);
  if (!entry->scene) {
    entry->problem = g_strdup(error ? error->message : NULL);
    return entry;
  }
  scene_set(entry->scene, "title", entry->name, NULL);
  entry->warning = par_take_picture(entry->scene, commands);
  return entry;
}

gboolean fractint_par_read(const char *text, GPtrArray *entries, GError **error) {
  g_autoptr(GPtrArray) carried = entries_new();
  if (strcasestr(text, "ifs:"))
    fractint_read(text, carried, NULL);
  g_autofree char *tidied = tidy(text);
  for (char *rest = tidied; rest && strchr(rest, '{');) {
    char *before = g_strchomp(strsep(&rest, "{")), *line_break = strrchr(before, '\n');
    const char *name = g_strchug(line_break ? line_break + 1 : before), *body = strsep(&rest, "}");
    if (entries->len == MOST_ENTRIES)
      return fail_input(error, _("it has more than %d entries"), MOST_ENTRIES);
    /* Formulas, L-systems and maps that the file carries have a prefix. */
    if (!strchr(name, ':') && g_ascii_strcasecmp(name, "comment") != 0)
      g_ptr_array_add(entries, entry_of(name, body, carried));
  }
  return entries->len > 0 || fail_input(error, _("it has no entries of the form “name { … }”"));
}
