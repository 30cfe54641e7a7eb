/* `list`. Every line begins with the name that other commands take. */
#include "cli/commands.h"

#include "base/error.h"
#include "formats/source.h"
#include "scene/palette.h"
#include "scene/presets.h"

#include <stdio.h>

static void list_everything(void) {
  printf("%s\n", _("Systems:"));
  for (const System *const *system = systems; *system; system++)
    printf("  %-22s %s\n", (*system)->name, _((*system)->label));
  printf("\n%s\n", _("Presets:"));
  for (const Preset *preset = presets; preset->name; preset++)
    printf("  %-22s %-15s %s\n", preset->name, preset->system, _(preset->title));
  printf("\n%s\n", _("Palettes:"));
  for (const Palette *palette = palettes; palette->name; palette++)
    printf("  %-22s %s\n", palette->name, _(palette->label));
}

static void list_key(const Scene *scene, int index) {
  const Param *param = scene_param(scene, index);
  g_autofree char *initial = cli_format(scene, index);
  g_autofree char *allowed = param_describe_allowed(param);
  printf("%s=%s\n    %s\n    %s\n", param->key, initial, _(param->tooltip),
         index == SCENE_PALETTE
             ? _("a name from “stipple list”, a palette file, or colors with ; between them")
         : param->control == CONTROL_AXIS
             ? _("the key of a coefficient or a start; x, y, z or w, where that fits; or auto")
             : allowed);
  for (const ParamChoice *choice = param->choices; choice && choice->name; choice++)
    printf("      %-10s %s\n", choice->name, _(choice->label));
}

static void list_keys(const System *system) {
  g_autoptr(Scene) scene = scene_new(system);
  if (system->formula)
    printf("%s\n\n", system->formula);
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++)
    list_key(scene, i);
  putchar('\n');
  for (int i = 0; i < SCENE_N_COMMON; i++)
    if (scene_param_applies(scene, i) ||
        (scene_param(scene, i)->needs & TRAIT_SPACE && system->is_spatial) ||
        (scene_param(scene, i)->group == GROUP_DIAGRAM && scene_has(scene, TRAIT_DIAGRAMS)))
      list_key(scene, i);
}

static void list_entry(const Entry *entry) {
  if (!entry->scene) {
    printf("%s\t%s\n", entry->name, entry->problem);
    return;
  }
  const System *system = entry->scene->system;
  g_autofree char *summary =
      system->summarize ? system->summarize(scene_system_values(entry->scene)) : NULL;
  printf("%s\t%s%s\n", entry->name, system->name, summary ? summary : "");
}

static gboolean list_file(const char *path, GError **error) {
  g_autoptr(Source) source = source_open(path, error);
  if (!source)
    return FALSE;
  for (guint i = 0; source->values && !source->palette.colors && i < source->values->len; i++) {
    const Setting *value = &g_array_index(source->values, Setting, i);
    printf("%s%s%s\n", value->key, *value->key ? "=" : "", value->text);
  }
  if (source->palette.colors)
    printf("colors=%s\n", source->palette.colors);
  for (guint i = 0; i < source->entries->len; i++)
    list_entry(source->entries->pdata[i]);
  return TRUE;
}

gboolean command_list(char **argv, GError **error) {
  const Syntax syntax = {
      "list [SYSTEM | FILE]",
      N_("List the systems, presets and palettes, a system’s keys, or a file’s entries.")};
  g_auto(SceneArguments) arguments = {0};
  if (!arguments_parse(&syntax, argv, &arguments, error))
    return FALSE;
  const char *name = arguments.files ? arguments.files[0] : NULL;
  if (arguments.assignments || (name && arguments.files[1]))
    return fail_input(error, _("list takes one system or one file"));
  if (!name) {
    list_everything();
    return TRUE;
  }
  /* A file comes before a system that it names only loosely. */
  const System *named = system_find(name, NULL);
  if ((!named || strcmp(named->name, name) != 0) &&
      (strpbrk(name, "./") || g_file_test(name, G_FILE_TEST_EXISTS)))
    return list_file(name, error);
  const System *system = system_find(name, error);
  if (system)
    list_keys(system);
  return system != NULL;
}
