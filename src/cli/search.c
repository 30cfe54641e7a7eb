/* `search`. */
#include "cli/commands.h"

#include "base/error.h"
#include "base/folders.h"
#include "base/parallel.h"
#include "formats/source.h"
#include "search/search.h"

#include <errno.h>
#include <stdio.h>

enum { AT_A_TIME = 64 };

/* Finds are made in rounds of AT_A_TIME, on all cores, and saved in order. */
typedef struct {
  const Scene *base;
  double strength; /* 0 for surprises */
  guint64 first;   /* the number of the first find of this round */
  Scene *finds[AT_A_TIME];
} Search;

static gboolean find_one(gpointer data, guint64 item, int worker G_GNUC_UNUSED) {
  Search *search = data;
  Random random = random_stream(scene_seed(search->base), RANDOM_SEARCH, search->first + item);
  search->finds[item] = search->strength > 0
                            ? search_variation(search->base, search->strength, &random, NULL)
                            : search_surprise(search->base, &random, NULL);
  return TRUE;
}

/* Earlier finds in the folder stay as they are. */
static gboolean save_find(const Scene *scene, const char *folder, int *number, GError **error) {
  if (!scene)
    return fail(error, STIPPLE_ERROR_FAILED, _("no scene near this one has a figure"));
  g_autofree char *path = source_save_new(scene, NULL, folder, scene->system->name, number, error);
  if (!path)
    return FALSE;
  /* At once, so that a search that is stopped has named all that it saved. */
  puts(path);
  fflush(stdout);
  return TRUE;
}

static gboolean search_into(Search *search, guint64 count, const char *folder, GError **error) {
  if (!make_folders(folder, 0777))
    return fail(error, STIPPLE_ERROR_FAILED, _("cannot write %s: %s"), folder, g_strerror(errno));
  gboolean ok = TRUE;
  for (int number = 0; ok && search->first < count; search->first += AT_A_TIME) {
    const guint64 n =
        parallel_for(MIN(count - search->first, AT_A_TIME), parallel_threads(), find_one, search);
    for (guint64 i = 0; i < n; i++) {
      ok = ok && save_find(search->finds[i], folder, &number, error);
      g_clear_pointer(&search->finds[i], scene_free);
    }
  }
  return ok;
}

gboolean command_search(char **argv, GError **error) {
  g_autofree char *folder = NULL;
  g_autofree char *count_text = NULL;
  g_autofree char *strength_text = NULL;
  const GOptionEntry entries[] = {
      {"output", 'o', 0, ARGUMENT_TEXT, &folder, N_("The folder for the .stipple files"),
       N_("DIR")},
      {"count", 0, 0, ARGUMENT_TEXT, &count_text, N_("How many scenes to find (10)"), "N"},
      {"strength", 0, 0, ARGUMENT_TEXT, &strength_text,
       N_("Find variations of the scene, from 0.01 (near) to 1 (far)"), "N"},
      {0}};
  const Syntax syntax = {"search [FILE] -o DIR",
                         N_("Find good scenes of a system, and print their files’ names."), entries,
                         .takes_scene = TRUE};
  g_auto(SceneArguments) arguments = {0};
  Search search = {0};
  double count = 10;
  if (!arguments_parse(&syntax, argv, &arguments, error) ||
      !argument_number("--count", count_text, PARAM_WHOLE, (Range){1, 1e6}, &count, error) ||
      !argument_number("--strength", strength_text, PARAM_REAL, (Range){0.01, 1}, &search.strength,
                       error))
    return FALSE;
  if (!folder)
    return fail_input(error, _("there is no output: give -o DIR"));
  g_autoptr(Scene) base = arguments_scene(&arguments, error);
  search.base = base;
  return base && search_into(&search, (guint64)count, folder, error);
}
