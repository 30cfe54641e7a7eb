#include "ui/browse/card.h"

#include "ui/widgets/widgets.h"

struct Card {
  GtkWidget *button, *picture, *note;
  Scene *scene; /* NULL until a variation is found */
  GCancellable *loading;
  CardChosen chosen;
  gpointer data;
};

static void stop_loading(Card *card) {
  g_cancellable_cancel(card->loading);
  g_clear_object(&card->loading);
}

static void card_free(gpointer data) {
  Card *card = data;
  stop_loading(card);
  g_clear_pointer(&card->scene, scene_free);
  g_free(card);
}

static void click(const Card *card) {
  g_autoptr(Scene) scene = card->scene ? scene_copy(card->scene) : NULL;
  if (scene)
    card->chosen(card->data, scene);
}

Card *card_new(const char *name, const char *title, gboolean shows_title, CardChosen chosen,
               gpointer data) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 5);
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "hexpand", TRUE, NULL);
  Card *card = widget_state_new_full(button, Card, card_free);
  *card = (Card){button, .chosen = chosen, .data = data};
  card->picture = g_object_new(GTK_TYPE_PICTURE, "content-fit", GTK_CONTENT_FIT_COVER,
                               "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  card->note = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER,
                            "margin-start", 8, "margin-end", 8, NULL);
  /* As overlays, these take the card's size and do not set it. */
  GtkWidget *frame = g_object_new(
      GTK_TYPE_OVERLAY, "vexpand", !shows_title, "overflow", GTK_OVERFLOW_HIDDEN, "width-request",
      shows_title ? CARD_WIDTH : -1, "height-request", shows_title ? CARD_HEIGHT : -1, NULL);
  gtk_overlay_add_overlay(GTK_OVERLAY(frame), card->picture);
  gtk_overlay_add_overlay(GTK_OVERLAY(frame), card->note);
  gtk_widget_add_css_class(frame, "thumbnail");
  gtk_widget_add_css_class(card->note, "note");
  gtk_widget_add_css_class(button, "card");
  gtk_box_append(GTK_BOX(box), frame);
  if (shows_title) {
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_LABEL, "label", title, "ellipsize", PANGO_ELLIPSIZE_END,
                                "wrap", TRUE, "lines", 2, "justify", GTK_JUSTIFY_CENTER,
                                "max-width-chars", 1, NULL));
    gtk_widget_set_tooltip_text(button, title);
  }
  widget_identify(button, name, title);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(click), card);
  return card;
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
  stop_loading(card);
  card->loading = g_cancellable_new();
  if (order->strength == 0)
    set_scene(card, order->scene);
  gtk_widget_add_css_class(card->button, "loading");
  thumbnail_order(order, card->loading, show, card);
}

void card_set_problem(Card *card, const char *problem) {
  g_autofree char *sentence = sentence_of(problem);
  gtk_label_set_label(GTK_LABEL(card->note), sentence);
  gtk_accessible_update_property(GTK_ACCESSIBLE(card->button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 sentence, -1);
  gtk_widget_set_sensitive(card->button, FALSE);
}
