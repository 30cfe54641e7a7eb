#include "ui/files/set-aside.h"

#include "jobs/state-files.h"
#include "ui/files/recent.h"
#include "ui/widgets/dialogs.h"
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

/* In the document again, they can be saved elsewhere, and closing asks about them. */
static void answer_failure(gpointer data, int answer) {
  const Leftover *leftover = data;
  if (answer == 0)
    document_open_animated(leftover->context->document, leftover->scene, leftover->animation);
}

static void ask_about_failure(const Leftover *failed, const char *problem) {
  Leftover *leftover = leftover_new(failed->context, failed->scene, failed->animation);
  g_autofree char *cause = sentence_of(problem);
  GtkWindow *question =
      dialog_ask(leftover->context->window, _("Your keyframes cannot be kept"), cause,
                 (const char *const[]){_("_Bring Them Back"), _("Go On _Without Them"), NULL},
                 answer_failure, leftover);
  widget_own(GTK_WIDGET(question), "leftover", leftover, leftover_free);
}

static void finish(GObject *none G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  const Leftover *leftover = data;
  g_autoptr(GError) error = NULL;
  g_autofree char *path = g_task_propagate_pointer(G_TASK(result), &error);
  if (path) {
    recent_add(path);
    context_toast(leftover->context, _("Your keyframes were put aside; Open Recent has them"));
  } else if (context_is_closing(leftover->context)) {
    context_report_loss(leftover->context, error->message);
  } else {
    ask_about_failure(leftover, error->message);
  }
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
