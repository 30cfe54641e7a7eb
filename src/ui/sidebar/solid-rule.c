#include "ui/sidebar/solid-rule.h"

#include "systems/chaos-game-edit.h"
#include "systems/chaos-game-solid.h"
#include "ui/widgets/widgets.h"

enum { MOST_ROWS = 6 }; /* a dodecahedron's corners are up to five edges apart */

typedef struct {
  Control *control;
  GtkWidget *labels[MOST_ROWS], *checks[2][MOST_ROWS], *note;
} SolidRule;

static void toggle_ban(const SolidRule *self, GtkWidget *check) {
  const Control *control = self->control;
  g_autoptr(Scene) scene = scene_copy(document_scene(control->document));
  if (control->is_showing || !control_is_current(control))
    return;
  PickRule rule = chaos_rule(scene_system_values(scene));
  for (int row = 0; row < MOST_ROWS; row++) {
    rule.after_last ^= (guint64)(check == self->checks[0][row]) << row;
    rule.after_second ^= (guint64)(check == self->checks[1][row]) << row;
  }
  chaos_set_rule(scene_edit_system_values(scene), &rule);
  chaos_name_rule(scene_edit_system_values(scene));
  document_commit(control->document, scene, NULL);
}

static char *describe_row(const Solid *solid, int row) {
  if (row < 2)
    return g_strdup(row == 0 ? _("The same corner") : _("A neighbor"));
  return row == solid->diameter ? g_strdup(_("The opposite one"))
                                : g_strdup_printf(_("%d edges away"), row);
}

void solid_rule_show(GtkWidget *widget, const Scene *scene) {
  const SolidRule *self = widget_state(widget, SolidRule);
  const Solid *solid = chaos_solid(scene_system_values(scene));
  const PickRule rule = chaos_rule(scene_system_values(scene));
  for (int row = 0; row < MOST_ROWS; row++) {
    const gboolean is_shown = (solid_forbiddable(solid) >> row & 1) != 0;
    g_autofree char *label = describe_row(solid, row);
    gtk_label_set_label(GTK_LABEL(self->labels[row]), label);
    gtk_widget_set_visible(self->labels[row], is_shown);
    for (int i = 0; i < 2; i++) {
      g_autofree char *name = g_strdup_printf("ban-%s-%d", i ? "second" : "last", row);
      g_autofree char *spoken = g_strdup_printf(i ? _("Forbid after the second-last pick: %s")
                                                  : _("Forbid after the last pick: %s"),
                                                label);
      widget_identify(self->checks[i][row], name, spoken);
      g_object_set(self->checks[i][row], "visible", is_shown, "active",
                   (gboolean)((i ? rule.after_second : rule.after_last) >> row & 1), NULL);
    }
  }
  gtk_label_set_label(GTK_LABEL(self->note),
                      solid->has_opposites
                          ? _("Space has no clockwise, so rules go by the edges between corners.")
                          : _("In a tetrahedron all corners are neighbors, and none is opposite."));
}

GtkWidget *solid_rule_new(Control *control) {
  GtkWidget *widget = g_object_new(GTK_TYPE_GRID, "column-spacing", 8, "row-spacing", 3,
                                   "margin-top", 4, "margin-bottom", 4, NULL);
  SolidRule *self = widget_state_new(widget, SolidRule);
  *self = (SolidRule){control, .note = caption_new("")};
  const char *const heads[] = {_("Forbid"), _("Last pick"), _("Second-last pick")};
  for (int i = 0; i < 3; i++) {
    GtkWidget *head = caption_new(heads[i]);
    g_object_set(head, "xalign", i ? 0.5 : 0.0, "yalign", 1.0, "justify", GTK_JUSTIFY_CENTER,
                 "hexpand", TRUE, NULL);
    gtk_grid_attach(GTK_GRID(widget), head, i, 0, 1, 1);
  }
  for (int row = 0; row < MOST_ROWS; row++) {
    self->labels[row] = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL);
    gtk_grid_attach(GTK_GRID(widget), self->labels[row], 0, 1 + row, 1, 1);
    for (int i = 0; i < 2; i++) {
      self->checks[i][row] = g_object_new(GTK_TYPE_CHECK_BUTTON, "halign", GTK_ALIGN_CENTER, NULL);
      g_signal_connect_swapped(self->checks[i][row], "toggled", G_CALLBACK(toggle_ban), self);
      gtk_grid_attach(GTK_GRID(widget), self->checks[i][row], 1 + i, 1 + row, 1, 1);
    }
  }
  gtk_grid_attach(GTK_GRID(widget), self->note, 0, 1 + MOST_ROWS, 3, 1);
  return widget;
}
