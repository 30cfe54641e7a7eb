#include "jobs/state-files.h"

#include "base/error.h"
#include "base/folders.h"
#include "formats/output.h"
#include "formats/source.h"

#include <errno.h>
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
  g_autofree char *problem = NULL; /* state_rescue_unreadable() tells of it */
  Scene *scene = source_load(path, animation, &problem);
  return scene ? scene : scene_new(NULL);
}

/* A path in `folder` that no file has yet, named by `stem` and the time. */
static char *new_path(const char *folder, const char *stem) {
  g_autoptr(GDateTime) now = g_date_time_new_now_local();
  g_autofree char *time = g_date_time_format(now, "%F %H.%M");
  char *path = g_strdup_printf("%s/%s, %s.stipple", folder, stem, time);
  for (int number = 2; g_file_test(path, G_FILE_TEST_EXISTS); number++) {
    g_free(path);
    path = g_strdup_printf("%s/%s, %s (%d).stipple", folder, stem, time, number);
  }
  return path;
}

gboolean state_rescue_unreadable(char **news, GError **error) {
  g_autofree char *path = state_path("last.stipple"), *folder = g_path_get_dirname(path);
  g_autofree char *obstacle = NULL;
  G_GNUC_UNUSED g_autoptr(Animation) animation = NULL;
  G_GNUC_UNUSED g_autoptr(Scene) scene =
      g_file_test(path, G_FILE_TEST_IS_REGULAR) ? source_load(path, &animation, &obstacle) : NULL;
  *news = NULL;
  if (!obstacle)
    return TRUE;
  g_autofree char *kept = new_path(folder, "last"), *name = g_filename_display_name(kept);
  if (g_rename(path, kept) != 0)
    return fail(error, STIPPLE_ERROR_FAILED, _("cannot write %s: %s"), name, g_strerror(errno));
  sync_name(kept);
  *news = g_strdup_printf(_("The scene from last time cannot be read whole (%s). It is kept as %s"),
                          obstacle, name);
  return TRUE;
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
  const int n = animation_length(animation);
  /* A title may be long, and have anything in it. */
  g_autofree char *title =
      error_excerpt(scene_display_title(animation_keyframe(animation, 0)->scene));
  g_autofree char *name = g_strdup_printf(ngettext("%s, %d keyframe", "%s, %d keyframes", n),
                                          g_strdelimit(title + strspn(title, ". "), "/", ' '), n);
  path = new_path(folder, name);
  make_folders(folder, 0700);
  return source_save(scene, animation, path, error) ? g_steal_pointer(&path) : NULL;
}

char *state_load_draft(void) {
  g_autofree char *path = state_path("last-draft.txt"), *text = NULL;
  return g_file_get_contents(path, &text, NULL, NULL) ? g_utf8_make_valid(text, -1) : NULL;
}

gboolean state_save_draft(const char *equations, GError **error) {
  g_autofree char *path = state_path("last-draft.txt");
  if (!equations) {
    g_remove(path);
    return TRUE;
  }
  g_autoptr(Output) output = output_open(path, NULL, error);
  if (!output)
    return FALSE;
  output_print(output, equations);
  return output_commit(output, error);
}
