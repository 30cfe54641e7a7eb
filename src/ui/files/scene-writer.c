#include "ui/files/scene-writer.h"

#include "formats/source.h"

typedef struct {
  WrittenScene what;
  KeptKind kind;
  const WindowContext *context;
  SceneWritten written;
  gpointer data;
} Writing;

static void writing_free(gpointer data) {
  Writing *writing = data;
  scene_free(writing->what.scene);
  g_clear_pointer(&writing->what.animation, animation_free);
  g_free(writing->what.path);
  g_free(writing);
}

static void work(gpointer data, gpointer pool_data G_GNUC_UNUSED) {
  GTask *task = data;
  const Writing *writing = g_task_get_task_data(task);
  const WrittenScene *what = &writing->what;
  GError *error = NULL;
  if (what->path ? source_save(what->scene, what->animation, what->path, &error)
                 : kept_add(writing->kind, what->scene, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void finish(GObject *none G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  g_autoptr(GTask) task = G_TASK(result); /* the worker has borrowed it */
  const Writing *writing = data;
  g_autoptr(GError) error = NULL;
  if (!g_task_propagate_boolean(task, &error))
    context_report_loss(writing->context, error->message);
  else if (!context_is_closing(writing->context))
    writing->written(writing->data, &writing->what);
  g_application_release(g_application_get_default());
}

/* `asked` has all but the copy of the scene, its origin and the context. */
static void begin(const WindowContext *context, const Scene *scene, const Writing *asked) {
  Writing *writing = g_memdup2(asked, sizeof *asked);
  writing->what.scene = scene_copy(scene);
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

void write_scene(const WindowContext *context, const Scene *scene, const char *path,
                 SceneWritten written, gpointer data) {
  begin(context, scene, &(Writing){{.path = g_strdup(path)}, .written = written, .data = data});
}

void write_document(const WindowContext *context, const char *path, SceneWritten written,
                    gpointer data) {
  const WrittenScene what = {.path = g_strdup(path),
                             .animation = animation_share(document_animation(context->document))};
  begin(context, document_scene(context->document),
        &(Writing){what, .written = written, .data = data});
}

void keep_scene(const WindowContext *context, const Scene *scene, KeptKind kind,
                SceneWritten written, gpointer data) {
  begin(context, scene, &(Writing){.kind = kind, .written = written, .data = data});
}
