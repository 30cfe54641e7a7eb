#include "editing/document.h"

#include "editing/editor.h"
#include "scene/presets.h"

#include <glib/gi18n.h>

enum { MOST_UNDO_STEPS = 2000, GESTURE_PAUSE_MICROSECONDS = 800000 };

typedef struct {
  Scene *scene;
  Animation *animation; /* shared with its neighbors; or NULL */
  guint origin;
  gboolean is_moment;
  gboolean is_deep; /* its origin was opened from a picture of 16 bits */
} Step;

struct _Document {
  GObject parent;
  GArray *history;
  guint current, n_origins;
  GHashTable *by_system; /* the scene that each system was left with */
  gconstpointer gesture;
  gint64 gesture_time;
  Scene *opened; /* the last one that was opened whole; or NULL */
  gboolean is_button_held, look_is_chosen, keeps_animation;
  int selection;
  char *draft;
};

G_DEFINE_FINAL_TYPE(Document, document, G_TYPE_OBJECT)

static guint changed_signal, refused_signal, drafted_signal, draft_kept_signal, opening_signal;

static void document_finalize(GObject *object) {
  Document *document = STIPPLE_DOCUMENT(object);
  g_array_unref(document->history);
  g_hash_table_unref(document->by_system);
  g_clear_pointer(&document->opened, scene_free);
  g_free(document->draft);
  G_OBJECT_CLASS(document_parent_class)->finalize(object);
}

static void document_class_init(DocumentClass *class) {
  G_OBJECT_CLASS(class)->finalize = document_finalize;
  changed_signal = g_signal_new("changed", DOCUMENT_TYPE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
  refused_signal = g_signal_new("refused", DOCUMENT_TYPE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_STRING);
  drafted_signal = g_signal_new("drafted", DOCUMENT_TYPE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_STRING);
  draft_kept_signal = g_signal_new("draft-kept", DOCUMENT_TYPE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
  opening_signal = g_signal_new("opening", DOCUMENT_TYPE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void step_clear(gpointer data) {
  Step *step = data;
  scene_free(step->scene);
  g_clear_pointer(&step->animation, animation_free);
}

static Step *present_step(Document *document) {
  return &g_array_index(document->history, Step, document->current);
}

static void document_init(Document *document) {
  document->history = g_array_new(FALSE, FALSE, sizeof(Step));
  g_array_set_clear_func(document->history, step_clear);
  document->by_system = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)scene_free);
  document->selection = -1;
}

Document *document_new(const Scene *scene) {
  return document_new_animated(scene, NULL);
}

Document *document_new_animated(const Scene *scene, const Animation *animation) {
  Document *document = g_object_new(DOCUMENT_TYPE, NULL);
  g_array_append_val(document->history, ((Step){scene_copy(scene), animation_share(animation)}));
  return document;
}

const Scene *document_scene(Document *document) {
  return present_step(document)->scene;
}

const Animation *document_animation(Document *document) {
  return present_step(document)->animation;
}

static void note_leaving(Document *document, const Scene *next) {
  const Scene *scene = document_scene(document);
  if (scene->system == next->system)
    return;
  g_hash_table_insert(document->by_system, (gpointer)scene->system, scene_copy(scene));
  document->selection = -1;
}

/* A preset's title stops being true once its figure is edited. One that the user gave stays. */
static void drop_stale_title(Scene *scene, const Scene *before) {
  const Value *title = &scene->values[SCENE_TITLE];
  if (!value_equal(title, &before->values[SCENE_TITLE]) ||
      scene_compare(scene, before, NULL) != EFFECT_FIGURE || title_names_equations(scene))
    return;
  for (const Preset *preset = presets; preset->name; preset++) {
    if (strcmp(_(preset->title), value_text(title)) != 0)
      continue;
    g_autoptr(Scene) original = preset_scene(preset);
    scene_copy_group(original, scene, GROUP_RUN);
    if (scene_compare(scene, original, NULL) == EFFECT_FIGURE)
      scene_reset(scene, SCENE_TITLE);
  }
}

static void add_step(Document *document, const Scene *scene, const Animation *animation,
                     gconstpointer gesture) {
  const gint64 now = g_get_monotonic_time();
  const gboolean goes_on =
      gesture && gesture == document->gesture &&
      (document->is_button_held || now - document->gesture_time < GESTURE_PAUSE_MICROSECONDS);
  document->gesture = gesture;
  document->gesture_time = now;
  note_leaving(document, scene);
  const Step step = {scene_copy(scene), animation_share(animation), document_origin(document),
                     .is_deep = present_step(document)->is_deep};
  drop_stale_title(step.scene, document_scene(document));
  g_array_set_size(document->history, document->current + !goes_on);
  g_array_append_val(document->history, step);
  if (document->history->len > MOST_UNDO_STEPS)
    g_array_remove_index(document->history, 0);
  document->current = document->history->len - 1;
}

void document_commit(Document *document, const Scene *scene, gconstpointer gesture) {
  if (scene_equal(scene, document_scene(document)))
    return;
  add_step(document, scene, document_animation(document), gesture);
  g_signal_emit(document, changed_signal, 0);
}

void document_commit_animation(Document *document, const Animation *animation,
                               gconstpointer gesture) {
  g_autoptr(Animation) copy =
      animation && !animation_is_empty(animation) ? animation_copy(animation) : NULL;
  if (animation_equal(copy, document_animation(document)))
    return;
  add_step(document, document_scene(document), copy, gesture);
  g_signal_emit(document, changed_signal, 0);
}

void document_go_to_moment(Document *document, const Scene *scene, gconstpointer gesture) {
  if (scene_equal(scene, document_scene(document)))
    return;
  add_step(document, scene, document_animation(document), gesture);
  present_step(document)->is_moment = TRUE;
  g_signal_emit(document, changed_signal, 0);
}

gboolean document_is_at_moment(Document *document) {
  return present_step(document)->is_moment;
}

void document_keep_animation(Document *document, gboolean keeps) {
  document->keeps_animation = keeps;
}

gboolean document_set(Document *document, const char *key, const char *text,
                      gconstpointer gesture) {
  g_autoptr(Scene) scene = scene_copy(document_scene(document));
  g_autoptr(GError) error = NULL;
  if (!scene_set(scene, key, text, &error)) {
    document_refuse(document, error->message);
    return FALSE;
  }
  const Editor *editor = editor_of(scene);
  if (editor->accompany && scene->system == document_scene(document)->system)
    editor->accompany(scene, document_scene(document));
  const int index = scene_find(scene, key);
  document->look_is_chosen |= index >= 0 && scene_param(scene, index)->group == GROUP_LOOK;
  document_commit(document, scene, gesture);
  return TRUE;
}

gboolean document_parse(Document *document, const Param *param, const char *text, Value *value) {
  /* The window knows a parameter by its label. A formula's letter must not begin a sentence. */
  const char *label = param->label ? _(param->label) : param->key;
  g_autofree char *name =
      g_strdup_printf(g_unichar_islower(g_utf8_get_char(label)) ? _("“%s”") : "%s", label);
  Param named = *param;
  named.key = name;
  g_autoptr(GError) error = NULL;
  if (!param_parse(&named, text, value, &error))
    document_refuse(document, error->message);
  return error == NULL;
}

void document_refuse(Document *document, const char *message) {
  g_signal_emit(document, refused_signal, 0, message);
}

void document_offer_draft(Document *document, const char *equations) {
  g_signal_emit(document, drafted_signal, 0, equations);
}

const char *document_draft(Document *document) {
  return scene_find(document_scene(document), "equations") >= 0 ? document->draft : NULL;
}

void document_keep_draft(Document *document, const char *equations) {
  if (g_strcmp0(document->draft, equations) == 0)
    return;
  g_free(document->draft);
  document->draft = g_strdup(equations);
  g_signal_emit(document, draft_kept_signal, 0);
}

void document_set_button_held(Document *document, gboolean held) {
  document->is_button_held = held;
  if (held)
    document->gesture = NULL;
}

/* What came with an opened scene, or with another way of drawing, was made for that figure and may
 * not suit the next. Colors that are the user's own stay. */
static void forget_look(Scene *scene, const Scene *opened, const System *next) {
  const gboolean keeps_colors =
      !opened || !scene_has_built_in_palette(scene) ||
      !value_equal(&scene->values[SCENE_COLORS], &opened->values[SCENE_COLORS]);
  g_autoptr(Scene) before = scene_copy(scene);
  for (SceneParam i = 0; opened && i < SCENE_N_COMMON; i++)
    if (value_equal(&scene->values[i], &opened->values[i]))
      scene_reset(scene, i);
  if (keeps_colors)
    scene_copy_colors(scene, before);
  if (next->kind->renderer != scene->system->kind->renderer)
    scene_reset(scene, SCENE_SHADING);
  scene_reset(scene, SCENE_SIZE);
  scene_reset(scene, SCENE_MARGIN);
}

void document_switch_system(Document *document, const System *system) {
  if (system == document_scene(document)->system)
    return;
  const Scene *earlier = g_hash_table_lookup(document->by_system, system);
  g_autoptr(Scene) scene = scene_copy(earlier ? earlier : document_scene(document));
  if (!earlier) {
    forget_look(scene, document->opened, system);
    scene_set_system(scene, system);
    scene_reset(scene, SCENE_TITLE);
    scene_reset(scene, SCENE_SKIP);
  }
  g_clear_pointer(&document->opened, scene_free);
  document_replace(document, scene);
}

gboolean document_can_undo(Document *document) {
  return document->current > 0;
}

gboolean document_can_redo(Document *document) {
  return document->current + 1 < document->history->len;
}

static void go_to(Document *document, guint step) {
  note_leaving(document, g_array_index(document->history, Step, step).scene);
  document->current = step;
  document->gesture = NULL;
  g_signal_emit(document, changed_signal, 0);
}

void document_undo(Document *document) {
  if (document_can_undo(document))
    go_to(document, document->current - 1);
}

void document_redo(Document *document) {
  if (document_can_redo(document))
    go_to(document, document->current + 1);
}

gboolean document_look_is_chosen(Document *document) {
  return document->look_is_chosen || !scene_has_built_in_palette(document_scene(document));
}

guint document_origin(Document *document) {
  return present_step(document)->origin;
}

static void replace(Document *document, const Scene *scene, const Animation *animation) {
  if (!scene_equal(scene, document_scene(document)) ||
      !animation_equal(animation, document_animation(document)))
    add_step(document, scene, animation, NULL);
  present_step(document)->origin = ++document->n_origins;
  present_step(document)->is_deep = FALSE;
  g_signal_emit(document, changed_signal, 0);
}

void document_replace(Document *document, const Scene *scene) {
  replace(document, scene, document_animation(document));
}

void document_open(Document *document, const Scene *scene) {
  document_open_animated(document, scene, NULL);
}

void document_open_animated(Document *document, const Scene *scene, const Animation *animation) {
  g_signal_emit(document, opening_signal, 0, scene);
  g_clear_pointer(&document->opened, scene_free);
  document->opened = scene_copy(scene);
  document->look_is_chosen = FALSE;
  document->selection = -1;
  replace(document, scene,
          animation || !document->keeps_animation ? animation : document_animation(document));
}

void document_note_deep_picture(Document *document) {
  present_step(document)->is_deep = TRUE;
}

gboolean document_is_from_deep_picture(Document *document) {
  return present_step(document)->is_deep;
}

int document_selection(Document *document) {
  return document->selection;
}

void document_select(Document *document, int selection) {
  if (selection == document->selection)
    return;
  document->selection = selection;
  g_signal_emit(document, changed_signal, 0);
}

void document_watch(Document *document, GObject *owner, GCallback callback, gpointer data) {
  signal_connect_while(document, "changed", owner, callback, data);
  ((void (*)(gpointer))callback)(data);
}
