/* Scenes coming into and out of the window: files, drops, the clipboard and favorites. */
#include "base/error.h"
#include "formats/scene-text.h"
#include "jobs/favorites.h"
#include "ui/dialogs.h"
#include "ui/widgets.h"
#include "ui/window.h"

#include <glib/gstdio.h>

#define SCENE_MIME_TYPE "application/x-stipple"

enum { MOST_RECENT_FILES = 10 };

static gpointer origin_of(MainWindow *window) {
  return GUINT_TO_POINTER(document_origin(window->document));
}

static void add_recent(const char *path) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autofree char *uri = g_filename_to_uri(absolute, NULL, NULL);
  g_autofree char *type = g_content_type_guess(path, NULL, 0, NULL);
  const GtkRecentData data = {
      .mime_type = type, .app_name = (char *)"stipple", .app_exec = (char *)"stipple %f"};
  gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int most_recent_first(gconstpointer a, gconstpointer b) {
  return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                             gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void list_recent(MainWindow *window) {
  GList *items = g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()),
                             most_recent_first);
  g_menu_remove_all(window->recent_menu);
  int listed = 0;
  for (const GList *item = items; item && listed < MOST_RECENT_FILES; item = item->next) {
    g_autofree char *path =
        gtk_recent_info_has_application(item->data, "stipple")
            ? g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL)
            : NULL;
    if (!path)
      continue;
    g_autoptr(GString) label = g_string_new(gtk_recent_info_get_display_name(item->data));
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) entry = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target_value(entry, "win.open-recent",
                                            g_variant_new_bytestring(path));
    g_menu_append_item(window->recent_menu, entry);
    listed++;
  }
  if (listed == 0)
    g_menu_append(window->recent_menu, _("No Recent Files"), "win.none");
  g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
}

static void apply_palette(MainWindow *window, const Source *source) {
  g_autoptr(GArray) settings = settings_new();
  g_autoptr(Scene) scene = scene_copy(document_scene(window->document));
  g_autoptr(GError) error = NULL;
  if (source_add_palette(source, settings, &error) && scene_apply(scene, settings, NULL, &error))
    document_commit(window->document, scene, NULL);
  else
    window_report(window, error->message);
}

/* `path` is NULL for what was pasted. */
static void use_source(MainWindow *window, Source *source, const char *path) {
  g_autoptr(GError) error = NULL;
  notice_hide(window->toast);
  if (source->palette.colors) {
    apply_palette(window, source);
  } else if (source->entries->len > 1) {
    gallery_show_entries(window->gallery, source, document_scene(window->document));
    window_show_page(window, PAGE_GALLERY);
  } else {
    g_autoptr(Scene) scene = source_scene(source, NULL, &error);
    if (!scene) {
      window_report(window, error->message);
      return;
    }
    window_open_scene(window, scene);
    if (source->checkpoint)
      window_resume(window, g_steal_pointer(&source->checkpoint), NULL);
    /* Saving over a file would drop the keys that we did not understand. */
    else if (path && g_str_has_suffix(path, ".stipple") && source->warnings->len == 0)
      g_hash_table_insert(window->scene_paths, origin_of(window), g_strdup(path));
  }
  if (path)
    add_recent(path);
  if (source->warnings->len > 0) {
    enum { MOST_SHOWN = 8 };
    g_ptr_array_set_size(source->warnings, (int)MIN(source->warnings->len, MOST_SHOWN));
    g_ptr_array_add(source->warnings, NULL);
    g_autofree char *lines = g_strjoinv("\n", (char **)source->warnings->pdata);
    g_autofree char *label = g_strconcat(source->label, ": ", NULL);
    g_autoptr(GString) text = g_string_new(lines);
    g_string_replace(text, label, "", 0);
    window_report(window, text->str);
  }
}

static void read_source(GTask *task, gpointer window G_GNUC_UNUSED, gpointer path,
                        GCancellable *cancellable G_GNUC_UNUSED) {
  GError *error = NULL;
  Source *source = source_open(path, &error);
  if (source)
    g_task_return_pointer(task, source, (GDestroyNotify)source_free);
  else
    g_task_return_error(task, error);
}

static void finish_opening(GObject *object, GAsyncResult *result, gpointer data G_GNUC_UNUSED) {
  MainWindow *window = STIPPLE_MAIN_WINDOW(object);
  g_autoptr(GError) error = NULL;
  g_autoptr(Source) source = g_task_propagate_pointer(G_TASK(result), &error);
  if (source)
    use_source(window, source, g_task_get_task_data(G_TASK(result)));
  else if (window->live)
    window_report(window, error->message);
}

void window_open_path(MainWindow *window, const char *path) {
  g_autoptr(GTask) task = g_task_new(window, window->closing, finish_opening, NULL);
  g_task_set_task_data(task, g_strdup(path), g_free);
  g_task_run_in_thread(task, read_source);
}

static void open_chosen(gpointer window, const char *path) {
  window_open_path(window, path);
}

void window_choose_file(MainWindow *window) {
  static const char *const endings[] = {"stipple", "png", "svg", "ifs", "checkpoint",
                                        "map",     "gpl", "ggr", NULL};
  dialog_open_file(GTK_WINDOW(window), _("Open"), endings, open_chosen, window);
}

void window_choose_palette(MainWindow *window) {
  static const char *const endings[] = {"map", "gpl", "ggr", NULL};
  dialog_open_file(GTK_WINDOW(window), _("Open a Palette"), endings, open_chosen, window);
}

typedef struct {
  Scene *scene;
  char *path; /* NULL for a new favorite */
  gpointer origin;
} Saving;

static void saving_free(gpointer data) {
  Saving *saving = data;
  scene_free(saving->scene);
  g_free(saving->path);
  g_free(saving);
}

static void write_scene(GTask *task, gpointer window G_GNUC_UNUSED, gpointer data,
                        GCancellable *cancellable G_GNUC_UNUSED) {
  const Saving *saving = data;
  GError *error = NULL;
  if (saving->path ? source_save_scene(saving->scene, saving->path, &error)
                   : favorites_add(saving->scene, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void finish_saving(GObject *object, GAsyncResult *result, gpointer data G_GNUC_UNUSED) {
  MainWindow *window = STIPPLE_MAIN_WINDOW(object);
  const Saving *saving = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  g_application_release(g_application_get_default());
  if (!window->live)
    return;
  if (!g_task_propagate_boolean(G_TASK(result), &error)) {
    window_report(window, error->message);
  } else if (saving->path) {
    g_hash_table_insert(window->scene_paths, saving->origin, g_strdup(saving->path));
    window_announce_saved(window, saving->path);
  } else if (gtk_widget_get_mapped(window->gallery_box)) {
    gallery_show_collection(window->gallery);
  } else {
    if (scene_equal(saving->scene, document_scene(window->document)))
      gtk_button_set_icon_name(GTK_BUTTON(window->favorite), "starred-symbolic");
    notice_show(
        window->toast,
        &(Message){_("Added to your favorites"), FALSE, {{_("Show the Gallery"), "win.gallery"}}});
  }
}

void window_announce_saved(MainWindow *window, const char *path) {
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *text = g_strdup_printf(_("Saved “%s”"), name);
  window_toast(window, text);
  add_recent(path);
}

static void save_scene(MainWindow *window, const Scene *scene, const char *path) {
  Saving *saving = g_new(Saving, 1);
  *saving = (Saving){scene_copy(scene), g_strdup(path), origin_of(window)};
  g_autoptr(GTask) task = g_task_new(window, NULL, finish_saving, NULL);
  g_task_set_task_data(task, saving, saving_free);
  g_application_hold(g_application_get_default());
  g_task_run_in_thread(task, write_scene);
}

static void save_to(gpointer data, const char *path) {
  MainWindow *window = data;
  save_scene(window, document_scene(window->document), path);
}

void window_save_as(MainWindow *window) {
  dialog_save_file(GTK_WINDOW(window), _("Save the Scene"),
                   scene_display_title(document_scene(window->document)),
                   (const char *const[]){"stipple", NULL}, save_to, window);
}

void window_save(MainWindow *window) {
  const char *path = g_hash_table_lookup(window->scene_paths, origin_of(window));
  if (path)
    save_to(window, path);
  else
    window_save_as(window);
}

void window_add_favorite(MainWindow *window) {
  save_scene(window, document_scene(window->document), NULL);
}

void window_forget_favorite(MainWindow *window, const char *path) {
  g_autoptr(Source) source = source_open(path, NULL);
  g_clear_pointer(&window->forgotten_favorite, scene_free);
  window->forgotten_favorite = source ? source_scene(source, NULL, NULL) : NULL;
  if (window->forgotten_favorite && g_unlink(path) == 0)
    notice_show(
        window->toast,
        &(Message){_("Removed from your favorites"), TRUE, {{_("Undo"), "win.restore-favorite"}}});
  gallery_show_collection(window->gallery);
}

void window_restore_favorite(MainWindow *window) {
  g_autoptr(Scene) scene = g_steal_pointer(&window->forgotten_favorite);
  if (scene)
    save_scene(window, scene, NULL);
}

/* Other programs get the picture, and Stipple the scene. Plain text is left out, because some
 * would paste it in place of the picture. */
void window_copy(MainWindow *window) {
  g_autofree char *text = scene_to_text(document_scene(window->document));
  g_autoptr(GBytes) scene = g_bytes_new(text, strlen(text));
  g_autoptr(GdkTexture) texture = texture_of_surface(window->canvas->frame->surface);
  GdkContentProvider *forms[] = {gdk_content_provider_new_typed(GDK_TYPE_TEXTURE, texture),
                                 gdk_content_provider_new_for_bytes(SCENE_MIME_TYPE, scene)};
  g_autoptr(GdkContentProvider) content =
      gdk_content_provider_new_union(forms, G_N_ELEMENTS(forms));
  gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(window)), content);
  window_toast(window, _("The picture is on the clipboard"));
}

static void open_bytes(MainWindow *window, GBytes *bytes, const char *label) {
  /* A file manager's Copy gives the file's name. */
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  g_autofree char *line = size > 0 ? g_strndup(data, MIN(size, PATH_MAX)) : g_strdup("");
  line[strcspn(line, "\r\n")] = '\0';
  g_autofree char *path = *line == '/' ? g_strdup(line) : g_filename_from_uri(line, NULL, NULL);
  if (path) {
    window_open_path(window, path);
    return;
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(Source) source = source_parse(bytes, label, &error);
  if (source)
    use_source(window, source, NULL);
  else
    window_report(window, error->message);
}

static void finish_pasting(GObject *buffer, GAsyncResult *result, gpointer data) {
  g_autoptr(MainWindow) window = data;
  if (g_output_stream_splice_finish(G_OUTPUT_STREAM(buffer), result, NULL) < 0 || !window->live)
    return;
  g_autoptr(GBytes) bytes = g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(buffer));
  open_bytes(window, bytes, _("Clipboard"));
}

static void read_clipboard(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(MainWindow) window = data;
  g_autoptr(GInputStream) stream =
      gdk_clipboard_read_finish(GDK_CLIPBOARD(clipboard), result, NULL, NULL);
  g_autoptr(GOutputStream) buffer = g_memory_output_stream_new_resizable();
  if (stream)
    g_output_stream_splice_async(
        buffer, stream, G_OUTPUT_STREAM_SPLICE_CLOSE_SOURCE | G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
        G_PRIORITY_DEFAULT, window->closing, finish_pasting, g_object_ref(window));
  else if (window->live)
    window_toast(window, _("The clipboard holds no scene, code or file"));
}

void window_paste(MainWindow *window) {
  static const char *types[] = {SCENE_MIME_TYPE, "text/uri-list",
                                "image/png",     "text/plain;charset=utf-8",
                                "text/plain",    NULL};
  gdk_clipboard_read_async(gtk_widget_get_clipboard(GTK_WIDGET(window)), types, G_PRIORITY_DEFAULT,
                           window->closing, read_clipboard, g_object_ref(window));
}

static gboolean drop(MainWindow *window, const GValue *value) {
  if (G_VALUE_HOLDS_STRING(value)) {
    const char *text = g_value_get_string(value);
    g_autoptr(GBytes) bytes = g_bytes_new(text, text ? strlen(text) : 0);
    open_bytes(window, bytes, _("Dropped text"));
    return TRUE;
  }
  const GSList *files = g_value_get_boxed(value);
  const char *path = files ? g_file_peek_path(files->data) : NULL;
  if (path)
    window_open_path(window, path);
  else
    window_report(window, _("Only files on this computer can be opened"));
  return path != NULL;
}

void window_init_files(MainWindow *window) {
  GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
  gtk_drop_target_set_gtypes(target, (GType[]){GDK_TYPE_FILE_LIST, G_TYPE_STRING}, 2);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(drop), window);
  gtk_widget_add_controller(window->overlay, GTK_EVENT_CONTROLLER(target));
  g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(list_recent),
                          window, G_CONNECT_SWAPPED);
  list_recent(window);
}
