#include "ui/canvas/lesson-bar.h"

#include "editing/editor.h"
#include "render/renderer.h"
#include "ui/player/pace-row.h"
#include "ui/widgets/widgets.h"

typedef struct {
  Player *player;
  GtkWidget *widget, *board, *words, *legend, *controls, *count, *play;
} LessonBar;

static void draw_legend(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                        gpointer player) {
  const Frame *frame = player_frame(player);
  if (frame->n_trail > 0 && editor_of(frame->scene)->draw_legend)
    editor_of(frame->scene)->draw_legend(cr, (Point){width, height}, frame);
}

/* The height depends on the window alone, since the canvas would have to follow any change. */
static void fit_window(const LessonBar *self, gboolean has_legend) {
  enum { LEAST_HEIGHT = 76, LARGE_HEIGHT = 110, LINE_IN_EMS = 16 };
  const int height =
      MAX(gtk_widget_get_height(GTK_WIDGET(gtk_widget_get_root(self->widget))) / 8, LEAST_HEIGHT);
  const int controls_width = height >= LARGE_HEIGHT ? 380 : 260;
  widget_set_class(self->controls, "large", height >= LARGE_HEIGHT);
  gtk_widget_set_size_request(self->controls, controls_width, -1);
  gtk_widget_set_visible(self->count, height >= LARGE_HEIGHT);
  const double room =
      gtk_widget_get_width(gtk_widget_get_parent(self->widget)) - controls_width - 40;
  const double font = MAX(MIN(height * (has_legend ? 0.3 : 0.35), room / LINE_IN_EMS), 12);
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
  g_autofree char *count = frame->picture
                               ? renderer_of(frame->scene)->describe_position(frame->position, 0)
                               : g_strdup("");
  gtk_label_set_label(GTK_LABEL(self->words), words ? words : count);
  gtk_label_set_label(GTK_LABEL(self->count), words ? count : "");
  gtk_widget_set_visible(self->legend, has_legend);
  gtk_widget_queue_draw(self->legend);
  gtk_button_set_label(GTK_BUTTON(self->play), frame->state == LIVE_RUNNING ? _("Pause")
                                               : frame->is_paced            ? _("Start")
                                                                            : _("Run Slowly"));
  fit_window(self, has_legend);
}

/* At full speed the class would see the answer at once. */
static void play(LessonBar *self) {
  enum { SLOW_PACE = 3, SLOW_FLOW_PACE = 100 };
  if (isinf(player_pace(self->player)))
    player_set_pace(self->player,
                    scene_is_flow(player_frame(self->player)->scene) ? SLOW_FLOW_PACE : SLOW_PACE);
  gtk_widget_activate_action(self->play, "win.play", NULL);
}

static void follow_twin(GtkWidget *twin, GtkWidget *own) {
  gtk_widget_set_visible(own, !gtk_widget_get_mapped(twin));
}

static void stand_in_for(GtkWidget *own, GtkWidget *twin) {
  g_signal_connect_object(twin, "map", G_CALLBACK(follow_twin), own, G_CONNECT_AFTER);
  g_signal_connect_object(twin, "unmap", G_CALLBACK(follow_twin), own, G_CONNECT_AFTER);
}

void lesson_bar_add(GtkBox *column, Player *player, Document *document, GtkWidget *step,
                    GtkWidget *sidebar) {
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
                      .controls = built_widget(builder, "controls"),
                      .count = built_widget(builder, "count"),
                      .play = built_widget(builder, "play")};
  labeled_row_unalign(pace);
  stand_in_for(pace, sidebar);
  stand_in_for(built_widget(builder, "step"), step);
  gtk_box_append(GTK_BOX(built_widget(builder, "telling")), self->legend);
  gtk_box_append(GTK_BOX(self->controls), pace);
  GtkWidget *close = icon_button_new("window-close-symbolic", "end-lesson", _("End the Lesson"));
  gtk_actionable_set_action_name(GTK_ACTIONABLE(close), "win.end-lesson");
  gtk_box_append(GTK_BOX(built_widget(builder, "buttons")), close);
  gtk_box_append(column, widget);
  g_signal_connect_swapped(self->play, "clicked", G_CALLBACK(play), self);
  player_watch(player, G_OBJECT(widget), G_CALLBACK(follow_player), self);
}
