#include "ui/player/pace-row.h"

#include "ui/widgets/number-row.h"
#include "ui/widgets/widgets.h"

typedef struct {
  Player *player;
  Document *document;
  Param param;
  NumberRow *row;
} PaceRow;

static void show_pace(Player *player, GtkWidget *widget) {
  const double pace = player_pace(player);
  number_row_show(widget_state(widget, PaceRow)->row, isinf(pace) ? NAN : pace);
}

static gboolean edit_pace(gpointer data, const char *text, gconstpointer gesture G_GNUC_UNUSED) {
  const PaceRow *self = data;
  Value pace = {0};
  if (!document_parse(self->document, &self->param, text, &pace))
    return FALSE;
  player_set_pace(self->player, value_is_keyword(&pace) ? INFINITY : pace.number);
  return TRUE;
}

GtkWidget *pace_row_new(Player *player, Document *document, const char *name) {
  PaceRow *self = g_new(PaceRow, 1);
  *self = (PaceRow){player,
                    document,
                    {name, N_("Pace"), N_("Steps a second; up to 30, each one is shown"),
                     .keyword = "full", .type = PARAM_WHOLE, .range = {1, 1e9}, .slider = {1, 1e6},
                     .control = CONTROL_LOG_SLIDER}};
  self->row = number_row_new(&self->param, _(self->param.label), edit_pace, self);
  GtkWidget *widget = number_row_widget(self->row);
  widget_own(widget, "PaceRow", self, g_free);
  show_pace(player, widget);
  g_signal_connect_object(player, "pace-changed", G_CALLBACK(show_pace), widget, 0);
  return widget;
}
