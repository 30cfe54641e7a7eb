#include "jobs/state-files.h"

#include "base/folders.h"
#include "formats/source.h"

#include <glib/gi18n.h>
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

gboolean state_last_animation_has_file(void) {
  g_autofree char *mark = state_path("last-has-file");
  return g_file_test(mark, G_FILE_TEST_EXISTS);
}

gboolean state_save_last_scene(const Scene *scene, const Animation *animation, gboolean has_file,
                               GError **error) {
  g_autofree char *mark = state_path("last-has-file");
  g_remove(mark);
  g_autofree char *path = state_path("last.stipple");
  g_autofree char *folder = g_path_get_dirname(path);
  make_folders(folder, 0700);
  if (!source_save(scene, animation, path, error))
    return FALSE;
  if (animation && has_file)
    g_file_set_contents(mark, "", 0, NULL);
  return TRUE;
}

static char *find_set_aside(const char *folder, const Animation *animation) {
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  for (const char *name = NULL; files && (name = g_dir_read_name(files));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(Source) source = source_open(path, NULL);
    if (source && animation_equal(source->animation, animation))
      return g_steal_pointer(&path);
  }
  return NULL;
}

char *state_set_aside(const Scene *scene, const Animation *animation, GError **error) {
  g_autofree char *folder = state_path("keyframes"), *path = find_set_aside(folder, animation);
  if (path)
    return g_steal_pointer(&path);
  g_autoptr(GDateTime) now = g_date_time_new_now_local();
  g_autofree char *time = g_date_time_format(now, "%F %H.%M");
  const int n = animation_length(animation);
  g_autofree char *name =
      g_strdup_printf(ngettext("%s, %d keyframe", "%s, %d keyframes", n),
                      _(animation_keyframe(animation, 0)->scene->system->label), n);
  for (int number = 1; !path || g_file_test(path, G_FILE_TEST_EXISTS); number++) {
    g_free(path);
    path = number == 1 ? g_strdup_printf("%s/%s, %s.stipple", folder, name, time)
                       : g_strdup_printf("%s/%s, %s (%d).stipple", folder, name, time, number);
  }
  make_folders(folder, 0700);
  return source_save(scene, animation, path, error) ? g_steal_pointer(&path) : NULL;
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
