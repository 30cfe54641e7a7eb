#include "ui/browse/card.h"

#include "ui/widgets/widgets.h"

struct Card {
  GtkWidget *button, *frame, *picture, *note;
  Scene *scene;         /* NULL until a variation is found */
  Animation *animation; /* or NULL */
  GCancellable *loading;
  CardChosen chosen;
  gpointer data;
};

void card_stop_loading(Card *card) {
  g_cancellable_cancel(card->loading);
  g_clear_object(&card->loading);
}

static void card_free(gpointer data) {
  Card *card = data;
  card_stop_loading(card);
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

Card *card_new(const char *name, const char *title, CardChosen chosen, gpointer data) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "hexpand", TRUE, NULL);
  Card *card = widget_state_new_full(button, Card, card_free);
  *card = (Card){button, .chosen = chosen, .data = data};
  card->frame = thumbnail_frame_new(-1, -1, &card->picture);
  card->note = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER,
                            "margin-start", 8, "margin-end", 8, NULL);
  gtk_overlay_add_overlay(GTK_OVERLAY(card->frame), card->note);
  gtk_widget_set_vexpand(card->frame, TRUE);
  gtk_widget_add_css_class(card->note, "note");
  gtk_widget_add_css_class(button, "card");
  gtk_box_append(GTK_BOX(box), card->frame);
  widget_identify(button, name, title);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(click), card);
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

static void set_scene(Card *card, const Scene *scene) {
  g_clear_pointer(&card->scene, scene_free);
  card->scene = scene ? scene_copy(scene) : NULL;
}

static void show(gpointer data, const Thumbnail *thumbnail) {
  Card *card = data;
  g_autoptr(GdkTexture) texture =
      thumbnail->surface ? texture_of_surface(thumbnail->surface) : NULL;
  set_scene(card, thumbnail->scene);
  gtk_picture_set_paintable(GTK_PICTURE(card->picture), GDK_PAINTABLE(texture));
  gtk_label_set_label(GTK_LABEL(card->note), texture ? "" : _("No figure"));
  gtk_widget_remove_css_class(card->button, "loading");
}

void card_load(Card *card, const ThumbnailOrder *order) {
  card_stop_loading(card);
  card->loading = g_cancellable_new();
  if (order->strength == 0)
    set_scene(card, order->scene);
  gtk_widget_add_css_class(card->button, "loading");
  thumbnail_order(order, card->loading, show, card);
}

void card_tell_if_loading(Card *card) {
  if (gtk_widget_has_css_class(card->button, "loading"))
    gtk_label_set_label(GTK_LABEL(card->note), _("Working out this figure…"));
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
