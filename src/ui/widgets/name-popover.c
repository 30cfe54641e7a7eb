#include "ui/widgets/name-popover.h"

#include "ui/widgets/widgets.h"

typedef struct {
  NameQuestion question;
  GtkWidget *popover, *entry;
} NamePopover;

static void ask(NamePopover *self) {
  g_autofree char *name = self->question.present(self->question.data);
  gtk_editable_set_text(GTK_EDITABLE(self->entry), g_strdelimit(name, "\n\t", ' '));
  gtk_widget_remove_css_class(self->entry, "error");
  gtk_widget_grab_focus(self->entry);
}

static void answer(NamePopover *self) {
  g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry))));
  if (self->question.take(self->question.data, name))
    gtk_popover_popdown(GTK_POPOVER(self->popover));
  else
    gtk_widget_add_css_class(self->entry, "error");
}

GtkWidget *name_popover_new(const NameQuestion *question) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6),
            *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", box, NULL);
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "label", question->verb, "name", "take-name", NULL);
  NamePopover *self = widget_state_new(popover, NamePopover);
  *self = (NamePopover){
      *question, popover,
      g_object_new(GTK_TYPE_ENTRY, "width-chars", 22, "truncate-multiline", TRUE, NULL)};
  widget_identify(self->entry, "name", question->heading);
  gtk_widget_add_css_class(button, "suggested-action");
  gtk_widget_add_css_class(popover, "naming");
  gtk_box_append(GTK_BOX(row), self->entry);
  gtk_box_append(GTK_BOX(row), button);
  gtk_box_append(GTK_BOX(box), heading_new(question->heading, "heading"));
  gtk_box_append(GTK_BOX(box), row);
  g_signal_connect_data(popover, "map", G_CALLBACK(ask), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(answer), self);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(answer), self);
  return popover;
}
