#include "ui/files/last-scene.h"

#include "jobs/state-files.h"
#include "ui/files/recent.h"

enum { WRITE_AFTER_MILLISECONDS = 700 };

struct LastScene {
  Document *document;
  const Saver *saver;
  Animation *known; /* what this window last read there or wrote; or NULL */
  guint timer;
  gboolean is_closed;
};

typedef struct {
  Scene *scene;
  Animation *animation, *known;
  gboolean has_file;
  char *draft;
  gboolean is_last; /* the window has closed */
  GError *failure;
} State;

/* A scene is seen in the picture, and soon found again. Keyframes are not. */
static void finish_writing(gpointer data) {
  g_autofree State *state = data;
  if (state->failure && state->is_last && !state->has_file && state->animation &&
      animation_length(state->animation) > 0)
    context_report_loss(NULL, state->failure->message);
  g_clear_error(&state->failure);
  g_clear_pointer(&state->known, animation_free);
  g_clear_pointer(&state->animation, animation_free);
  scene_free(state->scene);
  g_free(state->draft);
  g_application_release(g_application_get_default());
}

static gboolean list_as_recent(gpointer path) {
  recent_add(path);
  return G_SOURCE_REMOVE;
}

/* Another window may have left keyframes there that are nowhere else. */
static gboolean rescue_keyframes(const State *state, GError **error) {
  g_autoptr(Animation) found = NULL;
  g_autoptr(Scene) scene = state_load_last_scene(&found);
  if (!found || animation_length(found) == 0 || animation_equal(found, state->known) ||
      animation_equal(found, state->animation) || state_last_animation_has_file())
    return TRUE;
  char *path = state_set_aside(scene, found, error);
  if (path)
    g_idle_add_full(G_PRIORITY_DEFAULT, list_as_recent, path, g_free);
  return path != NULL;
}

static void write_in_thread(gpointer data, gpointer pool_data G_GNUC_UNUSED) {
  State *state = data;
  if (rescue_keyframes(state, &state->failure))
    state_save_last_scene(state->scene, state->animation, state->has_file, &state->failure);
  state_save_draft(state->draft);
  g_idle_add_once(finish_writing, state);
}

static void write_now(gpointer data) {
  /* One thread, so that the scene written last is the newest. */
  static GThreadPool *writer;
  LastScene *self = data;
  if (!writer)
    writer = g_thread_pool_new(write_in_thread, NULL, 1, FALSE, NULL);
  self->timer = 0;
  g_application_hold(g_application_get_default());
  State *state = g_new(State, 1);
  *state = (State){scene_copy(document_scene(self->document)),
                   animation_share(document_animation(self->document)),
                   self->known,
                   saver_has_animation(self->saver),
                   g_strdup(document_draft(self->document)),
                   self->is_closed};
  self->known = animation_share(state->animation);
  g_thread_pool_push(writer, state, NULL);
}

static void write_soon(LastScene *self) {
  if (!self->timer)
    self->timer = g_timeout_add_once(WRITE_AFTER_MILLISECONDS, write_now, self);
}

LastScene *last_scene_new(const WindowContext *context, Saver *saver, gboolean is_on_show) {
  g_autofree char *draft = is_on_show ? state_load_draft() : NULL;
  if (draft)
    document_offer_draft(context->document, draft);
  LastScene *self = g_new(LastScene, 1);
  *self =
      (LastScene){context->document, saver, animation_share(document_animation(context->document))};
  if (is_on_show && state_last_animation_has_file())
    saver_note_animation(saver, self->known);
  context_watch(context, G_CALLBACK(write_soon), self);
  context_listen(context, "draft-kept", G_CALLBACK(write_soon), self);
  return self;
}

void last_scene_close(LastScene *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  self->is_closed = TRUE;
  write_now(self);
}

void last_scene_free(LastScene *self) {
  g_clear_pointer(&self->known, animation_free);
  g_free(self);
}
