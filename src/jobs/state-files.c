#include "jobs/state-files.h"

#include "base/folders.h"
#include "formats/source.h"

#include <glib/gstdio.h>

static char *state_path(const char *name) {
  return g_build_filename(g_get_user_state_dir(), "stipple", name, NULL);
}

char *state_runs_folder(void) {
  return state_path("runs");
}

Scene *state_load_last_scene(Animation **animation) {
  g_autofree char *path = state_path("last.stipple");
  g_autoptr(Source) source = source_open(path, NULL);
  Scene *scene = source ? source_scene(source, NULL, NULL) : NULL;
  *animation = scene ? g_steal_pointer(&source->animation) : NULL;
  return scene ? scene : scene_new(NULL);
}

void state_save_last_scene(const Scene *scene, const Animation *animation) {
  g_autofree char *path = state_path("last.stipple");
  g_autofree char *folder = g_path_get_dirname(path);
  make_folders(folder, 0700);
  source_save(scene, animation, path, NULL);
}

char *state_load_draft(void) {
  g_autofree char *path = state_path("last-draft.txt"), *text = NULL;
  return g_file_get_contents(path, &text, NULL, NULL) ? g_utf8_make_valid(text, -1) : NULL;
}

void state_save_draft(const char *equations) {
  g_autofree char *path = state_path("last-draft.txt");
  if (equations)
    g_file_set_contents(path, equations, -1, NULL);
  else
    g_remove(path);
}
