#include "ui/widgets/field.h"

#include "base/number.h"
#include "formats/text.h"
#include "systems/sprott.h"
#include "ui/widgets/widgets.h"

enum { WIDTH_IN_CHARACTERS = 7, LONGEST_NUMBER = 24 };

struct Field {
  GtkWidget *entry;
  FieldEdit edit;
  gpointer data;
  char *shown, *rounded;
  gboolean has_focus, keeps_mistakes;
};

static void field_free(gpointer data) {
  Field *field = data;
  g_free(field->shown);
  g_free(field->rounded);
  g_free(field);
}

static const char *resting_text(const Field *field) {
  return field->has_focus ? field->shown : field->rounded;
}

static gboolean is_edited(const Field *field) {
  return strcmp(gtk_editable_get_text(GTK_EDITABLE(field->entry)), resting_text(field)) != 0;
}

void field_revert(Field *field) {
  gtk_widget_remove_css_class(field->entry, "error");
  if (is_edited(field))
    gtk_editable_set_text(GTK_EDITABLE(field->entry), resting_text(field));
}

/* Hands in what was typed and not yet taken. FALSE if it is refused. */
static gboolean field_commit(Field *field) {
  if (!is_edited(field)) {
    field_revert(field);
    return TRUE;
  }
  g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(field->entry)));
  const gboolean taken = field->edit(field->data, text, NULL);
  if (taken)
    field_revert(field);
  else
    gtk_widget_add_css_class(field->entry, "error");
  return taken;
}

void field_keep_mistakes(Field *field) {
  field->keeps_mistakes = TRUE;
}

gboolean field_has_mistake(const Field *field) {
  return gtk_widget_has_css_class(field->entry, "error");
}

typedef struct {
  gboolean (*commit)(gpointer data);
  gpointer data;
} StandIn;

void field_stand_in(GtkWidget *widget, gboolean (*commit)(gpointer data), gpointer data) {
  *widget_state_new(widget, StandIn) = (StandIn){commit, data};
}

gboolean field_commit_focused(GtkWindow *window) {
  GtkWidget *focus = gtk_window_get_focus(window);
  const StandIn *stand_in = focus ? widget_state(focus, StandIn) : NULL;
  if (stand_in && gtk_widget_get_mapped(focus))
    return stand_in->commit(stand_in->data);
  GtkWidget *entry = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_ENTRY) : NULL;
  Field *field = entry ? widget_state(entry, Field) : NULL;
  return !field || !gtk_widget_get_mapped(entry) || field_commit(field);
}

/* A field that showed only some digits would show another number, so it takes the room of its
 * slider. */
static void fit_text(Field *field) {
  const glong length = g_utf8_strlen(gtk_editable_get_text(GTK_EDITABLE(field->entry)), -1);
  gtk_editable_set_max_width_chars(
      GTK_EDITABLE(field->entry),
      (int)CLAMP(length + (length > WIDTH_IN_CHARACTERS), WIDTH_IN_CHARACTERS, LONGEST_NUMBER));
}

static void follow_text(Field *field) {
  gtk_widget_remove_css_class(field->entry, "error");
  fit_text(field);
}

static void enter(Field *field) {
  const gboolean was_edited = is_edited(field);
  field->has_focus = TRUE;
  if (was_edited || !is_edited(field))
    return;
  field_revert(field);
  gtk_editable_select_region(GTK_EDITABLE(field->entry), 0, -1);
}

static void leave(Field *field) {
  if (gtk_widget_get_mapped(field->entry))
    field_commit(field);
  field->has_focus = FALSE;
  if (!field->keeps_mistakes || !field_has_mistake(field))
    field_revert(field);
}

static gboolean press_key(Field *field, guint key) {
  const gboolean cancels = key == GDK_KEY_Escape && is_edited(field);
  if (cancels)
    field_revert(field);
  return cancels;
}

Field *field_new(const char *name, const char *label, FieldEdit edit, gpointer data) {
  GtkWidget *entry =
      g_object_new(GTK_TYPE_ENTRY, "width-chars", WIDTH_IN_CHARACTERS, "max-width-chars",
                   WIDTH_IN_CHARACTERS, "valign", GTK_ALIGN_CENTER, "enable-undo", FALSE, NULL);
  Field *field = widget_state_new_full(entry, Field, field_free);
  *field = (Field){entry, edit, data, g_strdup(""), g_strdup("")};
  widget_identify(entry, name, label);
  g_signal_connect_swapped(entry, "changed", G_CALLBACK(follow_text), field);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(field_commit), field);
  GtkEventController *focus = gtk_event_controller_focus_new(),
                     *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(focus, "enter", G_CALLBACK(enter), field);
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(leave), field);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(press_key), field);
  gtk_widget_add_controller(entry, focus);
  gtk_widget_add_controller(entry, keys);
  return field;
}

GtkWidget *field_widget(const Field *field) {
  return field->entry;
}

void field_show_rounded(Field *field, const char *exact, const char *rounded) {
  if (strcmp(exact, field->shown) == 0 && strcmp(rounded, field->rounded) == 0)
    return;
  g_free(field->shown);
  g_free(field->rounded);
  field->shown = g_strdup(exact);
  field->rounded = g_strdup(rounded);
  field_revert(field);
}

void field_show(Field *field, const char *text) {
  field_show_rounded(field, text, text);
}

static gboolean send_pasted(GtkWidget *entry, GdkFrameClock *clock G_GNUC_UNUSED, gpointer code) {
  field_revert(widget_state(entry, Field));
  gtk_widget_activate_action(entry, sprott_looks_like_code(code) ? "win.code" : "win.paste-text",
                             "s", code);
  return G_SOURCE_REMOVE;
}

/* Whether it has a key, a color, a link or several numbers, and so is not for one field. */
static gboolean is_for_window(const char *text) {
  g_autofree char *inner = g_strstrip(g_strdup(text));
  double number = 0;
  if (!inner[0] || !inner[1] || number_parse(inner, &number) || number_parse_whole(inner, &number))
    return FALSE;
  return sprott_looks_like_code(inner) || strpbrk(inner, "=#:;\t\n") ||
         text_numbers(inner, NULL, 0, NULL) > 2 || strchr(inner, ' ') != strrchr(inner, ' ');
}

/* A text that arrives at once was pasted. The entry must finish its paste first. */
static void divert_pasted(GtkEditable *inner, const char *text, int length,
                          gpointer position G_GNUC_UNUSED, Field *field) {
  g_autofree char *code = length < 0 ? g_strdup(text) : g_strndup(text, length);
  if (strcmp(code, resting_text(field)) == 0 || !is_for_window(code))
    return;
  g_signal_stop_emission_by_name(inner, "insert-text");
  gtk_widget_add_tick_callback(field->entry, send_pasted, g_steal_pointer(&code), g_free);
}

void field_pass_on_scenes(Field *field) {
  g_signal_connect(gtk_editable_get_delegate(GTK_EDITABLE(field->entry)), "insert-text",
                   G_CALLBACK(divert_pasted), field);
}
