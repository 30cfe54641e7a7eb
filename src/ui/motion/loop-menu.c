#include "ui/motion/loop-menu.h"

#include "motion/loops.h"
#include "ui/widgets/widgets.h"

typedef struct {
  Document *document;
  GtkWidget *button;
  GtkWidget *choices[N_MOTIONS], *notes[N_MOTIONS];
} LoopMenu;

static void refresh(LoopMenu *menu) {
  const Animation *animation = document_animation(menu->document);
  for (Motion motion = 0; motion < N_MOTIONS; motion++) {
    const char *obstacle = loop_obstacle(document_scene(menu->document), motion);
    g_autofree char *note = sentence_of(obstacle ? obstacle : loop_purpose(motion));
    gtk_label_set_label(GTK_LABEL(menu->notes[motion]), note);
    gtk_widget_set_sensitive(menu->choices[motion], obstacle == NULL);
    widget_set_class(menu->choices[motion], "chosen",
                     animation && animation_motion(animation) == motion);
  }
}

static void choose(LoopMenu *menu, GtkWidget *choice) {
  gtk_menu_button_popdown(GTK_MENU_BUTTON(menu->button));
  for (Motion motion = 0; motion < N_MOTIONS; motion++)
    if (menu->choices[motion] == choice)
      gtk_widget_activate_action(menu->button, "win.animate", "s",
                                 animation_params[ANIMATION_MOTION].choices[motion].name);
}

static void add_choice(LoopMenu *menu, GtkWidget *list, Motion motion) {
  const ParamChoice *choice = &animation_params[ANIMATION_MOTION].choices[motion];
  GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _(choice->label), "xalign", 0.0, NULL);
  gtk_widget_add_css_class(title, "heading");
  menu->notes[motion] = caption_new("");
  gtk_box_append(GTK_BOX(lines), title);
  gtk_box_append(GTK_BOX(lines), menu->notes[motion]);
  menu->choices[motion] = g_object_new(GTK_TYPE_BUTTON, "child", lines, "has-frame", FALSE, NULL);
  g_autofree char *name = g_strconcat("animate-", choice->name, NULL);
  widget_identify(menu->choices[motion], name, _(choice->label));
  gtk_widget_add_css_class(menu->choices[motion], "choice");
  g_signal_connect_swapped(menu->choices[motion], "clicked", G_CALLBACK(choose), menu);
  gtk_box_append(GTK_BOX(list), menu->choices[motion]);
}

GtkWidget *loop_menu_new(Document *document) {
  GtkWidget *list = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                 "width-request", 330, NULL);
  GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", list, "position", GTK_POS_TOP, NULL);
  GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", gtk_label_new(_("Animate")),
                                   "popover", popover, "direction", GTK_ARROW_UP, "tooltip-text",
                                   _("Make the picture move, and save it as a video"), NULL);
  LoopMenu *menu = widget_state_new(button, LoopMenu);
  *menu = (LoopMenu){document, button};
  for (Motion motion = MOTION_KEYFRAMES + 1; motion < N_MOTIONS; motion++)
    add_choice(menu, list, motion);
  gtk_box_append(GTK_BOX(list), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
  add_choice(menu, list, MOTION_KEYFRAMES);
  widget_identify(button, "animate", _("Animate"));
  gtk_widget_add_css_class(gtk_widget_get_first_child(button), "worded");
  gtk_widget_add_css_class(list, "loops");
  g_signal_connect_swapped(popover, "show", G_CALLBACK(refresh), menu);
  refresh(menu);
  return button;
}
