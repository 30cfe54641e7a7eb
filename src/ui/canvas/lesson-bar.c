#include "ui/canvas/lesson-bar.h"

#include "editing/editor.h"
#include "render/renderer.h"
#include "ui/player/pace-row.h"
#include "ui/widgets/widgets.h"

typedef struct {
  Player *player;
  GtkWidget *widget, *board, *words, *legend, *play;
} LessonBar;

static void draw_legend(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer player) {
  const Frame *frame = player_frame(player);
  widget_set_source_ink(GTK_WIDGET(area), cr, 1);
  if (frame->n_trail > 0 && editor_of(frame->scene)->draw_legend)
    editor_of(frame->scene)->draw_legend(cr, (Point){width, height}, frame);
}

/* The height depends on the window alone, since the canvas would have to follow any change. */
static void fit_window(const LessonBar *self, gboolean has_legend) {
  enum { LEAST_HEIGHT = 68, CONTROLS_WIDTH = 300, LINE_IN_EMS = 16 };
  const int height =
      MAX(gtk_widget_get_height(GTK_WIDGET(gtk_widget_get_root(self->widget))) / 8, LEAST_HEIGHT);
  const double room = gtk_widget_get_width(gtk_widget_get_parent(self->widget)) - CONTROLS_WIDTH;
  const double font = MAX(MIN(height * (has_legend ? 0.3 : 0.38), room / LINE_IN_EMS), 12);
  g_autoptr(PangoAttrList) style = pango_attr_list_new();
  pango_attr_list_insert(style, pango_attr_size_new_absolute((int)font * PANGO_SCALE));
  gtk_label_set_attributes(GTK_LABEL(self->words), style);
  gtk_widget_set_size_request(self->board, -1, height);
  gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(self->legend), (int)(0.58 * height));
}

static void follow_player(LessonBar *self) {
  const Frame *frame = player_frame(self->player);
  gtk_widget_set_visible(self->widget, frame->is_watched);
  if (!frame->is_watched)
    return;
  const gboolean has_legend = frame->n_trail > 0 && editor_of(frame->scene)->draw_legend;
  g_autofree char *words = editor_describe_step(frame);
  if (!words && frame->picture)
    words = renderer_of(frame->scene)->describe_position(frame->position, 0);
  gtk_label_set_label(GTK_LABEL(self->words), words ? words : "");
  gtk_widget_set_visible(self->legend, has_legend);
  gtk_widget_queue_draw(self->legend);
  gtk_button_set_label(GTK_BUTTON(self->play),
                       frame->state == LIVE_RUNNING ? _("Pause") : _("Start"));
  fit_window(self, has_legend);
}

void lesson_bar_add(GtkBox *column, Player *player, Document *document) {
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/stipple/Stipple/canvas/lesson-bar.ui");
  GtkWidget *widget = built_widget(builder, "bar"),
            *pace = pace_row_new(player, document, "lesson-pace");
  LessonBar *self = widget_state_new(widget, LessonBar);
  *self = (LessonBar){.player = player,
                      .widget = widget,
                      .board = built_widget(builder, "board"),
                      .words = built_widget(builder, "words"),
                      .legend = decoration_new(0, 0, draw_legend, player),
                      .play = built_widget(builder, "play")};
  gtk_widget_set_size_request(gtk_widget_get_first_child(pace), -1, -1);
  gtk_box_append(GTK_BOX(built_widget(builder, "telling")), self->legend);
  gtk_box_append(GTK_BOX(built_widget(builder, "controls")), pace);
  gtk_box_append(column, widget);
  player_watch(player, G_OBJECT(widget), G_CALLBACK(follow_player), self);
}
