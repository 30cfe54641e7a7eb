#include "ui/widgets/notice.h"

#include "ui/widgets/widgets.h"

enum { BRIEF_SECONDS = 3, SHOWN_SECONDS = 7, SECONDS_WITH_BUTTONS = 15 };

struct Notice {
  GtkWidget *box, *label, *buttons[2];
  guint timer;
  gboolean is_refusal, offers_undo;
};

void notice_hide(Notice *notice) {
  g_clear_handle_id(&notice->timer, g_source_remove);
  gtk_widget_set_visible(notice->box, FALSE);
}

GtkWidget *notice_undo_button(const Notice *notice) {
  return notice->offers_undo && gtk_widget_get_visible(notice->box) ? notice->buttons[0] : NULL;
}

GtkWidget *notice_widget(const Notice *notice) {
  return notice->box;
}

void notice_note_edit(Notice *notice) {
  notice->offers_undo = FALSE;
  if (notice->is_refusal)
    notice_hide(notice);
}

void notice_hide_passing(Notice *notice) {
  if (notice->timer)
    notice_hide(notice);
}

static void expire(gpointer data) {
  Notice *notice = data;
  notice->timer = 0;
  notice_hide(notice);
}

Notice *notice_new(GtkOverlay *overlay, const char *name, GtkAlign place) {
  GtkWidget *box =
      g_object_new(GTK_TYPE_BOX, "spacing", 8, "halign", GTK_ALIGN_CENTER, "valign", place,
                   "visible", FALSE, "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, NULL);
  Notice *notice = widget_state_new(box, Notice);
  notice->box = box;
  notice->label =
      g_object_new(GTK_TYPE_LABEL, "name", name, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                   "max-width-chars", 64, "xalign", 0.0, "hexpand", TRUE, NULL);
  gtk_widget_add_css_class(box, "notice");
  gtk_box_append(GTK_BOX(box), notice->label);
  for (size_t i = 0; i < G_N_ELEMENTS(notice->buttons); i++) {
    notice->buttons[i] = g_object_new(GTK_TYPE_BUTTON, "valign", GTK_ALIGN_CENTER, NULL);
    g_signal_connect_swapped(notice->buttons[i], "clicked", G_CALLBACK(notice_hide), notice);
    gtk_box_append(GTK_BOX(box), notice->buttons[i]);
  }
  GtkWidget *close = icon_button_new("window-close-symbolic", NULL, _("Close This Message"));
  g_signal_connect_swapped(close, "clicked", G_CALLBACK(notice_hide), notice);
  gtk_box_append(GTK_BOX(box), close);
  g_signal_connect_swapped(box, "destroy", G_CALLBACK(notice_hide), notice);
  gtk_overlay_add_overlay(overlay, box);
  return notice;
}

void notice_show(Notice *notice, const Message *message) {
  g_autofree char *sentence = sentence_of(message->text);
  gtk_label_set_label(GTK_LABEL(notice->label), sentence);
  widget_identify(notice->box, NULL, sentence);
  for (size_t i = 0; i < G_N_ELEMENTS(notice->buttons); i++) {
    const NoticeButton *button = &message->buttons[i];
    gtk_widget_set_visible(notice->buttons[i], button->label != NULL);
    if (button->label)
      g_object_set(notice->buttons[i], "label", button->label, "action-name", button->action,
                   "name", button->action, NULL);
  }
  notice_hide(notice);
  notice->is_refusal = message->is_refusal;
  notice->offers_undo = message->offers_undo;
  const guint seconds = message->is_brief           ? BRIEF_SECONDS
                        : message->buttons[0].label ? SECONDS_WITH_BUTTONS
                                                    : SHOWN_SECONDS;
  if (!message->stays)
    notice->timer = g_timeout_add_once(seconds * 1000, expire, notice);
  gtk_widget_set_visible(notice->box, TRUE);
}
