#include "ui/browse/card-keys.h"

#include <math.h>

/* Those that can be chosen, in reading order. */
static GPtrArray *find_cards(GtkWidget *box) {
  GPtrArray *cards = g_ptr_array_new();
  g_autoptr(GQueue) waiting = g_queue_new();
  for (GtkWidget *widget = box; widget; widget = g_queue_pop_head(waiting)) {
    if (!gtk_widget_get_visible(widget) || !gtk_widget_get_sensitive(widget))
      continue;
    if (gtk_widget_has_css_class(widget, "card"))
      g_ptr_array_add(cards, widget);
    for (GtkWidget *child = gtk_widget_get_last_child(widget); child;
         child = gtk_widget_get_prev_sibling(child))
      g_queue_push_head(waiting, child);
  }
  return cards;
}

gboolean cards_focus_first(GtkWidget *box) {
  g_autoptr(GPtrArray) cards = find_cards(box);
  return cards->len > 0 && gtk_widget_grab_focus(cards->pdata[0]);
}

/* The nearest card in the next row, upward if `step` is -1; or NULL. */
static GtkWidget *card_in_next_row(const GPtrArray *cards, guint from, int step) {
  GtkWidget *nearest = NULL;
  double row = 0, least = INFINITY;
  for (guint i = from + step; i < cards->len; i += step) {
    double x = 0, y = 0;
    gtk_widget_translate_coordinates(cards->pdata[i], cards->pdata[from], 0, 0, &x, &y);
    if (nearest && y != row)
      break;
    if (y == 0 || fabs(x) >= least)
      continue;
    nearest = cards->pdata[i];
    least = fabs(x);
    row = y;
  }
  return nearest;
}

static gboolean press_key(GtkWidget *box, guint key) {
  const gboolean is_sideways = key == GDK_KEY_Left || key == GDK_KEY_Right;
  if (!is_sideways && key != GDK_KEY_Up && key != GDK_KEY_Down)
    return FALSE;
  g_autoptr(GPtrArray) cards = find_cards(box);
  guint from = 0;
  if (!g_ptr_array_find(cards, gtk_root_get_focus(gtk_widget_get_root(box)), &from))
    return FALSE;
  const guint back =
      gtk_widget_get_direction(box) == GTK_TEXT_DIR_RTL ? GDK_KEY_Right : GDK_KEY_Left;
  const int step = key == back || key == GDK_KEY_Up ? -1 : 1;
  GtkWidget *next = !is_sideways               ? card_in_next_row(cards, from, step)
                    : from + step < cards->len ? cards->pdata[from + step]
                                               : NULL;
  if (next)
    gtk_widget_grab_focus(next);
  return TRUE;
}

void card_keys_add(GtkWidget *box) {
  GtkEventController *keys = gtk_event_controller_key_new();
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(press_key), box);
  gtk_widget_add_controller(box, keys);
}
