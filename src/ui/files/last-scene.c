#include "ui/files/last-scene.h"

#include "jobs/state-files.h"
#include "ui/files/recent.h"

enum { WRITE_AFTER_MILLISECONDS = 700 };

/* It is counted, since its writings outlast the window. */
struct LastScene {
  const WindowContext *context; /* like `saver`, not to be used once it is closed */
  const Saver *saver;
  Animation *known;   /* what this window last read there or sent there; or NULL */
  Animation *on_disk; /* what its last writing is known to have left there; or NULL */
  guint timer;
  gboolean is_failing; /* the last writing failed, and the user has been warned */
  gboolean is_closed, accepts_loss;
};

typedef struct {
  LastScene *self; /* for the main thread */
  Scene *scene;
  Animation *animation, *known;
  gboolean has_file;
  char *draft;
  gboolean is_last;         /* the window has closed */
  LastSceneWritten written; /* or NULL */
  gpointer data;
  char *news; /* of a file that could not be read; or NULL */
  GError *failure;
} State;

static void state_free(State *state) {
  last_scene_unref(state->self);
  g_clear_error(&state->failure);
  g_clear_pointer(&state->known, animation_free);
  g_clear_pointer(&state->animation, animation_free);
  scene_free(state->scene);
  g_free(state->draft);
  g_free(state->news);
  g_free(state);
}

static gboolean has_keyframes(const Animation *animation) {
  return animation && animation_length(animation) > 0;
}

static void warn(const WindowContext *context, const char *problem) {
  g_autofree char *text =
      g_strdup_printf(_("Your work is not being kept for the next start: %s"), problem);
  context_show(context, &(Message){text, TRUE, {{_("Save As…"), "win.save-as"}}});
}

static void finish_writing(gpointer data) {
  State *state = data;
  LastScene *self = state->self;
  const char *problem = state->failure ? state->failure->message : NULL;
  if (state->news && self->is_closed)
    g_message("%s", state->news);
  else if (state->news)
    context_report(self->context, state->news);
  /* A scene is seen in the picture, and soon found again. Keyframes are not. */
  if (problem && state->is_last && !state->has_file && has_keyframes(state->animation) &&
      !self->accepts_loss)
    context_report_loss(NULL, problem);
  else if (problem && !self->is_failing && !self->is_closed)
    warn(self->context, problem);
  self->is_failing = problem != NULL;
  g_clear_pointer(&self->on_disk, animation_free);
  self->on_disk = problem ? NULL : animation_share(state->animation);
  if (state->written && !self->is_closed)
    state->written(state->data, problem);
  state_free(state);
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
  if (state_rescue_unreadable(&state->news, &state->failure) &&
      rescue_keyframes(state, &state->failure))
    state_save_last_scene(state->scene, state->animation, state->has_file, &state->failure);
  state_save_draft(state->draft, state->failure ? NULL : &state->failure);
  g_idle_add_once(finish_writing, state);
}

void last_scene_write(LastScene *self, LastSceneWritten written, gpointer data) {
  /* One thread, so that the scene written last is the newest. */
  static GThreadPool *writer;
  Document *document = self->context->document;
  if (!writer)
    writer = g_thread_pool_new(write_in_thread, NULL, 1, FALSE, NULL);
  g_clear_handle_id(&self->timer, g_source_remove);
  g_application_hold(g_application_get_default());
  State *state = g_new(State, 1);
  *state = (State){g_rc_box_acquire(self),
                   scene_copy(document_scene(document)),
                   animation_share(document_animation(document)),
                   self->known,
                   saver_has_animation(self->saver),
                   g_strdup(document_draft(document)),
                   self->is_closed,
                   written,
                   data};
  self->known = animation_share(state->animation);
  g_thread_pool_push(writer, state, NULL);
}

static void write_now(gpointer data) {
  LastScene *self = data;
  self->timer = 0;
  last_scene_write(self, NULL, NULL);
}

static void write_soon(LastScene *self) {
  if (!self->timer)
    self->timer = g_timeout_add_once(WRITE_AFTER_MILLISECONDS, write_now, self);
}

LastScene *last_scene_new(const WindowContext *context, Saver *saver, gboolean is_on_show) {
  g_autofree char *draft = is_on_show ? state_load_draft() : NULL;
  if (draft)
    document_offer_draft(context->document, draft);
  LastScene *self = g_rc_box_new(LastScene);
  *self = (LastScene){context, saver, animation_share(document_animation(context->document))};
  if (is_on_show && state_last_animation_has_file())
    saver_note_animation(saver, self->known);
  context_watch(context, G_CALLBACK(write_soon), self);
  context_listen(context, "draft-kept", G_CALLBACK(write_soon), self);
  return self;
}

gboolean last_scene_has_keyframes_at_stake(const LastScene *self) {
  const Animation *animation = document_animation(self->context->document);
  return has_keyframes(animation) && !saver_has_animation(self->saver) &&
         !animation_equal(animation, self->on_disk);
}

void last_scene_accept_loss(LastScene *self) {
  self->accepts_loss = TRUE;
}

void last_scene_close(LastScene *self) {
  self->is_closed = TRUE;
  last_scene_write(self, NULL, NULL);
}

static void clear(gpointer data) {
  LastScene *self = data;
  g_clear_pointer(&self->known, animation_free);
  g_clear_pointer(&self->on_disk, animation_free);
}

void last_scene_unref(LastScene *self) {
  g_rc_box_release_full(self, clear);
}
