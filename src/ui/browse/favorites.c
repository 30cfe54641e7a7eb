#include "ui/browse/favorites.h"

#include "ui/files/scene-writer.h"
#include "ui/widgets/widgets.h"

#include <glib/gstdio.h>

struct Favorites {
  const WindowContext *context;
  Gallery *gallery;
  GtkWidget *button;
  Scene *removed; /* the last one, for Undo; or NULL */
};

static void note_added(gpointer data, const WrittenScene *written) {
  Favorites *favorites = data;
  if (gallery_is_shown(favorites->gallery)) {
    gallery_show_collection(favorites->gallery);
    return;
  }
  if (scene_equal(written->scene, document_scene(favorites->context->document)))
    gtk_button_set_icon_name(GTK_BUTTON(favorites->button), "starred-symbolic");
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
  gallery_show_collection(favorites->gallery);
}

static void restore(Favorites *favorites) {
  g_autoptr(Scene) scene = g_steal_pointer(&favorites->removed);
  if (scene)
    write_scene(favorites->context, scene, NULL, note_added, favorites);
}

static void empty_the_star(GtkButton *button) {
  gtk_button_set_icon_name(button, "non-starred-symbolic");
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
  context_watch(context, G_CALLBACK(empty_the_star), favorites->button);
  return favorites;
}

void favorites_free(Favorites *favorites) {
  g_clear_pointer(&favorites->removed, scene_free);
  g_object_unref(favorites->button);
  g_free(favorites);
}

GtkWidget *favorites_button(const Favorites *favorites) {
  return favorites->button;
}
