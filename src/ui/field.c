#include "ui/field.h"

#include "ui/widgets.h"

struct Field {
  GtkWidget *entry;
  FieldEdit edit;
  gpointer data;
  char *shown;
};

static void field_free(gpointer data) {
  Field *field = data;
  g_free(field->shown);
  g_free(field);
}

static gboolean is_edited(const Field *field) {
  return strcmp(gtk_editable_get_text(GTK_EDITABLE(field->entry)), field->shown) != 0;
}

static void revert(Field *field) {
  gtk_widget_remove_css_class(field->entry, "error");
  if (is_edited(field))
    gtk_editable_set_text(GTK_EDITABLE(field->entry), field->shown);
}

gboolean field_commit(Field *field) {
  if (!is_edited(field))
    return TRUE;
  g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(field->entry)));
  const gboolean taken = field->edit(field->data, text, NULL);
  if (taken)
    revert(field);
  else
    gtk_widget_add_css_class(field->entry, "error");
  return taken;
}

static void leave(Field *field) {
  if (gtk_widget_get_mapped(field->entry))
    field_commit(field);
  revert(field);
}

static gboolean press_key(Field *field, guint key) {
  const gboolean cancels = key == GDK_KEY_Escape && is_edited(field);
  if (cancels)
    revert(field);
  return cancels;
}

Field *field_new(const char *name, const char *label, FieldEdit edit, gpointer data) {
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 7, "max-width-chars", 7, "valign",
                                  GTK_ALIGN_CENTER, "enable-undo", FALSE, NULL);
  Field *field = widget_own(entry, g_new(Field, 1), field_free);
  *field = (Field){entry, edit, data, g_strdup("")};
  widget_identify(entry, name, label);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(field_commit), field);
  GtkEventController *focus = gtk_event_controller_focus_new(),
                     *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(leave), field);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(press_key), field);
  gtk_widget_add_controller(entry, focus);
  gtk_widget_add_controller(entry, keys);
  return field;
}

GtkWidget *field_widget(const Field *field) {
  return field->entry;
}

void field_show(Field *field, const char *text) {
  if (strcmp(text, field->shown) == 0)
    return;
  g_free(field->shown);
  field->shown = g_strdup(text);
  revert(field);
}
