#include "jobs/favorites.h"

#include "base/folders.h"
#include "formats/source.h"

static char *favorites_folder(void) {
  return g_build_filename(g_get_user_data_dir(), "stipple", "favorites", NULL);
}

static void favorite_clear(gpointer data) {
  Favorite *favorite = data;
  g_free(favorite->path);
  scene_free(favorite->scene);
}

static int newest_first(gconstpointer a, gconstpointer b) {
  return strcmp(((const Favorite *)b)->path, ((const Favorite *)a)->path);
}

GArray *favorites_load(void) {
  GArray *favorites = g_array_new(FALSE, FALSE, sizeof(Favorite));
  g_array_set_clear_func(favorites, favorite_clear);
  g_autofree char *folder = favorites_folder();
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  for (const char *name = NULL; files && (name = g_dir_read_name(files));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(Source) source = g_str_has_suffix(name, ".stipple") ? source_open(path, NULL) : NULL;
    Favorite favorite = {.scene = source ? source_scene(source, NULL, NULL) : NULL};
    favorite.path = favorite.scene ? g_steal_pointer(&path) : NULL;
    if (favorite.scene)
      g_array_append_val(favorites, favorite);
  }
  g_array_sort(favorites, newest_first);
  return favorites;
}

static void read_favorites(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED,
                           GCancellable *cancellable G_GNUC_UNUSED) {
  g_task_return_pointer(task, favorites_load(), (GDestroyNotify)g_array_unref);
}

void favorites_load_async(GCancellable *cancellable, GAsyncReadyCallback done, gpointer data) {
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, done, data);
  g_task_run_in_thread(task, read_favorites);
}

GArray *favorites_load_finish(GAsyncResult *result) {
  return g_task_propagate_pointer(G_TASK(result), NULL);
}

gboolean favorites_contain(const GArray *favorites, const Scene *scene) {
  for (guint i = 0; i < favorites->len; i++)
    if (scene_equal(g_array_index(favorites, Favorite, i).scene, scene))
      return TRUE;
  return FALSE;
}

gboolean favorites_add(const Scene *scene, GError **error) {
  g_autoptr(GArray) favorites = favorites_load();
  if (favorites_contain(favorites, scene))
    return TRUE;
  g_autofree char *folder = favorites_folder();
  g_autoptr(GDateTime) now = g_date_time_new_now_utc();
  g_autofree char *stem = g_date_time_format(now, "%Y%m%d-%H%M%S-%f");
  make_folders(folder, 0777);
  g_autofree char *path = source_save_new_scene(scene, folder, stem, &(int){0}, error);
  return path != NULL;
}
