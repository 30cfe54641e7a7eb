#include "ui/browse/favorites.h"

#include "jobs/favorites.h"
#include "ui/files/scene-writer.h"
#include "ui/widgets/widgets.h"

#include <glib/gstdio.h>

struct Favorites {
  const WindowContext *context;
  Gallery *gallery;
  GtkWidget *button;
  Scene *removed; /* the last one, for Undo; or NULL */
  GArray *known;  /* as last read; or NULL */
};

static void show_star(Favorites *favorites) {
  const gboolean is_favorite =
      favorites->known &&
      favorites_contain(favorites->known, document_scene(favorites->context->document));
  gtk_button_set_icon_name(GTK_BUTTON(favorites->button),
                           is_favorite ? "starred-symbolic" : "non-starred-symbolic");
}

static void take_known(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  GArray *known = favorites_load_finish(result);
  if (!known)
    return;
  Favorites *favorites = data;
  g_clear_pointer(&favorites->known, g_array_unref);
  favorites->known = known;
  show_star(favorites);
}

static void read_known(Favorites *favorites) {
  favorites_load_async(favorites->context->closing, take_known, favorites);
}

static void note_added(gpointer data, const WrittenScene *written G_GNUC_UNUSED) {
  Favorites *favorites = data;
  read_known(favorites);
  if (gallery_is_shown(favorites->gallery)) {
    gallery_show_collection(favorites->gallery);
    return;
  }
  context_show(favorites->context, &(Message){.text = _("Added to your favorites"),
                                              .buttons = {{_("Show the Gallery"), "win.gallery"}}});
}

static void add(Favorites *favorites) {
  write_scene(favorites->context, document_scene(favorites->context->document), NULL, note_added,
              favorites);
}

static void forget(Favorites *favorites, GVariant *file) {
  const char *path = g_variant_get_bytestring(file);
  g_autoptr(Source) source = source_open(path, NULL);
  g_clear_pointer(&favorites->removed, scene_free);
  favorites->removed = source ? source_scene(source, NULL, NULL) : NULL;
  if (favorites->removed && g_unlink(path) == 0)
    context_show(favorites->context, &(Message){.text = _("Removed from your favorites"),
                                                .stays = TRUE,
                                                .buttons = {{_("Undo"), "win.restore-favorite"}}});
  read_known(favorites);
  gallery_show_collection(favorites->gallery);
}

static void restore(Favorites *favorites) {
  g_autoptr(Scene) scene = g_steal_pointer(&favorites->removed);
  if (scene)
    write_scene(favorites->context, scene, NULL, note_added, favorites);
}

Favorites *favorites_new(const WindowContext *context, Gallery *gallery) {
  static const WindowAction actions[] = {
      {"favorite", G_CALLBACK(add), "<Control>d", .stores_scene = TRUE},
      {"forget-favorite", G_CALLBACK(forget), .parameter = "ay"},
      {"restore-favorite", G_CALLBACK(restore)},
      {0},
  };
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/stipple/Stipple/browse/favorite-button.ui");
  Favorites *favorites = g_new(Favorites, 1);
  *favorites = (Favorites){context, gallery, g_object_ref(built_widget(builder, "favorite"))};
  context_add_actions(context, actions, favorites);
  context_watch(context, G_CALLBACK(show_star), favorites);
  /* The slideshow and other windows add some too. */
  context_listen(context, "opening", G_CALLBACK(read_known), favorites);
  read_known(favorites);
  return favorites;
}

void favorites_free(Favorites *favorites) {
  g_clear_pointer(&favorites->removed, scene_free);
  g_clear_pointer(&favorites->known, g_array_unref);
  g_object_unref(favorites->button);
  g_free(favorites);
}

GtkWidget *favorites_button(const Favorites *favorites) {
  return favorites->button;
}
