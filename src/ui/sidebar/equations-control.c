/* Where a formula is typed. It is taken at each pause in the typing. A mistake is marked, and stays
 * in the field while the scene keeps its last good text. */
#include "editing/retyping.h"
#include "systems/typed.h"
#include "ui/sidebar/controls.h"
#include "ui/sidebar/formula-reading.h"
#include "ui/widgets/widgets.h"

enum {
  PAUSE_MILLISECONDS = 400,
  LEAST_HEIGHT = 64,
  LONG_HEIGHT = 170,
  MOST_LINES = 16,
  CHARACTERS_IN_LINE = 40,
};

typedef struct {
  Control control;
  GtkTextBuffer *buffer;
  GtkTextTag *marked;
  GtkWidget *view, *frame, *problem, *reading, *as_flow;
} EquationsControl;

/* What must be freed with the view. */
typedef struct {
  Value equations; /* of the scene that was last shown */
  char *taken;     /* the text that stands for that scene */
  guint timer;
  /* What was half typed when other equations came, and those to which it goes back. */
  char *draft;
  Value drafted_from;
} Typing;

static void typing_free(gpointer data) {
  Typing *typing = data;
  g_clear_handle_id(&typing->timer, g_source_remove);
  value_clear(&typing->equations);
  value_clear(&typing->drafted_from);
  g_free(typing->draft);
  g_free(typing->taken);
  g_free(typing);
}

static Typing *typing_of(const EquationsControl *self) {
  return widget_state(self->view, Typing);
}

static char *typed_text(const EquationsControl *self) {
  char *text = NULL;
  g_object_get(self->buffer, "text", &text, NULL);
  return text;
}

static void clear_mark(const EquationsControl *self) {
  GtkTextIter start, end;
  gtk_text_buffer_get_bounds(self->buffer, &start, &end);
  gtk_text_buffer_remove_tag(self->buffer, self->marked, &start, &end);
}

/* `message` is NULL if all is well. */
static void show_problem(const EquationsControl *self, const char *message) {
  g_autofree char *sentence = message ? sentence_of(message) : g_strdup("");
  gtk_label_set_label(GTK_LABEL(self->problem), sentence);
  gtk_widget_set_visible(self->problem, message != NULL);
  widget_set_class(self->frame, "mistaken", message != NULL);
  widget_set_class(self->reading, "outdated", message != NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 sentence, -1);
  clear_mark(self);
}

static void show_mistake(const EquationsControl *self, const char *text, const Mistake *mistake) {
  GtkTextIter start, end;
  gtk_text_buffer_get_iter_at_offset(self->buffer, &start,
                                     (int)g_utf8_strlen(text, mistake->place.from));
  gtk_text_buffer_get_iter_at_offset(self->buffer, &end,
                                     (int)g_utf8_strlen(text, mistake->place.to));
  show_problem(self, mistake->message);
  gtk_text_buffer_apply_tag(self->buffer, self->marked, &start, &end);
}

static gboolean commit(gpointer data) {
  EquationsControl *self = data;
  Typing *typing = typing_of(self);
  g_clear_handle_id(&typing->timer, g_source_remove);
  g_autofree char *text = typed_text(self);
  if (!control_is_current(&self->control) || g_strcmp0(text, typing->taken) == 0) {
    show_problem(self, NULL);
    return TRUE;
  }
  g_auto(Mistake) mistake = {0};
  g_autoptr(Formula) formula = formula_parse(text, &mistake);
  if (!formula) {
    show_mistake(self, text, &mistake);
    return FALSE;
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(Scene) scene = scene_retyped(document_scene(self->control.document), text, &error);
  show_problem(self, error ? error->message : NULL);
  if (error)
    return FALSE;
  g_free(typing->taken);
  typing->taken = g_steal_pointer(&text);
  document_commit(self->control.document, scene, self);
  return TRUE;
}

static gboolean end_pause(gpointer data) {
  typing_of(data)->timer = 0;
  commit(data);
  return G_SOURCE_REMOVE;
}

static gboolean has_long_text(const EquationsControl *self) {
  return gtk_text_buffer_get_line_count(self->buffer) +
             gtk_text_buffer_get_char_count(self->buffer) / CHARACTERS_IN_LINE >
         MOST_LINES;
}

/* A short text shows whole, however small the window. A long one scrolls. */
static void fit_text(const EquationsControl *self) {
  const gboolean is_long = has_long_text(self);
  g_object_set(self->frame, "vscrollbar-policy", is_long ? GTK_POLICY_AUTOMATIC : GTK_POLICY_NEVER,
               "height-request", is_long ? LONG_HEIGHT : LEAST_HEIGHT, NULL);
}

static void follow_typing(EquationsControl *self) {
  fit_text(self);
  Typing *typing = typing_of(self);
  g_clear_handle_id(&typing->timer, g_source_remove);
  if (!self->control.is_showing)
    typing->timer = g_timeout_add(PAUSE_MILLISECONDS, end_pause, self);
}

/* Not at once, which might destroy the slider that the focus is on its way to. */
static void leave(EquationsControl *self) {
  Typing *typing = typing_of(self);
  if (!typing->timer)
    return;
  g_source_remove(typing->timer);
  typing->timer = g_timeout_add(0, end_pause, self);
}

static void stop_waiting(Typing *typing) {
  g_clear_handle_id(&typing->timer, g_source_remove);
}

static void set_text(EquationsControl *self, const char *text) {
  gtk_text_buffer_set_text(self->buffer, text, -1);
  show_problem(self, NULL);
}

/* As an edit, so that it can be undone. */
static void type_for_user(EquationsControl *self, const char *text) {
  GtkTextIter start, end;
  gtk_text_buffer_get_bounds(self->buffer, &start, &end);
  gtk_text_buffer_begin_user_action(self->buffer);
  gtk_text_buffer_delete(self->buffer, &start, &end);
  gtk_text_buffer_insert(self->buffer, &start, text, -1);
  gtk_text_buffer_end_user_action(self->buffer);
  gtk_widget_grab_focus(self->view);
  commit(self);
}

static gboolean press_key(EquationsControl *self, guint key) {
  g_autofree char *text = typed_text(self);
  if (key != GDK_KEY_Escape || strcmp(text, typing_of(self)->taken) == 0)
    return FALSE;
  type_for_user(self, typing_of(self)->taken);
  return TRUE;
}

static void read_as_flow(EquationsControl *self) {
  g_autofree char *flow = equations_as_flow(typing_of(self)->taken);
  if (flow)
    type_for_user(self, flow);
}

/* Many books write a flow with primes, and as a map it flies off. */
static void show_step(Control *control, const Frame *frame) {
  EquationsControl *self = (EquationsControl *)control;
  g_autofree char *flow = frame->verdict.behavior == BEHAVIOR_DIVERGES
                              ? equations_as_flow(typing_of(self)->taken)
                              : NULL;
  gtk_widget_set_visible(self->as_flow, flow != NULL);
}

/* It scrolls to the cursor before it has grown. */
static void keep_top_in_sight(GtkAdjustment *scrolled, EquationsControl *self) {
  if (!has_long_text(self))
    gtk_adjustment_set_value(scrolled, 0);
}

static void show(Control *control, const Scene *scene) {
  EquationsControl *self = (EquationsControl *)control;
  Typing *typing = typing_of(self);
  const gboolean is_other = !value_equal(&typing->equations, &scene->values[control->index]);
  g_autofree char *typed = typed_text(self);
  const gboolean has_draft = typing->taken && strcmp(typed, typing->taken) != 0;
  if (is_other && has_draft) {
    g_free(typing->draft);
    typing->draft = g_strdup(typed);
    value_copy(&typing->drafted_from, &typing->equations);
  }
  g_free(typing->taken);
  typing->taken = typed_current_text(scene_system_values(scene));
  value_copy(&typing->equations, &scene->values[control->index]);
  /* A slider that is moved meanwhile must not take away what is half typed. */
  if (strcmp(typed, typing->taken) != 0 && (is_other || !has_draft))
    set_text(self, typing->taken);
  if (is_other) {
    g_autoptr(Formula) formula = typed_formula(scene_system_values(scene));
    formula_reading_show(self->reading, formula);
  }
  if (is_other && typing->draft && value_equal(&typing->drafted_from, &typing->equations)) {
    g_autofree char *draft = g_steal_pointer(&typing->draft);
    g_auto(Mistake) mistake = {0};
    g_autoptr(Formula) formula = formula_parse(draft, &mistake);
    if (!formula) {
      set_text(self, draft);
      show_mistake(self, draft, &mistake);
    }
  }
}

static void add_view(EquationsControl *self) {
  const Param *param = self->control.param;
  self->view = g_object_new(
      GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE, "left-margin", 6,
      "right-margin", 6, "top-margin", 5, "bottom-margin", 5, "pixels-below-lines", 2, "indent",
      -12, "input-hints", GTK_INPUT_HINT_NO_SPELLCHECK | GTK_INPUT_HINT_NO_EMOJI, NULL);
  gtk_widget_set_direction(self->view, GTK_TEXT_DIR_LTR);
  widget_identify(self->view, param->key, _(param->label));
  Typing *typing = widget_state_new_full(self->view, Typing, typing_free);
  self->buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->view));
  self->marked = gtk_text_buffer_create_tag(self->buffer, "mistake", "background", "#c01c28",
                                            "foreground", "white", NULL);
  self->frame =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->view, "has-frame", TRUE,
                   "hscrollbar-policy", GTK_POLICY_NEVER, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  gtk_widget_add_css_class(self->frame, "equations");
  g_signal_connect_swapped(self->buffer, "changed", G_CALLBACK(follow_typing), self);
  g_signal_connect_swapped(self->view, "unrealize", G_CALLBACK(stop_waiting), typing);
  widget_listen(self->view, gtk_event_controller_focus_new(), "leave", G_CALLBACK(leave), self);
  widget_listen(self->view, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(press_key),
                self);
  g_signal_connect(gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->frame)),
                   "value-changed", G_CALLBACK(keep_top_in_sight), self);
  field_stand_in(self->view, commit, self);
  control_append(&self->control, self->frame);
}

Control *equations_control_new(Document *document, int index) {
  EquationsControl *self = control_allocate(sizeof *self, document, index, show);
  add_view(self);
  self->problem = caption_new("");
  g_object_set(self->problem, "name", "mistake", "visible", FALSE, NULL);
  gtk_widget_add_css_class(self->problem, "mistake");
  self->reading = formula_reading_new();
  gtk_widget_set_tooltip_text(self->reading, _(self->control.param->tooltip));
  control_append(&self->control, self->problem);
  control_append(&self->control, self->reading);
  self->as_flow = g_object_new(GTK_TYPE_BUTTON, "label", _("Read x′ as dx/dt"), "name", "as-flow",
                               "visible", FALSE, NULL);
  g_signal_connect_swapped(self->as_flow, "clicked", G_CALLBACK(read_as_flow), self);
  control_append(&self->control, self->as_flow);
  self->control.show_step = show_step;
  document_listen(document, "drafted", G_OBJECT(self->view), G_CALLBACK(type_for_user), self);
  return &self->control;
}
