/* Where a formula is typed. It is taken at each pause in the typing. A mistake is marked, and stays
 * in the field while the scene keeps its last good text. */
#include "systems/typed.h"
#include "ui/sidebar/controls.h"
#include "ui/widgets/widgets.h"

enum {
  PAUSE_MILLISECONDS = 400,
  LEAST_HEIGHT = 64,
  LONG_HEIGHT = 170,
  MOST_LINES = 16,
  CHARACTERS_IN_LINE = 40,
  MOST_UNFOLDED_LINES = 7,
  MOST_UNFOLDED_CHARACTERS = 250
};

typedef struct {
  Control control;
  GtkTextBuffer *buffer;
  GtkTextTag *marked;
  GtkWidget *view, *frame, *problem, *fold, *kind, *understood;
  gboolean is_long;
} EquationsControl;

/* What must be freed with the view. */
typedef struct {
  Value equations; /* of the scene that was last shown */
  char *taken;     /* the text that stands for that scene */
  guint timer;
} Typing;

static void typing_free(gpointer data) {
  Typing *typing = data;
  g_clear_handle_id(&typing->timer, g_source_remove);
  value_clear(&typing->equations);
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
  widget_set_class(self->understood, "outdated", message != NULL);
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
  g_autoptr(Scene) scene = scene_copy(document_scene(self->control.document));
  g_autoptr(GError) error = NULL;
  scene_set(scene, self->control.param->key, text, &error);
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

/* A short text shows whole, however small the window. A long one scrolls. */
static void fit_text(const EquationsControl *self) {
  const gboolean is_long = gtk_text_buffer_get_line_count(self->buffer) +
                               gtk_text_buffer_get_char_count(self->buffer) / CHARACTERS_IN_LINE >
                           MOST_LINES;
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

static void leave(EquationsControl *self) {
  if (typing_of(self)->timer && gtk_widget_get_mapped(self->view))
    commit(self);
}

static void stop_waiting(Typing *typing) {
  g_clear_handle_id(&typing->timer, g_source_remove);
}

static void set_text(EquationsControl *self, const char *text) {
  gtk_text_buffer_set_text(self->buffer, text, -1);
  show_problem(self, NULL);
}

static gboolean press_key(EquationsControl *self, guint key) {
  g_autofree char *text = typed_text(self);
  if (key != GDK_KEY_Escape || strcmp(text, typing_of(self)->taken) == 0)
    return FALSE;
  /* As an edit, so that it can be undone. */
  GtkTextIter start, end;
  gtk_text_buffer_get_bounds(self->buffer, &start, &end);
  gtk_text_buffer_begin_user_action(self->buffer);
  gtk_text_buffer_delete(self->buffer, &start, &end);
  gtk_text_buffer_insert(self->buffer, &start, typing_of(self)->taken, -1);
  gtk_text_buffer_end_user_action(self->buffer);
  return commit(self);
}

static char *describe_kind(const Formula *formula) {
  g_autoptr(GString) names = g_string_new(formula->names[0]);
  for (int axis = 1; axis < formula->n_variables; axis++)
    g_string_append_printf(names, ", %s", formula->names[axis]);
  if (formula->n_variables == 1)
    return g_strdup_printf(formula->is_flow ? _("Read as a flow in %s, drawn with its rate")
                                            : _("Read as a map in %s, drawn with its next value"),
                           names->str);
  if (formula->n_variables == 2)
    return g_strdup_printf(formula->is_flow ? _("Read as a flow in %s") : _("Read as a map in %s"),
                           names->str);
  return g_strdup_printf(formula->is_flow ? _("Read as a flow in %s, drawn in %s and %s")
                                          : _("Read as a map in %s, drawn in %s and %s"),
                         names->str, formula->names[0], formula->names[1]);
}

/* A long one is folded away, so that the sliders stay in sight. */
static void show_understood(EquationsControl *self, const Formula *formula) {
  g_autofree char *kind = describe_kind(formula);
  int n_lines = 1;
  for (const char *at = formula->understood; (at = strchr(at, '\n')); at++)
    n_lines++;
  const gboolean is_long = n_lines > MOST_UNFOLDED_LINES ||
                           g_utf8_strlen(formula->understood, -1) > MOST_UNFOLDED_CHARACTERS;
  if (is_long != self->is_long)
    gtk_expander_set_expanded(GTK_EXPANDER(self->fold), !is_long);
  self->is_long = is_long;
  gtk_label_set_label(GTK_LABEL(self->kind), kind);
  gtk_label_set_label(GTK_LABEL(self->understood), formula->understood);
}

static void show(Control *control, const Scene *scene) {
  EquationsControl *self = (EquationsControl *)control;
  Typing *typing = typing_of(self);
  const gboolean is_other = !value_equal(&typing->equations, &scene->values[control->index]);
  g_autofree char *typed = typed_text(self);
  const gboolean has_draft = typing->taken && strcmp(typed, typing->taken) != 0;
  g_free(typing->taken);
  typing->taken = typed_current_text(scene_system_values(scene));
  value_copy(&typing->equations, &scene->values[control->index]);
  /* A slider that is moved meanwhile must not take away what is half typed. */
  if (strcmp(typed, typing->taken) != 0 && (is_other || !has_draft))
    set_text(self, typing->taken);
  if (is_other) {
    g_autoptr(Formula) formula = typed_formula(scene_system_values(scene));
    show_understood(self, formula);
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
  field_stand_in(self->view, commit, self);
  control_append(&self->control, self->frame);
}

static GtkWidget *named_caption_new(const char *name) {
  GtkWidget *caption = caption_new("");
  gtk_widget_set_name(caption, name);
  gtk_widget_add_css_class(caption, name);
  return caption;
}

Control *equations_control_new(Document *document, int index) {
  EquationsControl *self = control_allocate(sizeof *self, document, index, show);
  add_view(self);
  self->problem = named_caption_new("mistake");
  self->kind = named_caption_new("read-as");
  self->understood = named_caption_new("understood");
  self->fold = g_object_new(GTK_TYPE_EXPANDER, "label-widget", self->kind, "child",
                            self->understood, "expanded", TRUE, NULL);
  widget_identify(self->fold, "reading", _("How it was read"));
  gtk_widget_set_hexpand(self->kind, TRUE);
  gtk_widget_set_hexpand(self->fold, FALSE);
  control_append(&self->control, self->problem);
  control_append(&self->control, self->fold);
  gtk_widget_set_tooltip_text(self->kind, _(self->control.param->tooltip));
  gtk_widget_set_direction(self->understood, GTK_TEXT_DIR_LTR);
  gtk_widget_hide(self->problem);
  return &self->control;
}
