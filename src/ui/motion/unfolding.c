#include "ui/motion/unfolding.h"

#include "motion/loops.h"

#include <glib/gi18n.h>

typedef struct {
  Scene *scene;
  Animation *animation;
} Unfolding;

static void unfolding_free(gpointer data) {
  Unfolding *unfolding = data;
  scene_free(unfolding->scene);
  animation_free(unfolding->animation);
  g_free(unfolding);
}

static void find_keyframes(GTask *task, gpointer none G_GNUC_UNUSED, gpointer data,
                           GCancellable *cancellable) {
  const Unfolding *unfolding = data;
  GError *error = NULL;
  Animation *keyframes =
      loop_unfold(unfolding->animation, unfolding->scene, &(Progress){cancellable}, &error);
  if (keyframes)
    g_task_return_pointer(task, keyframes, (GDestroyNotify)animation_free);
  else
    g_task_return_error(task, error);
}

static void take_keyframes(GObject *none G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Animation) keyframes = g_task_propagate_pointer(G_TASK(result), &error);
  const Unfolding *unfolding = g_task_get_task_data(G_TASK(result));
  const WindowContext *context = data;
  if (context_is_closing(context) ||
      document_animation(context->document) != unfolding->animation ||
      !scene_equal(document_scene(context->document), unfolding->scene))
    return;
  if (!keyframes) {
    context_refuse(context, error->message);
    return;
  }
  document_commit_animation(context->document, keyframes, NULL);
  if (animation_length(unfolding->animation) > 0)
    context_show(context, &(Message){.text = _("The loop has taken the place of your keyframes"),
                                     .buttons = {{_("Undo"), "win.undo"}}});
}

static void unfold(WindowContext *context) {
  Document *document = context->document;
  if (!document_animation(document) ||
      animation_motion(document_animation(document)) == MOTION_KEYFRAMES)
    return;
  Unfolding *unfolding = g_new(Unfolding, 1);
  *unfolding = (Unfolding){scene_copy(document_scene(document)),
                           animation_share(document_animation(document))};
  g_autoptr(GTask) task = context_task_new(context, context->closing, take_keyframes, context);
  g_task_set_task_data(task, unfolding, unfolding_free);
  g_task_run_in_thread(task, find_keyframes);
}

void unfolding_add_action(const WindowContext *context) {
  static const WindowAction actions[] = {{"unfold", G_CALLBACK(unfold)}, {0}};
  context_add_actions(context, actions, (gpointer)context);
}
