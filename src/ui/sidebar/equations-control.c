/* Where a formula is typed. It is taken at each pause in the typing. A mistake is marked, and stays
 * in the field while the scene keeps its last good text. */
#include "editing/retyping.h"
#include "systems/typed.h"
#include "ui/sidebar/controls.h"
#include "ui/sidebar/equations-field.h"
#include "ui/sidebar/formula-reading.h"
#include "ui/widgets/widgets.h"

enum { PAUSE_MILLISECONDS = 400 };

typedef struct {
  Control control;
  EquationsField *field;
  GtkWidget *view, *problem, *doubt, *reading;
} EquationsControl;

/* What must be freed with the view, which can outlive its control for a moment. */
typedef struct {
  EquationsControl *control; /* it is there for as long as the timer runs */
  Value equations;           /* of the scene that was last shown */
  char *taken;               /* the text that stands for that scene */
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

/* `message` is NULL if all is well. */
static void show_problem(const EquationsControl *self, const char *message) {
  g_autofree char *sentence = message ? sentence_of(message) : g_strdup("");
  gtk_label_set_label(GTK_LABEL(self->problem), sentence);
  gtk_widget_set_visible(self->problem, message != NULL);
  widget_set_class(equations_field_frame(self->field), "mistaken", message != NULL);
  widget_set_class(self->reading, "outdated", message != NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 sentence, -1);
  equations_field_mark(self->field, NULL);
  g_autofree char *draft = message ? equations_field_text(self->field) : NULL;
  document_keep_draft(self->control.document, draft);
}

static void show_mistake(const EquationsControl *self, const Mistake *mistake) {
  show_problem(self, mistake->message);
  equations_field_mark(self->field, &mistake->place);
}

static gboolean commit(gpointer data) {
  EquationsControl *self = data;
  Typing *typing = typing_of(self);
  g_clear_handle_id(&typing->timer, g_source_remove);
  g_autofree char *text = equations_field_text(self->field);
  if (!control_is_current(&self->control) || g_strcmp0(text, typing->taken) == 0) {
    show_problem(self, NULL);
    return TRUE;
  }
  g_auto(Mistake) mistake = {0};
  g_autoptr(Formula) formula = formula_parse(text, &mistake);
  if (!formula) {
    show_mistake(self, &mistake);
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

static void follow_typing(EquationsControl *self) {
  Typing *typing = typing_of(self);
  g_clear_handle_id(&typing->timer, g_source_remove);
  if (!self->control.is_showing)
    typing->timer = g_timeout_add(PAUSE_MILLISECONDS, end_pause, self);
}

/* Not at once, which might destroy the slider that the focus is on its way to. */
static void leave(Typing *typing) {
  if (!typing->timer)
    return;
  g_source_remove(typing->timer);
  typing->timer = g_timeout_add(0, end_pause, typing->control);
}

static void stop_waiting(Typing *typing) {
  g_clear_handle_id(&typing->timer, g_source_remove);
}

static void set_text(EquationsControl *self, const char *text) {
  gtk_text_buffer_set_text(equations_field_buffer(self->field), text, -1);
  show_problem(self, NULL);
}

static void type_for_user(EquationsControl *self, const char *text) {
  equations_field_type(self->field, text);
  gtk_widget_grab_focus(self->view);
  if (!commit(self))
    equations_field_go_to_mark(self->field);
}

static gboolean press_key(EquationsControl *self, guint key) {
  g_autofree char *text = equations_field_text(self->field);
  if (key != GDK_KEY_Escape || strcmp(text, typing_of(self)->taken) == 0)
    return FALSE;
  type_for_user(self, typing_of(self)->taken);
  return TRUE;
}

static void show(Control *control, const Scene *scene) {
  EquationsControl *self = (EquationsControl *)control;
  Typing *typing = typing_of(self);
  const gboolean is_other = !value_equal(&typing->equations, &scene->values[control->index]);
  g_autofree char *typed = equations_field_text(self->field);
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
    g_autofree char *doubt = formula->doubt ? sentence_of(formula->doubt) : g_strdup("");
    formula_reading_show(self->reading, formula);
    g_object_set(self->doubt, "label", doubt, "visible", formula->doubt != NULL, NULL);
  }
  if (is_other && typing->draft && value_equal(&typing->drafted_from, &typing->equations)) {
    g_autofree char *draft = g_steal_pointer(&typing->draft);
    g_auto(Mistake) mistake = {0};
    g_autoptr(Formula) formula = formula_parse(draft, &mistake);
    if (!formula) {
      set_text(self, draft);
      show_mistake(self, &mistake);
    }
  }
}

static void add_field(EquationsControl *self) {
  const Param *param = self->control.param;
  self->field = equations_field_new();
  self->view = equations_field_view(self->field);
  widget_identify(self->view, param->key, _(param->label));
  Typing *typing = widget_state_new_full(self->view, Typing, typing_free);
  typing->control = self;
  g_signal_connect_swapped(equations_field_buffer(self->field), "changed",
                           G_CALLBACK(follow_typing), self);
  g_signal_connect_swapped(self->view, "unrealize", G_CALLBACK(stop_waiting), typing);
  widget_listen(self->view, gtk_event_controller_focus_new(), "leave", G_CALLBACK(leave), typing);
  widget_listen(self->view, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(press_key),
                self);
  field_stand_in(self->view, commit, self);
  control_append(&self->control, equations_field_frame(self->field));
}

Control *equations_control_new(Document *document, int index) {
  EquationsControl *self = control_allocate(sizeof *self, document, index, show);
  add_field(self);
  self->problem = caption_new("");
  g_object_set(self->problem, "name", "mistake", "visible", FALSE, NULL);
  gtk_widget_add_css_class(self->problem, "mistake");
  self->reading = formula_reading_new();
  gtk_widget_set_tooltip_text(self->reading, _(self->control.param->tooltip));
  self->doubt = caption_new("");
  gtk_widget_set_name(self->doubt, "doubt");
  gtk_widget_add_css_class(self->doubt, "doubt");
  control_append(&self->control, self->problem);
  control_append(&self->control, self->doubt);
  control_append(&self->control, self->reading);
  signal_connect_while(document, "drafted", G_OBJECT(self->view), G_CALLBACK(type_for_user), self);
  return &self->control;
}
