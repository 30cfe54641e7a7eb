#include "ui/browse/variations.h"

#include "search/search.h"
#include "ui/widgets/number-row.h"
#include "ui/widgets/widgets.h"

enum { SIDE = 3, N_CARDS = SIDE * SIDE, MIDDLE = N_CARDS / 2, SETTLE_MILLISECONDS = 60 };

typedef struct {
  GtkWidget *grid;
  Document *document;
  Card *cards[N_CARDS];
  NumberRow *strength_row;
  double strength;
  guint reloading;
} Variations;

static const Param strength_param = {"strength", N_("Strength"),
                                     N_("How far the neighbors are from the scene"),
                                     .range = {0.01, 1}, .slider = {0.01, 1}};

static gboolean reload(gpointer data) {
  Variations *self = data;
  self->reloading = 0;
  const char *obstacle = search_obstacle(document_scene(self->document));
  if (obstacle)
    gtk_widget_activate_action(self->grid, "win.tell", "s", obstacle);
  const int scale = gtk_widget_get_scale_factor(self->grid), padding = 12;
  const int width = MAX(gtk_widget_get_width(self->grid) / SIDE - padding, CARD_WIDTH / 2);
  const int height = MAX(gtk_widget_get_height(self->grid) / SIDE - padding, CARD_HEIGHT / 2);
  for (int i = 0; i < N_CARDS; i++) {
    const int card = (i + MIDDLE) % N_CARDS;
    card_load(self->cards[card],
              &(ThumbnailOrder){document_scene(self->document), width * scale, height * scale,
                                card == MIDDLE ? 0 : self->strength, g_random_int()});
  }
  return G_SOURCE_REMOVE;
}

static void take_focus(Variations *self) {
  gtk_widget_grab_focus(card_widget(self->cards[MIDDLE]));
}

static void cancel_reload(Variations *self) {
  g_clear_handle_id(&self->reloading, g_source_remove);
}

/* The wait lets the grid get its size, and a slider come to rest. */
static void reload_soon(Variations *self) {
  cancel_reload(self);
  if (gtk_widget_get_mapped(self->grid))
    self->reloading = g_timeout_add(SETTLE_MILLISECONDS, reload, self);
}

static gboolean edit_strength(gpointer data, const char *text,
                              gconstpointer gesture G_GNUC_UNUSED) {
  Variations *self = data;
  Value value = {0};
  if (!document_parse(self->document, &strength_param, text, &value))
    return FALSE;
  self->strength = value.number;
  number_row_show(self->strength_row, self->strength);
  reload_soon(self);
  return TRUE;
}

static GtkWidget *toolbar_new(Variations *self) {
  GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *others =
      g_object_new(GTK_TYPE_BUTTON, "label", _("Show Others"), "name", "others", NULL);
  self->strength_row =
      number_row_new(&strength_param, _(strength_param.label), edit_strength, self);
  number_row_show(self->strength_row, self->strength);
  gtk_widget_set_size_request(number_row_widget(self->strength_row), 380, -1);
  labeled_row_unalign(number_row_widget(self->strength_row));
  g_signal_connect_swapped(others, "clicked", G_CALLBACK(reload_soon), self);
  gtk_box_append(GTK_BOX(bar), number_row_widget(self->strength_row));
  gtk_box_append(GTK_BOX(bar), others);
  gtk_widget_set_halign(bar, GTK_ALIGN_CENTER);
  return bar;
}

void variations_fill(GtkWidget *box, Document *document, CardChosen chosen, gpointer data) {
  Variations *self = widget_state_new(box, Variations);
  *self = (Variations){g_object_new(GTK_TYPE_GRID, "row-homogeneous", TRUE, "column-homogeneous",
                                    TRUE, "vexpand", TRUE, NULL),
                       document, .strength = 0.3};
  for (int i = 0; i < N_CARDS; i++) {
    g_autofree char *name = g_strdup_printf("variation-%d", i);
    g_autofree char *title = i == MIDDLE ? g_strdup(_("Keep the Current Scene"))
                                         : g_strdup_printf(_("Variation %d"), i + (i < MIDDLE));
    self->cards[i] = card_new(name, title, chosen, data);
    widget_set_class(card_widget(self->cards[i]), "current", i == MIDDLE);
    gtk_grid_attach(GTK_GRID(self->grid), card_widget(self->cards[i]), i % SIDE, i / SIDE, 1, 1);
  }
  gtk_box_append(GTK_BOX(box), self->grid);
  gtk_box_append(GTK_BOX(box), toolbar_new(self));
  g_signal_connect_swapped(self->grid, "unmap", G_CALLBACK(cancel_reload), self);
  g_signal_connect_data(self->grid, "map", G_CALLBACK(reload_soon), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_data(self->grid, "map", G_CALLBACK(take_focus), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  document_watch(document, G_OBJECT(box), G_CALLBACK(reload_soon), self);
}
