#include "ui/files/set-aside.h"

#include "jobs/state-files.h"
#include "ui/files/recent.h"
#include "ui/widgets/widgets.h"

typedef struct {
  const WindowContext *context;
  Scene *scene;
  Animation *animation;
} Leftover;

typedef struct {
  const WindowContext *context;
  const Saver *saver;
  Leftover *endangered; /* while a scene is being opened; else NULL */
} SetAside;

static void leftover_free(gpointer data) {
  Leftover *leftover = data;
  scene_free(leftover->scene);
  animation_free(leftover->animation);
  g_free(leftover);
}

/* NULL if there are no keyframes. */
static Leftover *leftover_new(const WindowContext *context, const Scene *scene,
                              const Animation *animation) {
  if (!animation || animation_length(animation) == 0)
    return NULL;
  Leftover *leftover = g_new(Leftover, 1);
  *leftover = (Leftover){context, scene_copy(scene), animation_share(animation)};
  return leftover;
}

static void work(GTask *task, gpointer none G_GNUC_UNUSED, gpointer data,
                 GCancellable *cancellable G_GNUC_UNUSED) {
  const Leftover *leftover = data;
  GError *error = NULL;
  char *path = state_set_aside(leftover->scene, leftover->animation, &error);
  if (path)
    g_task_return_pointer(task, path, g_free);
  else
    g_task_return_error(task, error);
}

static void finish(GObject *none G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  const Leftover *leftover = data;
  g_autoptr(GError) error = NULL;
  g_autofree char *path = g_task_propagate_pointer(G_TASK(result), &error);
  if (path)
    recent_add(path);
  else
    context_report_loss(leftover->context, error->message);
  if (path)
    context_toast(leftover->context, _("Your keyframes were put aside; Open Recent has them"));
  g_application_release(g_application_get_default());
}

static void keep(Leftover *leftover) {
  g_autoptr(GTask) task = context_task_new(leftover->context, NULL, finish, leftover);
  g_task_set_task_data(task, leftover, leftover_free);
  g_application_hold(g_application_get_default());
  g_task_run_in_thread(task, work);
}

static void note_opening(SetAside *self) {
  Document *document = self->context->document;
  if (!saver_has_animation(self->saver))
    self->endangered =
        leftover_new(self->context, document_scene(document), document_animation(document));
}

static void follow_document(SetAside *self) {
  Leftover *leftover = g_steal_pointer(&self->endangered);
  if (leftover && animation_equal(leftover->animation, document_animation(self->context->document)))
    leftover_free(leftover);
  else if (leftover)
    keep(leftover);
}

void set_aside_add(const WindowContext *context, const Saver *saver) {
  SetAside *self = widget_state_new(GTK_WIDGET(context->window), SetAside);
  *self = (SetAside){context, saver};
  context_listen(context, "opening", G_CALLBACK(note_opening), self);
  context_listen(context, "changed", G_CALLBACK(follow_document), self);
}
