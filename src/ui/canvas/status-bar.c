#include "ui/canvas/status-bar.h"

#include "base/signals.h"
#include "editing/retyping.h"
#include "ui/canvas/status-text.h"
#include "ui/widgets/widgets.h"

struct StatusBar {
  Player *player;
  GtkWidget *progress, *progress_label, *figure_label, *buttons;
  GtkWidget *empty, *empty_label, *empty_fit, *empty_chaos, *empty_flow;
  GtkWidget *dots, *dots_label, *dots_flow;
  GtkWidget *busy, *spinner;
};

/* Whether the picture has anything in that part of it, given in shares of its size. */
static gboolean has_ink(cairo_surface_t *surface, Range across, Range down) {
  const int width = cairo_image_surface_get_width(surface),
            height = cairo_image_surface_get_height(surface);
  const guint32 ground = surface_row(surface, 0)[0];
  for (int y = (int)(MAX(down.low, 0) * height); y < MIN(down.high, 1) * height; y++)
    for (int x = (int)(MAX(across.low, 0) * width); x < MIN(across.high, 1) * width; x++)
      if (surface_row(surface, y)[x] != ground)
        return TRUE;
  return FALSE;
}

/* The offer stays where it is for as long as it hides no dot. */
static void move_off_dots(GtkWidget *offer, cairo_surface_t *surface) {
  static const GtkAlign places[] = {GTK_ALIGN_START, GTK_ALIGN_CENTER, GTK_ALIGN_END};
  GtkWidget *overlay = gtk_widget_get_parent(offer);
  GtkRequisition size;
  gtk_widget_get_preferred_size(offer, NULL, &size);
  const double width = (double)size.width / MAX(gtk_widget_get_width(overlay), 1),
               height = (double)size.height / MAX(gtk_widget_get_height(overlay), 1);
  int present = 0;
  while (present < 2 && places[present] != gtk_widget_get_valign(offer))
    present++;
  for (int i = 0; i < 3; i++) {
    const int place = (present + i) % 3;
    const double top = (1 - height) * place / 2;
    if (!has_ink(surface, (Range){(1 - width) / 2, (1 + width) / 2}, (Range){top, top + height})) {
      gtk_widget_set_valign(offer, places[place]);
      return;
    }
  }
}

static void follow_player(StatusBar *bar) {
  const Frame *frame = player_frame(bar->player);
  const gboolean is_preparing = player_is_preparing(bar->player);
  gtk_widget_set_visible(bar->busy, is_preparing);
  gtk_widget_set_visible(bar->spinner, player_is_busy(bar->player) && !is_preparing);
  /* What the latest frame says is about another scene. */
  if (is_preparing || !frame) {
    gtk_label_set_label(GTK_LABEL(bar->progress_label), "");
    g_object_set(bar->figure_label, "label", "", "tooltip-text", NULL, NULL);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(bar->progress), 0);
    gtk_widget_set_visible(bar->empty, FALSE);
    gtk_widget_set_visible(bar->dots, FALSE);
    return;
  }
  gboolean can_fit = FALSE;
  g_autofree char *progress =
      player_has_yielded(bar->player) ? g_strdup("") : status_progress(frame);
  g_autofree char *figure = status_figure(frame);
  g_autofree char *emptiness = status_emptiness(frame, &can_fit);
  g_autofree char *reason = emptiness ? sentence_of(emptiness) : NULL;
  gtk_label_set_label(GTK_LABEL(bar->progress_label), progress);
  if (strcmp(figure, gtk_label_get_label(GTK_LABEL(bar->figure_label))) != 0)
    g_object_set(bar->figure_label, "label", figure, "tooltip-text", *figure ? figure : NULL, NULL);
  gtk_progress_bar_set_fraction(
      GTK_PROGRESS_BAR(bar->progress),
      frame->state == LIVE_DONE || frame->is_draft || !*progress ? 0 : status_fraction(frame));
  gtk_label_set_label(GTK_LABEL(bar->empty_label), reason ? reason : "");
  gtk_widget_set_visible(bar->empty, reason != NULL);
  gtk_button_set_label(GTK_BUTTON(bar->empty_fit),
                       scene_is_diagram(frame->scene) ? _("Fit the Diagram") : _("Fit the Figure"));
  gtk_widget_set_visible(bar->empty_fit, can_fit);
  gtk_widget_set_visible(bar->empty_chaos, status_lacks_figure(frame));
  /* A flow that is taken for a map flies off, or falls onto a point or two. */
  g_autofree char *flow = status_lacks_figure(frame) && frame->verdict.period <= 2
                              ? equations_as_flow(frame->scene)
                              : NULL;
  gtk_widget_set_visible(bar->empty_flow, flow != NULL);
  gtk_widget_set_visible(bar->dots_flow, flow != NULL);
  g_autofree char *dots = reason ? NULL : status_dots(frame);
  gtk_label_set_label(GTK_LABEL(bar->dots_label), dots ? dots : "");
  gtk_widget_set_visible(bar->dots, dots != NULL);
  if (dots)
    move_off_dots(bar->dots, frame->surface);
}

StatusBar *status_bar_new(GtkBox *column, GtkOverlay *overlay, Player *player) {
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/stipple/Stipple/canvas/status-bar.ui");
  GtkWidget *line = built_widget(builder, "line");
  StatusBar *bar = widget_state_new(line, StatusBar);
  *bar = (StatusBar){.player = player,
                     .progress = built_widget(builder, "progress"),
                     .progress_label = built_widget(builder, "progress_label"),
                     .figure_label = built_widget(builder, "figure_label"),
                     .buttons = built_widget(builder, "buttons"),
                     .empty = built_widget(builder, "empty"),
                     .empty_label = built_widget(builder, "empty_label"),
                     .empty_fit = built_widget(builder, "empty_fit"),
                     .empty_chaos = built_widget(builder, "empty_chaos"),
                     .empty_flow = built_widget(builder, "empty_flow"),
                     .dots_flow = built_widget(builder, "dots_flow"),
                     .busy = built_widget(builder, "busy"),
                     .spinner = built_widget(builder, "spinner"),
                     .dots = built_widget(builder, "dots"),
                     .dots_label = built_widget(builder, "dots_label")};
  gtk_overlay_add_overlay(overlay, bar->dots);
  gtk_overlay_add_overlay(overlay, bar->empty);
  gtk_overlay_add_overlay(overlay, bar->busy);
  GtkWidget *show_sidebar = built_widget(builder, "show_sidebar");
  g_object_bind_property(show_sidebar, "sensitive", show_sidebar, "visible", G_BINDING_SYNC_CREATE);
  gtk_box_append(column, bar->progress);
  gtk_box_append(column, line);
  player_watch(player, G_OBJECT(line), G_CALLBACK(follow_player), bar);
  signal_connect_while(player, "busy-changed", G_OBJECT(line), G_CALLBACK(follow_player), bar);
  return bar;
}

void status_bar_add_first_button(StatusBar *bar, GtkWidget *button) {
  gtk_box_prepend(GTK_BOX(bar->buttons), button);
}

void status_bar_add_button(StatusBar *bar, GtkWidget *button) {
  gtk_box_append(GTK_BOX(bar->buttons), button);
}
