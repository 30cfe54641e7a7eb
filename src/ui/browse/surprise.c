#include "ui/browse/surprise.h"

#include "base/number.h"
#include "search/background.h"
#include "search/search.h"

#include <glib/gi18n.h>

struct Surprise {
  const WindowContext *context;
  Player *player;
  GCancellable *search; /* the last one, or NULL */
  Scene *base;          /* of that search */
  guint timer;          /* until it is late */
  gboolean is_late;     /* a message says that it is still under way */
};

enum { LATE_MILLISECONDS = 1000 };

static void tell_of_search(gpointer data) {
  Surprise *surprise = data;
  surprise->timer = 0;
  surprise->is_late = TRUE;
  context_show(surprise->context, &(Message){.text = _("Still searching…"),
                                             .buttons = {{_("Stop"), "win.stop-search"}}});
}

static void stop_telling(Surprise *surprise) {
  g_clear_handle_id(&surprise->timer, g_source_remove);
  if (surprise->is_late && !context_is_closing(surprise->context))
    notice_hide_passing(surprise->context->toast);
  surprise->is_late = FALSE;
}

/* FALSE if the search was cancelled, as it is when the user goes on editing. */
static gboolean end_search(Surprise *surprise, GAsyncResult *result) {
  if (search_was_cancelled(result))
    return FALSE;
  stop_telling(surprise);
  return TRUE;
}

static void show_find(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  Surprise *surprise = data;
  if (!end_search(surprise, result))
    return;
  g_autoptr(Scene) scene = search_finish(result);
  if (!scene) {
    context_toast(surprise->context,
                  _("No other figure was found within the sliders of this formula"));
    return;
  }
  player_set_pace(surprise->player, INFINITY);
  document_replace(surprise->context->document, scene);
}

/* "a3 = 0.21 · a7 = -1", with an ellipsis if it gets long. */
static char *describe_change(const Scene *scene, const Scene *before) {
  GString *text = g_string_new(NULL);
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++) {
    if (!scene_param(scene, i)->can_be_axis || value_equal(&scene->values[i], &before->values[i]))
      continue;
    if (text->len > 40)
      return g_string_free(g_string_append(text, " …"), FALSE);
    g_autofree char *value = number_format_local(scene->values[i].number);
    g_string_append_printf(text, "%s%s = %s", text->len ? " · " : "", scene_param(scene, i)->key,
                           value);
  }
  return g_string_free(text, FALSE);
}

static void show_nearest_chaos(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  Surprise *surprise = data;
  if (!end_search(surprise, result))
    return;
  g_autoptr(Scene) scene = search_finish(result);
  if (!scene) {
    context_show(surprise->context, &(Message){.text = _("No chaos was found near these values"),
                                               .buttons = {{_("Surprise"), "win.surprise"}}});
    return;
  }
  g_autofree char *change = describe_change(scene, surprise->base);
  g_autofree char *text = g_strdup_printf(_("The nearest chaos is at %s"), change);
  document_commit(surprise->context->document, scene, NULL);
  context_toast(surprise->context, text);
}

void surprise_close(Surprise *surprise) {
  stop_telling(surprise);
  g_cancellable_cancel(surprise->search);
  g_clear_object(&surprise->search);
  g_clear_pointer(&surprise->base, scene_free);
}

static gboolean prepare_search(Surprise *surprise) {
  const char *obstacle = search_obstacle(document_scene(surprise->context->document));
  surprise_close(surprise);
  if (obstacle) {
    context_toast(surprise->context, obstacle);
    return FALSE;
  }
  surprise->search = g_cancellable_new();
  surprise->timer = g_timeout_add_once(LATE_MILLISECONDS, tell_of_search, surprise);
  surprise->base = scene_copy(document_scene(surprise->context->document));
  return TRUE;
}

static void find_surprise(Surprise *surprise) {
  if (prepare_search(surprise))
    surprise_find(surprise->base, !document_look_is_chosen(surprise->context->document),
                  surprise->search, show_find, surprise);
}

static void find_nearest_chaos(Surprise *surprise) {
  if (prepare_search(surprise))
    nearest_chaos_find(surprise->base, surprise->search, show_nearest_chaos, surprise);
}

static void follow_document(Surprise *surprise) {
  const WindowContext *context = surprise->context;
  const Scene *scene = document_scene(context->document);
  if (surprise->base && !scene_equal(surprise->base, scene))
    surprise_close(surprise);
  context_enable(context, "nearest-chaos",
                 scene_has(scene, TRAIT_DIAGRAMS | TRAIT_FIGURE) && !search_obstacle(scene));
}

Surprise *surprise_new(const WindowContext *context, Player *player) {
  static const WindowAction actions[] = {{"surprise", G_CALLBACK(find_surprise), "<Control>u"},
                                         {"nearest-chaos", G_CALLBACK(find_nearest_chaos)},
                                         {"stop-search", G_CALLBACK(surprise_close)},
                                         {0}};
  Surprise *surprise = g_new(Surprise, 1);
  *surprise = (Surprise){context, player};
  context_add_actions(context, actions, surprise);
  context_watch(context, G_CALLBACK(follow_document), surprise);
  return surprise;
}

void surprise_free(Surprise *surprise) {
  g_free(surprise);
}
