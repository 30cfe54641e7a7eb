#include "ui/browse/highlights.h"

#include "scene/presets.h"
#include "ui/widgets/widgets.h"

/* Pictures are drawn in steps of this many pixels, so that a resize seldom needs new ones. */
enum { SIZE_STEP = 80, CARD_PADDING = 10, PAGE_PADDING = 28 };

typedef struct {
  GPtrArray *cards;
  int drawn_side;
} Highlights;

static void highlights_free(gpointer data) {
  g_ptr_array_unref(((Highlights *)data)->cards);
  g_free(data);
}

static void fit_cards(GtkWidget *row, int width) {
  Highlights *self = widget_state(row, Highlights);
  const int side = MAX((width - PAGE_PADDING) / (int)self->cards->len - CARD_PADDING, 1);
  const int needed = (side / SIZE_STEP + 1) * SIZE_STEP * gtk_widget_get_scale_factor(row);
  for (guint i = 0; i < self->cards->len; i++) {
    card_set_size(self->cards->pdata[i], -1, side);
    g_autoptr(Scene) scene =
        needed > self->drawn_side ? preset_scene(preset_find(preset_highlights[i], NULL)) : NULL;
    if (scene)
      card_load(self->cards->pdata[i], &(ThumbnailOrder){scene, needed, needed});
  }
  self->drawn_side = MAX(self->drawn_side, needed);
}

static gboolean fit_page(GtkWidget *row, GdkFrameClock *clock G_GNUC_UNUSED, gpointer across) {
  fit_cards(row, (int)gtk_adjustment_get_page_size(across));
  return G_SOURCE_REMOVE;
}

/* The width changes during the layout, when no size may. */
static void fit_soon(GtkWidget *row, GtkAdjustment *across) {
  gtk_widget_add_tick_callback(row, fit_page, across, NULL);
}

GtkWidget *highlights_new(GtkAdjustment *across, int width, CardChosen chosen, gpointer data) {
  GtkWidget *row = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "name", "highlights", NULL);
  Highlights *self = widget_state_new_full(row, Highlights, highlights_free);
  *self = (Highlights){g_ptr_array_new()};
  for (const char *const *name = preset_highlights; *name; name++) {
    const Preset *preset = preset_find(*name, NULL);
    g_autofree char *own_name = g_strconcat("best-", *name, NULL);
    Card *card = card_new(own_name, _(preset->title), chosen, data);
    card_add_words(card, _(preset->title), NULL);
    gtk_widget_set_tooltip_text(card_widget(card), _(preset->sentence));
    gtk_box_append(GTK_BOX(row), card_widget(card));
    g_ptr_array_add(self->cards, card);
  }
  g_signal_connect_object(across, "changed", G_CALLBACK(fit_soon), row, G_CONNECT_SWAPPED);
  fit_cards(row, width);
  return row;
}
