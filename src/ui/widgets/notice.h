/* A message that floats over the picture, with up to two buttons. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
  const char *label;
  const char *action;
} NoticeButton;

typedef struct {
  const char *text;
  gboolean stays; /* until it is closed; else it goes after a few seconds */
  NoticeButton buttons[2];
  gboolean is_refusal;
  gboolean offers_undo; /* its first button takes back the last thing done, which is no edit */
  gboolean is_brief;    /* a reminder, which goes sooner */
} Message;

typedef struct Notice Notice;

/* The notice lives as long as `overlay`, to which it adds itself. */
Notice *notice_new(GtkOverlay *overlay, const char *name, GtkAlign place);
void notice_show(Notice *notice, const Message *message);
void notice_hide(Notice *notice);

/* The scene has changed: a refusal goes, and Undo is about the scene again. */
void notice_note_edit(Notice *notice);

/* The button with which it `offers_undo`, or NULL. Any change of that makes its widget notify of
 * "visible", or comes with an edit. */
GtkWidget *notice_undo_button(const Notice *notice);
GtkWidget *notice_widget(const Notice *notice);

/* Unless it is one that stays. */
void notice_hide_passing(Notice *notice);
