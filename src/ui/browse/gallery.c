#include "ui/browse/gallery.h"

#include "jobs/kept.h"
#include "scene/presets.h"
#include "ui/browse/card-keys.h"
#include "ui/browse/favorite-tools.h"
#include "ui/browse/gallery-section.h"
#include "ui/browse/highlights.h"
#include "ui/widgets/widgets.h"

enum { CARDS_PER_TURN = 4 };

/* A card yet to be made. They are made a few at a time, so that the window stays alive. */
typedef struct {
  GtkWidget *section;
  char *name, *title, *problem, *favorite_path;
  const char *sentence;
  Scene *scene;
  Animation *animation;
} Pending;

struct Gallery {
  GtkWidget *search, *jumps, *scroller, *page, *nothing;
  GtkWidget *highlights, *favorites, *presets, *entries; /* the last three hold sections */
  GArray *kept;     /* the favorites, or NULL before they are read */
  char *shown_kept; /* the summary of those that have cards, or will; or NULL */
  GQueue pending;
  guint filling;
  gboolean wants_focus;
  CardChosen chosen;
  gpointer data;
};

static void pending_free(gpointer data) {
  Pending *pending = data;
  g_object_unref(pending->section);
  g_free(pending->name);
  g_free(pending->title);
  g_free(pending->problem);
  g_free(pending->favorite_path);
  g_clear_pointer(&pending->scene, scene_free);
  g_clear_pointer(&pending->animation, animation_free);
  g_free(pending);
}

static void stop(Gallery *gallery) {
  g_clear_handle_id(&gallery->filling, g_source_remove);
  g_queue_clear_full(&gallery->pending, pending_free);
  g_clear_pointer(&gallery->kept, g_array_unref);
  g_clear_pointer(&gallery->shown_kept, g_free);
}

static const char *search_text(const Gallery *gallery) {
  return gtk_editable_get_text(GTK_EDITABLE(gallery->search));
}

static void apply_search(Gallery *gallery) {
  GtkWidget *const parts[] = {gallery->favorites, gallery->presets, gallery->entries};
  gboolean has_any = FALSE;
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
    if (gtk_widget_get_visible(parts[i]))
      has_any |= gallery_sections_search(parts[i], search_text(gallery));
  gtk_widget_set_visible(gallery->highlights,
                         gtk_widget_get_visible(gallery->presets) && !*search_text(gallery));
  gtk_widget_set_visible(gallery->nothing, !has_any && *search_text(gallery));
}

static void search_anew(Gallery *gallery) {
  gallery->wants_focus &= !*search_text(gallery);
  apply_search(gallery);
  gtk_adjustment_set_value(
      gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(gallery->scroller)), 0);
}

static void open_first_found(Gallery *gallery) {
  if (cards_focus_first(gallery->page))
    gtk_widget_activate(gtk_root_get_focus(gtk_widget_get_root(gallery->page)));
  else
    gtk_widget_grab_focus(gallery->search);
}

static void end_search(Gallery *gallery) {
  if (*search_text(gallery))
    gtk_editable_set_text(GTK_EDITABLE(gallery->search), "");
  else
    gtk_widget_activate_action(gallery->search, "win.back", NULL);
}

void gallery_begin_search(Gallery *gallery) {
  gallery->wants_focus = FALSE;
  gtk_widget_grab_focus(gallery->search);
}

/* What is typed anywhere goes to the search, but the focus stays where it was. */
static void follow_typing(Gallery *gallery) {
  gallery->wants_focus = FALSE;
  gtk_text_grab_focus_without_selecting(
      GTK_TEXT(gtk_editable_get_delegate(GTK_EDITABLE(gallery->search))));
}

static void make_card(Gallery *gallery, const Pending *pending) {
  const int scale = gtk_widget_get_scale_factor(gallery->page);
  Card *card = card_new(pending->name, pending->title, gallery->chosen, gallery->data);
  card_set_size(card, CARD_WIDTH, CARD_HEIGHT);
  card_add_words(card, pending->title, pending->sentence);
  card_set_animation(card, pending->animation);
  if (pending->scene)
    card_load(card, &(ThumbnailOrder){pending->scene, CARD_WIDTH * scale, CARD_HEIGHT * scale});
  else
    card_set_problem(card, pending->problem);
  g_autofree char *words =
      g_strjoin(" ", pending->title, pending->name, pending->sentence ? pending->sentence : "",
                pending->scene ? _(pending->scene->system->label) : "", NULL);
  gallery_section_add_card(
      pending->section,
      pending->favorite_path && pending->scene
          ? favorite_tools_around(card_widget(card), pending->favorite_path, pending->title)
          : card_widget(card),
      pending->title, words, search_text(gallery));
}

static gboolean fill(gpointer data) {
  Gallery *gallery = data;
  for (int made = 0; made < CARDS_PER_TURN && gallery->pending.length > 0;) {
    Pending *pending = g_queue_pop_head(&gallery->pending);
    if (gtk_widget_get_root(pending->section)) {
      make_card(gallery, pending);
      made++;
    }
    pending_free(pending);
  }
  /* The page is opened before it has a card to take the focus. */
  if (gallery->wants_focus && gtk_widget_get_mapped(gallery->page))
    gallery->wants_focus = !cards_focus_first(gallery->page);
  if (gallery->pending.length > 0)
    return G_SOURCE_CONTINUE;
  apply_search(gallery);
  gallery->filling = 0;
  return G_SOURCE_REMOVE;
}

static void begin_filling(Gallery *gallery) {
  if (!gallery->filling)
    gallery->filling = g_idle_add(fill, gallery);
}

/* Takes `scene`. */
static Pending *add_card(Gallery *gallery, GtkWidget *section, const char *name, const char *title,
                         Scene *scene) {
  Pending *pending = g_new(Pending, 1);
  *pending = (Pending){g_object_ref(section), g_strdup(name), g_strdup(title), .scene = scene};
  g_queue_push_tail(&gallery->pending, pending);
  return pending;
}

static GtkWidget *add_section(GtkWidget *part, const char *name, const char *title,
                              GtkWidget *jumps) {
  GtkWidget *section = gallery_section_new(name, title, jumps);
  gtk_box_append(GTK_BOX(part), section);
  return section;
}

static const char *section_title(const Scene *scene) {
  const System *system = scene->system;
  if (scene_is_diagram(scene))
    return _("Diagrams");
  if (scene_has(scene, TRAIT_SPACE))
    return _("In space");
  return _(system->kind->has_section_for_each ? system->label : system->kind->label);
}

static void add_presets(Gallery *gallery) {
  GtkWidget *section = NULL;
  const char *title = NULL;
  for (const Preset *preset = presets; preset->name; preset++) {
    Scene *scene = preset_scene(preset);
    if (g_strcmp0(title, section_title(scene)) != 0) {
      title = section_title(scene);
      section = add_section(gallery->presets, preset->name, title, gallery->jumps);
    }
    add_card(gallery, section, preset->name, _(preset->title), scene)->sentence =
        _(preset->sentence);
  }
}

static void add_favorite(Gallery *gallery, GtkWidget *section, const Kept *favorite) {
  g_autofree char *file = g_filename_display_basename(favorite->path);
  Pending *card = favorite->scene
                      ? add_card(gallery, section, "favorite", scene_display_title(favorite->scene),
                                 scene_copy(favorite->scene))
                      : add_card(gallery, section, "unreadable-favorite", file, NULL);
  card->favorite_path = g_strdup(favorite->path);
  card->problem = g_strdup(favorite->problem);
  card->animation = animation_share(favorite->animation);
  card->sentence = favorite->animation ? _("With its animation.") : NULL;
}

static void add_favorites(Gallery *gallery) {
  g_autofree char *summary = gallery->kept ? kept_summarize(gallery->kept) : NULL;
  if (!summary || g_strcmp0(summary, gallery->shown_kept) == 0)
    return;
  g_free(gallery->shown_kept);
  gallery->shown_kept = g_steal_pointer(&summary);
  widget_remove_children(gallery->favorites);
  GtkWidget *section = add_section(gallery->favorites, "favorites", _("Favorites"),
                                   gtk_widget_get_first_child(gallery->jumps));
  for (guint i = 0; i < gallery->kept->len; i++)
    add_favorite(gallery, section, &g_array_index(gallery->kept, Kept, i));
}

void gallery_set_favorites(Gallery *gallery, GArray *favorites) {
  g_clear_pointer(&gallery->kept, g_array_unref);
  gallery->kept = g_array_ref(favorites);
  if (!gtk_widget_get_mapped(gallery->favorites))
    return;
  add_favorites(gallery);
  gallery->wants_focus |= gtk_root_get_focus(gtk_widget_get_root(gallery->page)) == NULL;
  begin_filling(gallery);
}

static void show_page(Gallery *gallery, gboolean shows_entries) {
  widget_remove_children(gallery->entries);
  gtk_widget_set_visible(gallery->favorites, !shows_entries);
  gtk_widget_set_visible(gallery->presets, !shows_entries);
  gtk_widget_set_visible(gallery->jumps, !shows_entries);
  gtk_editable_set_text(GTK_EDITABLE(gallery->search), "");
  search_anew(gallery);
  gallery->wants_focus = TRUE;
  begin_filling(gallery);
}

void gallery_show_collection(Gallery *gallery) {
  show_page(gallery, FALSE);
  add_favorites(gallery);
  if (gtk_widget_get_first_child(gallery->presets))
    return;
  gtk_box_append(
      GTK_BOX(gallery->highlights),
      highlights_new(gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(gallery->scroller)),
                     gtk_widget_get_width(GTK_WIDGET(gtk_widget_get_root(gallery->page))),
                     gallery->chosen, gallery->data));
  add_presets(gallery);
}

void gallery_show_entries(Gallery *gallery, const Source *source, const Scene *look) {
  show_page(gallery, TRUE);
  g_autofree char *name = g_path_get_basename(source->label);
  GtkWidget *section = add_section(gallery->entries, "entries", name, NULL);
  for (guint i = 0; i < source->entries->len; i++) {
    const Entry *entry = source->entries->pdata[i];
    Scene *scene = entry->scene ? scene_copy(entry->scene) : NULL;
    if (scene)
      source_lend_colors(source, scene, look);
    add_card(gallery, section, entry->name, entry->name, scene)->problem = g_strdup(entry->problem);
  }
}

gboolean gallery_is_shown(const Gallery *gallery) {
  return gtk_widget_get_mapped(gallery->page);
}

static GtkWidget *bar_new(Gallery *gallery) {
  GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
  gallery->search = g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _("Search"),
                                 "width-chars", 14, "max-width-chars", 14, NULL);
  gallery->jumps = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  /* The favorites' button comes and goes, and is always the first. */
  gtk_box_append(GTK_BOX(gallery->jumps), gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
  widget_identify(gallery->search, "search", _("Search the Gallery"));
  gtk_search_entry_set_key_capture_widget(GTK_SEARCH_ENTRY(gallery->search), gallery->scroller);
  g_signal_connect_swapped(gallery->search, "changed", G_CALLBACK(search_anew), gallery);
  g_signal_connect_swapped(gallery->search, "search-started", G_CALLBACK(follow_typing), gallery);
  g_signal_connect_swapped(gallery->search, "activate", G_CALLBACK(open_first_found), gallery);
  g_signal_connect_swapped(gallery->search, "stop-search", G_CALLBACK(end_search), gallery);
  gtk_box_append(GTK_BOX(bar), gallery->search);
  gtk_box_append(GTK_BOX(bar), gallery->jumps);
  gtk_widget_add_css_class(bar, "gallery-bar");
  return bar;
}

Gallery *gallery_new(GtkWidget *box, CardChosen chosen, gpointer data) {
  Gallery *gallery = widget_state_new(box, Gallery);
  *gallery = (Gallery){.page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0),
                       .nothing = heading_new(_("Nothing here has those words"), "nothing"),
                       .chosen = chosen,
                       .data = data};
  GtkWidget **const parts[] = {&gallery->entries, &gallery->highlights, &gallery->favorites,
                               &gallery->presets};
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
    *parts[i] = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(gallery->page), *parts[i]);
  }
  g_object_set(gallery->nothing, "name", "nothing-found", "xalign", 0.5, NULL);
  gtk_box_append(GTK_BOX(gallery->page), gallery->nothing);
  gtk_widget_add_css_class(gallery->page, "gallery");
  gallery->scroller = scroller_new(gallery->page, "cards");
  gtk_box_append(GTK_BOX(box), bar_new(gallery));
  gtk_box_append(GTK_BOX(box), gallery->scroller);
  card_keys_add(gallery->page);
  g_signal_connect_swapped(box, "destroy", G_CALLBACK(stop), gallery);
  return gallery;
}
