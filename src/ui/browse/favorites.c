#include "ui/browse/favorites.h"

#include "ui/files/removal.h"
#include "ui/widgets/widgets.h"

struct Favorites {
  const WindowContext *context;
  Gallery *gallery;
  GtkWidget *button;
  void (*changed)(gpointer data);
  gpointer data;
  Removal removal;
  Scene *last; /* the document's, before its latest change; or NULL */
  guint last_origin;
  GCancellable *reading; /* or NULL */
  GArray *known;         /* of Kept, as last read; or NULL */
};

static const Kept *present_favorite(const Favorites *favorites) {
  Document *document = favorites->context->document;
  return favorites->known
             ? kept_find(favorites->known, document_scene(document), document_animation(document))
             : NULL;
}

gboolean favorites_have_scene(const Favorites *favorites) {
  return present_favorite(favorites) != NULL;
}

static void show_star(Favorites *favorites) {
  gtk_button_set_icon_name(GTK_BUTTON(favorites->button), favorites_have_scene(favorites)
                                                              ? "starred-symbolic"
                                                              : "non-starred-symbolic");
}

static void take_known(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  g_autoptr(GArray) known = kept_load_finish(result);
  Favorites *favorites = data;
  if (!known || context_is_closing(favorites->context))
    return;
  g_clear_pointer(&favorites->known, g_array_unref);
  favorites->known = g_array_ref(known);
  show_star(favorites);
  gallery_set_favorites(favorites->gallery, known);
  favorites->changed(favorites->data);
}

static void stop_reading(Favorites *favorites) {
  g_cancellable_cancel(favorites->reading);
  g_clear_object(&favorites->reading);
}

static void read_known(Favorites *favorites) {
  stop_reading(favorites);
  favorites->reading = g_cancellable_new();
  kept_load_async(KEPT_FAVORITES, favorites->reading, take_known, favorites);
}

/* Slideshows and other windows change them too. */
static void read_on_return(Favorites *favorites) {
  if (gtk_window_is_active(favorites->context->window))
    read_known(favorites);
}

static void note_written(gpointer favorites, const WrittenScene *written G_GNUC_UNUSED) {
  read_known(favorites);
}

static void note_added(gpointer data, const WrittenScene *written G_GNUC_UNUSED) {
  Favorites *favorites = data;
  read_known(favorites);
  if (!gallery_is_shown(favorites->gallery))
    context_show(favorites->context,
                 &(Message){.text = _("Added to your favorites"),
                            .buttons = {{_("Show the Gallery"), "win.gallery"}}});
}

static void add(Favorites *favorites) {
  Document *document = favorites->context->document;
  keep_scene(favorites->context, document_scene(document), document_animation(document),
             KEPT_FAVORITES, note_added, favorites);
}

static void forget(Favorites *favorites, GVariant *path) {
  removal_make(&favorites->removal, favorites->context, g_variant_get_bytestring(path),
               _("Removed from your favorites"), "win.restore-favorite");
  read_known(favorites);
}

static void restore(Favorites *favorites) {
  removal_undo(&favorites->removal, favorites->context, note_written, favorites);
}

static void replace(Favorites *favorites, Kept *kept, const Scene *scene) {
  if (kept->problem) {
    g_autofree char *refusal = g_strdup_printf(
        _("This favorite keeps its name, since a part of its file would be lost: %s"),
        kept->problem);
    context_report(favorites->context, refusal);
    return;
  }
  stop_reading(favorites);
  scene_free(kept->scene);
  kept->scene = scene_copy(scene);
  write_scene(favorites->context, scene, kept->animation, kept->path, note_written, favorites);
}

/* A favorite's name follows that of its scene, also through Undo. */
static void follow_document(Favorites *favorites) {
  Document *document = favorites->context->document;
  const Scene *scene = document_scene(document);
  g_autoptr(Scene) before = favorites->last;
  Kept *was = before && favorites->known
                  ? kept_find(favorites->known, before, document_animation(document))
                  : NULL;
  if (was && favorites->last_origin == document_origin(document) && !present_favorite(favorites) &&
      scene_compare(scene, before, NULL) == EFFECT_NONE)
    replace(favorites, was, scene);
  favorites->last = scene_copy(scene);
  favorites->last_origin = document_origin(document);
  show_star(favorites);
}

static void rename_favorite(Favorites *favorites, GVariant *change) {
  Document *document = favorites->context->document;
  const char *path = NULL, *name = NULL;
  g_variant_get(change, "(^&ay&s)", &path, &name);
  for (guint i = 0; favorites->known && i < favorites->known->len; i++) {
    Kept *kept = &g_array_index(favorites->known, Kept, i);
    g_autoptr(Scene) scene =
        kept->scene && strcmp(kept->path, path) == 0 ? scene_copy(kept->scene) : NULL;
    if (!scene || !document_parse(document, scene_param(scene, SCENE_TITLE), name,
                                  scene_edit(scene, SCENE_TITLE)))
      continue;
    if (kept == present_favorite(favorites)) {
      document_commit(document, scene, NULL);
    } else if (!scene_equal(scene, kept->scene)) {
      g_autofree char *news =
          g_strdup_printf(_("“%s” is renamed"), scene_display_title(kept->scene));
      if (!kept->problem)
        removal_expect(&favorites->removal, favorites->context, path, news, "win.restore-favorite");
      replace(favorites, kept, scene);
    }
  }
}

Favorites *favorites_new(const WindowContext *context, Gallery *gallery,
                         void (*changed)(gpointer data), gpointer data) {
  static const WindowAction actions[] = {
      {"favorite", G_CALLBACK(add), "<Control>d", .stores_scene = TRUE},
      {"rename-favorite", G_CALLBACK(rename_favorite), .parameter = "(ays)"},
      {"forget-favorite", G_CALLBACK(forget), .parameter = "ay"},
      {"restore-favorite", G_CALLBACK(restore)},
      {0},
  };
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/stipple/Stipple/browse/favorite-button.ui");
  Favorites *favorites = g_new(Favorites, 1);
  *favorites =
      (Favorites){context, gallery, g_object_ref(built_widget(builder, "favorite")), changed, data};
  context_add_actions(context, actions, favorites);
  context_watch(context, G_CALLBACK(follow_document), favorites);
  context_connect(context, context->window, "notify::is-active", G_CALLBACK(read_on_return),
                  favorites);
  read_known(favorites);
  return favorites;
}

void favorites_free(Favorites *favorites) {
  stop_reading(favorites);
  removal_clear(&favorites->removal);
  g_clear_pointer(&favorites->last, scene_free);
  g_clear_pointer(&favorites->known, g_array_unref);
  g_object_unref(favorites->button);
  g_free(favorites);
}

GtkWidget *favorites_button(const Favorites *favorites) {
  return favorites->button;
}
