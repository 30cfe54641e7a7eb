#include "ui/files/scene-writer.h"

#include "formats/input.h"
#include "formats/output.h"
#include "formats/source.h"

typedef struct {
  WrittenScene what;
  KeptKind kind;
  const WindowContext *context;
  SceneWritten written;
  gpointer data;
  GBytes *bytes;    /* in place of the scene; or NULL */
  GPtrArray *known; /* these two are as for write_document_over(); or NULL */
  SceneWritten is_foreign;
} Writing;

static void writing_free(gpointer data) {
  Writing *writing = data;
  g_clear_pointer(&writing->what.scene, scene_free);
  g_clear_pointer(&writing->bytes, g_bytes_unref);
  g_clear_pointer(&writing->known, g_ptr_array_unref);
  g_clear_pointer(&writing->what.animation, animation_free);
  g_free(writing->what.path);
  g_free(writing);
}

char *content_checksum(GBytes *bytes) {
  return g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
}

static gboolean check_known(const Writing *writing, GError **error) {
  const char *path = writing->what.path;
  if (!writing->known || !g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return TRUE;
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(GBytes) bytes = input_read(path, name, NULL);
  g_autofree char *checksum = bytes ? content_checksum(bytes) : NULL;
  if (checksum && g_ptr_array_find_with_equal_func(writing->known, checksum, g_str_equal, NULL))
    return TRUE;
  g_set_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
              _("“%s” has been changed by another program"), name);
  return FALSE;
}

static gboolean save_bytes(GBytes *bytes, const char *path, GError **error) {
  g_autoptr(Output) output = output_open(path, NULL, error);
  if (!output)
    return FALSE;
  output_write(output, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
  return output_commit(output, error);
}

static void work(gpointer data, gpointer pool_data G_GNUC_UNUSED) {
  GTask *task = data;
  const Writing *writing = g_task_get_task_data(task);
  const WrittenScene *what = &writing->what;
  GError *error = NULL;
  if (writing->bytes ? save_bytes(writing->bytes, what->path, &error)
      : what->path   ? check_known(writing, &error) &&
                         source_save(what->scene, what->animation, what->path, &error)
                   : kept_add(writing->kind, what->scene, what->animation, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void finish(GObject *none G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  g_autoptr(GTask) task = G_TASK(result); /* the worker has borrowed it */
  const Writing *writing = data;
  g_autoptr(GError) error = NULL;
  g_task_propagate_boolean(task, &error);
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG) &&
      !context_is_closing(writing->context))
    writing->is_foreign(writing->data, &writing->what);
  else if (error)
    context_report_loss(writing->context, error->message);
  else if (!context_is_closing(writing->context))
    writing->written(writing->data, &writing->what);
  g_application_release(g_application_get_default());
}

/* `asked` has all but the scene, its animation, its origin and the context. */
static void begin(const WindowContext *context, const Scene *scene, const Animation *animation,
                  const Writing *asked) {
  Writing *writing = g_memdup2(asked, sizeof *asked);
  writing->what.scene = scene ? scene_copy(scene) : NULL;
  writing->what.animation = animation_share(animation);
  writing->what.origin = document_origin(context->document);
  writing->context = context;
  GTask *task = context_task_new(context, NULL, finish, writing);
  g_task_set_task_data(task, writing, writing_free);
  g_application_hold(g_application_get_default());
  /* One thread, so that of two writes to a file the later one stays. */
  static GThreadPool *writer;
  if (!writer)
    writer = g_thread_pool_new(work, NULL, 1, FALSE, NULL);
  g_thread_pool_push(writer, task, NULL);
}

void write_scene(const WindowContext *context, const Scene *scene, const Animation *animation,
                 const char *path, SceneWritten written, gpointer data) {
  begin(context, scene, animation,
        &(Writing){{.path = g_strdup(path)}, .written = written, .data = data});
}

void keep_scene(const WindowContext *context, const Scene *scene, const Animation *animation,
                KeptKind kind, SceneWritten written, gpointer data) {
  begin(context, scene, animation, &(Writing){.kind = kind, .written = written, .data = data});
}

void write_bytes(const WindowContext *context, GBytes *bytes, const char *path,
                 SceneWritten written, gpointer data) {
  begin(
      context, NULL, NULL,
      &(Writing){
          {.path = g_strdup(path)}, .written = written, .data = data, .bytes = g_bytes_ref(bytes)});
}

void write_document_over(const WindowContext *context, const char *path, const GPtrArray *known,
                         SceneWritten written, SceneWritten is_foreign, gpointer data) {
  GPtrArray *own = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < known->len; i++)
    g_ptr_array_add(own, g_strdup(known->pdata[i]));
  begin(context, document_scene(context->document), document_animation(context->document),
        &(Writing){{.path = g_strdup(path)},
                   .written = written,
                   .data = data,
                   .known = own,
                   .is_foreign = is_foreign});
}
