#include "ui/browse/surprise.h"

#include "search/background.h"

struct Surprise {
  Document *document;
  Player *player;
  GCancellable *search; /* the last one, or NULL */
  Scene *base;          /* of that search */
};

static void show_find(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  g_autoptr(Scene) scene = surprise_finish(result);
  if (!scene)
    return;
  const Surprise *surprise = data;
  /* The user has gone on editing meanwhile. */
  if (!scene_equal(surprise->base, document_scene(surprise->document)))
    return;
  player_set_pace(surprise->player, INFINITY);
  document_replace(surprise->document, scene);
}

void surprise_close(Surprise *surprise) {
  g_cancellable_cancel(surprise->search);
  g_clear_object(&surprise->search);
  g_clear_pointer(&surprise->base, scene_free);
}

static void begin_search(Surprise *surprise) {
  surprise_close(surprise);
  surprise->search = g_cancellable_new();
  surprise->base = scene_copy(document_scene(surprise->document));
  surprise_find(document_scene(surprise->document), !document_look_is_chosen(surprise->document),
                surprise->search, show_find, surprise);
}

Surprise *surprise_new(const WindowContext *context, Player *player) {
  static const WindowAction actions[] = {{"surprise", G_CALLBACK(begin_search), "<Control>u"}, {0}};
  Surprise *surprise = g_new(Surprise, 1);
  *surprise = (Surprise){context->document, player};
  context_add_actions(context, actions, surprise);
  return surprise;
}

void surprise_free(Surprise *surprise) {
  g_free(surprise);
}
