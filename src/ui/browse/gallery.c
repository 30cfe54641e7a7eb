#include "ui/browse/gallery.h"

#include "jobs/favorites.h"
#include "scene/presets.h"
#include "ui/browse/card-keys.h"
#include "ui/widgets/widgets.h"

enum { CARDS_PER_TURN = 4 };

/* A card yet to be made. They are made a few at a time, so that the window stays alive. */
typedef struct {
  GtkWidget *flow;
  char *name, *title, *problem, *favorite_path;
  Scene *scene;
} Pending;

struct Gallery {
  GtkWidget *box, *entries, *favorites, *presets;
  GQueue pending;
  guint filling;
  gboolean wants_focus;
  GCancellable *reading;
  CardChosen chosen;
  gpointer data;
};

static void pending_free(gpointer data) {
  Pending *pending = data;
  g_object_unref(pending->flow);
  g_free(pending->name);
  g_free(pending->title);
  g_free(pending->problem);
  g_free(pending->favorite_path);
  g_clear_pointer(&pending->scene, scene_free);
  g_free(pending);
}

static void stop(Gallery *gallery) {
  g_cancellable_cancel(gallery->reading);
  g_clear_object(&gallery->reading);
  g_clear_handle_id(&gallery->filling, g_source_remove);
  g_queue_clear_full(&gallery->pending, pending_free);
}

static GtkWidget *with_remove_button(GtkWidget *card, const Pending *pending) {
  GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", card, NULL);
  g_autofree char *label = g_strdup_printf(_("Remove “%s” from Favorites"), pending->title);
  GtkWidget *button = icon_button_new("user-trash-symbolic", "forget-favorite", label);
  g_object_set(button, "has-frame", TRUE, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START,
               "margin-top", 10, "margin-end", 10, "action-target",
               g_variant_new_bytestring(pending->favorite_path), "action-name",
               "win.forget-favorite", NULL);
  gtk_widget_add_css_class(button, "osd");
  gtk_overlay_add_overlay(GTK_OVERLAY(overlay), button);
  return overlay;
}

static void make_card(Gallery *gallery, const Pending *pending) {
  const int scale = gtk_widget_get_scale_factor(gallery->box);
  Card *card = card_new(pending->name, pending->title, TRUE, gallery->chosen, gallery->data);
  if (pending->scene)
    card_load(card, &(ThumbnailOrder){pending->scene, CARD_WIDTH * scale, CARD_HEIGHT * scale});
  else
    card_set_problem(card, pending->problem);
  GtkWidget *content =
      pending->favorite_path ? with_remove_button(card_widget(card), pending) : card_widget(card);
  /* The card itself takes the focus, not the cell around it. */
  gtk_flow_box_append(GTK_FLOW_BOX(pending->flow),
                      g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", content, "focusable", FALSE,
                                   "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL));
}

static gboolean fill(gpointer data) {
  Gallery *gallery = data;
  for (int made = 0; made < CARDS_PER_TURN && gallery->pending.length > 0;) {
    Pending *pending = g_queue_pop_head(&gallery->pending);
    if (gtk_widget_get_root(pending->flow)) {
      make_card(gallery, pending);
      made++;
    }
    pending_free(pending);
  }
  /* The page is opened before it has a card to take the focus. */
  if (gallery->wants_focus && gtk_widget_get_mapped(gallery->box)) {
    gtk_root_set_focus(gtk_widget_get_root(gallery->box), NULL);
    gallery->wants_focus = !gtk_widget_child_focus(gallery->box, GTK_DIR_TAB_FORWARD);
  }
  if (gallery->pending.length == 0)
    gallery->filling = 0;
  return gallery->filling != 0;
}

static void begin_filling(Gallery *gallery) {
  gallery->wants_focus = TRUE;
  if (!gallery->filling)
    gallery->filling = g_idle_add(fill, gallery);
}

/* Takes `scene`. */
static Pending *add_card(Gallery *gallery, GtkWidget *flow, const char *name, const char *title,
                         Scene *scene) {
  Pending *pending = g_new(Pending, 1);
  *pending = (Pending){g_object_ref(flow), g_strdup(name), g_strdup(title), .scene = scene};
  g_queue_push_tail(&gallery->pending, pending);
  return pending;
}

static GtkWidget *add_section(GtkWidget *box, const char *title) {
  GtkWidget *heading =
      g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "ellipsize",
                   PANGO_ELLIPSIZE_MIDDLE, "accessible-role", GTK_ACCESSIBLE_ROLE_HEADING, NULL);
  GtkWidget *flow = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                 "homogeneous", TRUE, "max-children-per-line", 30, NULL);
  widget_identify(flow, NULL, title);
  gtk_widget_add_css_class(heading, "section-title");
  gtk_box_append(GTK_BOX(box), heading);
  gtk_box_append(GTK_BOX(box), flow);
  return flow;
}

static const char *section_title(const Scene *scene) {
  const System *system = scene->system;
  if (scene_is_diagram(scene))
    return _("Diagrams");
  return _(system->kind->label ? system->kind->label : system->label);
}

static void add_presets(Gallery *gallery) {
  GtkWidget *flow = NULL;
  const char *title = NULL;
  for (const Preset *preset = presets; preset->name; preset++) {
    Scene *scene = preset_scene(preset);
    if (g_strcmp0(title, section_title(scene)) != 0) {
      title = section_title(scene);
      flow = add_section(gallery->presets, title);
    }
    add_card(gallery, flow, preset->name, _(preset->title), scene);
  }
}

static void show_favorites(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  g_autoptr(GArray) favorites = favorites_load_finish(result);
  if (!favorites)
    return;
  Gallery *gallery = data;
  widget_remove_children(gallery->favorites);
  GtkWidget *flow = favorites->len > 0 ? add_section(gallery->favorites, _("Favorites")) : NULL;
  for (guint i = 0; i < favorites->len; i++) {
    const Favorite *favorite = &g_array_index(favorites, Favorite, i);
    add_card(gallery, flow, "favorite", scene_display_title(favorite->scene),
             scene_copy(favorite->scene))
        ->favorite_path = g_strdup(favorite->path);
  }
  if (!gtk_widget_get_first_child(gallery->presets))
    add_presets(gallery);
  begin_filling(gallery);
}

static void show_page(Gallery *gallery, gboolean shows_entries) {
  widget_remove_children(gallery->entries);
  gtk_widget_set_visible(gallery->favorites, !shows_entries);
  gtk_widget_set_visible(gallery->presets, !shows_entries);
}

void gallery_show_collection(Gallery *gallery) {
  show_page(gallery, FALSE);
  g_cancellable_cancel(gallery->reading);
  g_clear_object(&gallery->reading);
  gallery->reading = g_cancellable_new();
  favorites_load_async(gallery->reading, show_favorites, gallery);
}

void gallery_show_entries(Gallery *gallery, const Source *source, const Scene *look) {
  show_page(gallery, TRUE);
  g_autofree char *name = g_path_get_basename(source->label);
  GtkWidget *flow = add_section(gallery->entries, name);
  for (guint i = 0; i < source->entries->len; i++) {
    const Entry *entry = source->entries->pdata[i];
    Scene *scene = entry->scene ? scene_copy(entry->scene) : NULL;
    if (scene)
      source_lend_colors(source, scene, look);
    add_card(gallery, flow, entry->name, entry->name, scene)->problem = g_strdup(entry->problem);
  }
  begin_filling(gallery);
}

gboolean gallery_is_shown(const Gallery *gallery) {
  return gtk_widget_get_mapped(gallery->box);
}

Gallery *gallery_new(GtkWidget *box, CardChosen chosen, gpointer data) {
  Gallery *gallery = widget_state_new(box, Gallery);
  *gallery = (Gallery){box, .chosen = chosen, .data = data};
  GtkWidget **const parts[] = {&gallery->entries, &gallery->favorites, &gallery->presets};
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
    *parts[i] = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(box), *parts[i]);
  }
  card_keys_add(box);
  g_signal_connect_swapped(box, "destroy", G_CALLBACK(stop), gallery);
  return gallery;
}
