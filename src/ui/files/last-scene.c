#include "ui/files/last-scene.h"

#include "jobs/state-files.h"

enum { WRITE_AFTER_MILLISECONDS = 700 };

struct LastScene {
  Document *document;
  guint timer;
};

typedef struct {
  Scene *scene;
  Animation *animation;
  char *draft;
} State;

static gboolean release_application(gpointer application) {
  g_application_release(application);
  return G_SOURCE_REMOVE;
}

static void write_in_thread(gpointer data, gpointer application) {
  g_autofree State *state = data;
  state_save_last_scene(state->scene, state->animation);
  g_clear_pointer(&state->animation, animation_free);
  state_save_draft(state->draft);
  scene_free(state->scene);
  g_free(state->draft);
  g_idle_add(release_application, application);
}

static void write_now(gpointer data) {
  /* One thread, so that the scene written last is the newest. */
  static GThreadPool *writer;
  LastScene *self = data;
  if (!writer)
    writer = g_thread_pool_new(write_in_thread, g_application_get_default(), 1, FALSE, NULL);
  self->timer = 0;
  g_application_hold(g_application_get_default());
  State *state = g_new(State, 1);
  *state = (State){scene_copy(document_scene(self->document)),
                   animation_share(document_animation(self->document)),
                   g_strdup(document_draft(self->document))};
  g_thread_pool_push(writer, state, NULL);
}

static void write_soon(LastScene *self) {
  if (!self->timer)
    self->timer = g_timeout_add_once(WRITE_AFTER_MILLISECONDS, write_now, self);
}

LastScene *last_scene_new(const WindowContext *context, gboolean is_on_show) {
  g_autofree char *draft = is_on_show ? state_load_draft() : NULL;
  if (draft)
    document_offer_draft(context->document, draft);
  LastScene *self = g_new(LastScene, 1);
  *self = (LastScene){.document = context->document};
  context_watch(context, G_CALLBACK(write_soon), self);
  return self;
}

void last_scene_close(LastScene *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  write_now(self);
}

void last_scene_free(LastScene *self) {
  g_free(self);
}
