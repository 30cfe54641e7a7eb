#include "ui/browse/card.h"

#include "ui/widgets/widgets.h"

enum { LATE_MILLISECONDS = 1200 };

struct Card {
  GtkWidget *button, *frame, *picture, *note;
  Scene *scene;         /* NULL until a variation is found */
  Animation *animation; /* or NULL */
  Scene *ordered;       /* the scene of `order`; NULL once its picture has come */
  ThumbnailOrder order;
  GCancellable *loading;
  guint late_timer;
  CardChosen chosen;
  gpointer data;
};

static void stop_loading(Card *card) {
  g_clear_handle_id(&card->late_timer, g_source_remove);
  g_cancellable_cancel(card->loading);
  g_clear_object(&card->loading);
}

static void card_free(gpointer data) {
  Card *card = data;
  stop_loading(card);
  g_clear_pointer(&card->ordered, scene_free);
  g_clear_pointer(&card->scene, scene_free);
  g_clear_pointer(&card->animation, animation_free);
  g_free(card);
}

static void click(const Card *card) {
  g_autoptr(Scene) scene = card->scene ? scene_copy(card->scene) : NULL;
  g_autoptr(Animation) animation = animation_share(card->animation);
  if (scene)
    card->chosen(card->data, scene, animation);
}

static void set_scene(Card *card, const Scene *scene) {
  g_clear_pointer(&card->scene, scene_free);
  card->scene = scene ? scene_copy(scene) : NULL;
}

static void show(gpointer data, const Thumbnail *thumbnail) {
  Card *card = data;
  g_autoptr(GdkTexture) texture =
      thumbnail->surface ? texture_of_surface(thumbnail->surface) : NULL;
  g_clear_handle_id(&card->late_timer, g_source_remove);
  g_clear_pointer(&card->ordered, scene_free);
  set_scene(card, thumbnail->scene);
  gtk_picture_set_paintable(GTK_PICTURE(card->picture), GDK_PAINTABLE(texture));
  gtk_label_set_label(GTK_LABEL(card->note), texture ? "" : _("No figure"));
  gtk_widget_remove_css_class(card->button, "loading");
}

static void tell_of_delay(gpointer data) {
  Card *card = data;
  card->late_timer = 0;
  gtk_label_set_label(GTK_LABEL(card->note), _("Working out this figure…"));
}

/* Only while the card is on show, since a slow formula would keep the cores for minutes. */
static void start_loading(Card *card) {
  stop_loading(card);
  if (!card->ordered || !gtk_widget_get_mapped(card->button))
    return;
  card->loading = g_cancellable_new();
  card->late_timer = g_timeout_add_once(LATE_MILLISECONDS, tell_of_delay, card);
  thumbnail_order(&card->order, card->loading, show, card);
}

Card *card_new(const char *name, const char *title, CardChosen chosen, gpointer data) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "hexpand", TRUE, NULL);
  Card *card = widget_state_new_full(button, Card, card_free);
  *card = (Card){button, .chosen = chosen, .data = data};
  card->frame = thumbnail_frame_new(-1, -1, &card->picture);
  card->note = g_object_new(GTK_TYPE_LABEL, "name", "card-note", "wrap", TRUE, "justify",
                            GTK_JUSTIFY_CENTER, "margin-start", 8, "margin-end", 8, NULL);
  gtk_overlay_add_overlay(GTK_OVERLAY(card->frame), card->note);
  gtk_widget_set_vexpand(card->frame, TRUE);
  gtk_widget_add_css_class(card->note, "note");
  gtk_widget_add_css_class(button, "card");
  gtk_box_append(GTK_BOX(box), card->frame);
  widget_identify(button, name, title);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(click), card);
  g_signal_connect_swapped(button, "map", G_CALLBACK(start_loading), card);
  g_signal_connect_swapped(button, "unmap", G_CALLBACK(stop_loading), card);
  return card;
}

void card_add_words(Card *card, const char *title, const char *sentence) {
  GtkBox *box = GTK_BOX(gtk_widget_get_parent(card->frame));
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", 2,
                                  "xalign", 0.0, "max-width-chars", 1, "margin-top", 3, NULL);
  gtk_widget_set_vexpand(card->frame, FALSE);
  gtk_box_append(box, label);
  if (!sentence) {
    gtk_widget_set_tooltip_text(card->button, title);
    return;
  }
  gtk_box_append(box, caption_new(sentence));
  gtk_accessible_update_property(GTK_ACCESSIBLE(card->button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 sentence, -1);
}

void card_set_size(Card *card, int width, int height) {
  gtk_widget_set_size_request(card->frame, width, height);
}

GtkWidget *card_widget(const Card *card) {
  return card->button;
}

void card_load(Card *card, const ThumbnailOrder *order) {
  Scene *ordered = scene_copy(order->scene);
  g_clear_pointer(&card->ordered, scene_free);
  card->order = *order;
  card->order.scene = card->ordered = ordered;
  if (order->strength == 0)
    set_scene(card, ordered);
  gtk_widget_add_css_class(card->button, "loading");
  start_loading(card);
}

void card_set_animation(Card *card, const Animation *animation) {
  g_clear_pointer(&card->animation, animation_free);
  card->animation = animation_share(animation);
}

void card_set_problem(Card *card, const char *problem) {
  g_autofree char *sentence = sentence_of(problem);
  gtk_label_set_label(GTK_LABEL(card->note), sentence);
  gtk_accessible_update_property(GTK_ACCESSIBLE(card->button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 sentence, -1);
  gtk_widget_set_sensitive(card->button, FALSE);
}
