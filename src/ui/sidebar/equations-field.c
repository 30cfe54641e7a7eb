#include "ui/sidebar/equations-field.h"

#include "ui/widgets/widgets.h"

enum { MARGIN = 5, BORDER = 1, LEAST_HEIGHT = 64, MOST_WHOLE_HEIGHT = 300, LONG_HEIGHT = 170 };

struct EquationsField {
  GtkWidget *frame, *view;
  GtkTextBuffer *buffer;
  GtkTextTag *marked;
  guint fitting;
  gboolean is_long;
};

static void show_cursor(const EquationsField *field) {
  gtk_text_view_scroll_mark_onscreen(GTK_TEXT_VIEW(field->view),
                                     gtk_text_buffer_get_insert(field->buffer));
}

/* A short text shows whole, however small the window. A long one scrolls. */
static void fit_text(gpointer data) {
  EquationsField *field = data;
  field->fitting = 0;
  GtkTextIter end;
  int top = 0, line = 0;
  gtk_text_buffer_get_end_iter(field->buffer, &end);
  gtk_text_view_get_line_yrange(GTK_TEXT_VIEW(field->view), &end, &top, &line);
  const int height = top + line + 2 * (MARGIN + BORDER);
  const gboolean was_long = field->is_long;
  field->is_long = height > MOST_WHOLE_HEIGHT;
  gtk_widget_set_size_request(field->frame, -1,
                              field->is_long ? LONG_HEIGHT : MAX(height, LEAST_HEIGHT));
  if (field->is_long && !was_long && gtk_widget_is_focus(field->view))
    show_cursor(field);
}

/* It scrolls to the cursor before it has grown. */
static void keep_top_in_sight(GtkAdjustment *scrolled, GtkWidget *view) {
  if (!widget_state(view, EquationsField)->is_long)
    gtk_adjustment_set_value(scrolled, 0);
}

/* The view lays out its lines when idle, and asks for no new size unless it is typed in. */
static void fit_text_soon(GtkWidget *view) {
  EquationsField *field = widget_state(view, EquationsField);
  if (!field->fitting && gtk_widget_get_realized(view))
    field->fitting = g_idle_add_once(fit_text, field);
}

static void stop_fitting(EquationsField *field) {
  g_clear_handle_id(&field->fitting, g_source_remove);
}

EquationsField *equations_field_new(void) {
  GtkWidget *view = g_object_new(
      GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE, "left-margin", 6,
      "right-margin", 6, "top-margin", MARGIN, "bottom-margin", MARGIN, "pixels-below-lines", 2,
      "indent", -12, "input-hints", GTK_INPUT_HINT_NO_SPELLCHECK | GTK_INPUT_HINT_NO_EMOJI, NULL);
  GtkWidget *frame = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "has-frame", TRUE,
                                  "hscrollbar-policy", GTK_POLICY_NEVER, "overflow",
                                  GTK_OVERFLOW_HIDDEN, "height-request", LEAST_HEIGHT, NULL);
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
  EquationsField *field = widget_state_new(view, EquationsField);
  *field = (EquationsField){frame, view, buffer,
                            gtk_text_buffer_create_tag(buffer, "mistake", "background", "#c01c28",
                                                       "foreground", "white", NULL)};
  gtk_widget_set_direction(view, GTK_TEXT_DIR_LTR);
  gtk_widget_add_css_class(frame, "equations");
  g_signal_connect_object(buffer, "changed", G_CALLBACK(fit_text_soon), view, G_CONNECT_SWAPPED);
  g_signal_connect_object(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(view)), "changed",
                          G_CALLBACK(fit_text_soon), view, G_CONNECT_SWAPPED);
  g_signal_connect_object(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(view)), "value-changed",
                          G_CALLBACK(keep_top_in_sight), view, 0);
  g_signal_connect(view, "map", G_CALLBACK(fit_text_soon), NULL);
  g_signal_connect_swapped(view, "unrealize", G_CALLBACK(stop_fitting), field);
  return field;
}

GtkWidget *equations_field_frame(const EquationsField *field) {
  return field->frame;
}

GtkWidget *equations_field_view(const EquationsField *field) {
  return field->view;
}

GtkTextBuffer *equations_field_buffer(const EquationsField *field) {
  return field->buffer;
}

char *equations_field_text(const EquationsField *field) {
  char *text = NULL;
  g_object_get(field->buffer, "text", &text, NULL);
  return text;
}

void equations_field_type(EquationsField *field, const char *text) {
  GtkTextIter start, end;
  gtk_text_buffer_get_bounds(field->buffer, &start, &end);
  gtk_text_buffer_begin_user_action(field->buffer);
  gtk_text_buffer_delete(field->buffer, &start, &end);
  gtk_text_buffer_insert(field->buffer, &start, text, -1);
  gtk_text_buffer_end_user_action(field->buffer);
}

void equations_field_mark(EquationsField *field, const Span *place) {
  GtkTextIter start, end;
  gtk_text_buffer_get_bounds(field->buffer, &start, &end);
  gtk_text_buffer_remove_tag(field->buffer, field->marked, &start, &end);
  if (!place)
    return;
  g_autofree char *text = equations_field_text(field);
  gtk_text_iter_set_offset(&start, (int)g_utf8_strlen(text, place->from));
  gtk_text_iter_set_offset(&end, (int)g_utf8_strlen(text, place->to));
  gtk_text_buffer_apply_tag(field->buffer, field->marked, &start, &end);
}

void equations_field_go_to_mark(EquationsField *field) {
  GtkTextIter at;
  gtk_text_buffer_get_end_iter(field->buffer, &at);
  if (gtk_text_iter_ends_tag(&at, field->marked) ||
      !gtk_text_iter_backward_to_tag_toggle(&at, field->marked))
    return;
  gtk_text_buffer_place_cursor(field->buffer, &at);
  show_cursor(field);
}
