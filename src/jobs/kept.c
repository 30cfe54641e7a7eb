#include "jobs/kept.h"

#include "base/folders.h"
#include "formats/animation-text.h"
#include "formats/source.h"

static char *folder_of(KeptKind kind) {
  static const char *const names[] = {[KEPT_FAVORITES] = "favorites", [KEPT_PALETTES] = "palettes"};
  return g_build_filename(g_get_user_data_dir(), "stipple", names[kind], NULL);
}

static void kept_clear(gpointer data) {
  Kept *kept = data;
  g_free(kept->path);
  g_clear_pointer(&kept->scene, scene_free);
  g_clear_pointer(&kept->animation, animation_free);
  g_free(kept->problem);
}

static int newest_first(gconstpointer a, gconstpointer b) {
  return strcmp(((const Kept *)b)->path, ((const Kept *)a)->path);
}

static Kept read_kept(const char *path) {
  Kept kept = {g_strdup(path)};
  kept.scene = source_load(path, &kept.animation, &kept.problem);
  return kept;
}

GArray *kept_load(KeptKind kind) {
  GArray *all = g_array_new(FALSE, FALSE, sizeof(Kept));
  g_array_set_clear_func(all, kept_clear);
  g_autofree char *folder = folder_of(kind);
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  for (const char *name = NULL; files && (name = g_dir_read_name(files));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (g_str_has_suffix(name, ".stipple")) {
      const Kept kept = read_kept(path);
      g_array_append_val(all, kept);
    }
  }
  g_array_sort(all, newest_first);
  return all;
}

static void load(GTask *task, gpointer source G_GNUC_UNUSED, gpointer kind,
                 GCancellable *cancellable G_GNUC_UNUSED) {
  g_task_return_pointer(task, kept_load(GPOINTER_TO_INT(kind)), (GDestroyNotify)g_array_unref);
}

void kept_load_async(KeptKind kind, GCancellable *cancellable, GAsyncReadyCallback done,
                     gpointer data) {
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, done, data);
  g_task_set_task_data(task, GINT_TO_POINTER(kind), NULL);
  g_task_run_in_thread(task, load);
}

GArray *kept_load_finish(GAsyncResult *result) {
  return g_task_propagate_pointer(G_TASK(result), NULL);
}

Kept *kept_find(const GArray *kept, const Scene *scene, const Animation *animation) {
  for (guint i = 0; i < kept->len; i++) {
    Kept *own = &g_array_index(kept, Kept, i);
    if (own->scene && scene_equal(own->scene, scene) && animation_equal(own->animation, animation))
      return own;
  }
  return NULL;
}

char *kept_summarize(const GArray *kept) {
  GString *summary = g_string_new(NULL);
  for (guint i = 0; i < kept->len; i++) {
    const Kept *own = &g_array_index(kept, Kept, i);
    g_autofree char *text = own->scene ? animation_to_text(own->scene, own->animation) : NULL;
    g_string_append_printf(summary, "%s\n%s", own->path, text ? text : own->problem);
  }
  return g_string_free(summary, FALSE);
}

gboolean kept_add(KeptKind kind, const Scene *scene, const Animation *animation, GError **error) {
  g_autoptr(GArray) kept = kept_load(kind);
  if (kept_find(kept, scene, animation))
    return TRUE;
  g_autofree char *folder = folder_of(kind);
  g_autoptr(GDateTime) now = g_date_time_new_now_utc();
  g_autofree char *stem = g_date_time_format(now, "%Y%m%d-%H%M%S-%f");
  make_folders(folder, 0777);
  g_autofree char *path = source_save_new(scene, animation, folder, stem, &(int){0}, error);
  return path != NULL;
}
