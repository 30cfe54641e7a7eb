#include "ui/browse/gallery-section.h"

#include "ui/widgets/widgets.h"

typedef struct {
  GtkWidget *widget, *heading, *flow;
  GtkWidget *jump; /* or NULL */
} Section;

static void jump_there(const Section *section) {
  GtkWidget *viewport = gtk_widget_get_ancestor(section->widget, GTK_TYPE_VIEWPORT);
  GtkAdjustment *place = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport));
  double top = 0;
  gtk_widget_translate_coordinates(section->widget, gtk_viewport_get_child(GTK_VIEWPORT(viewport)),
                                   0, 0, NULL, &top);
  /* The focus would scroll too, but only just far enough. */
  gtk_viewport_set_scroll_to_focus(GTK_VIEWPORT(viewport), FALSE);
  gtk_root_set_focus(gtk_widget_get_root(viewport), NULL);
  gtk_widget_child_focus(section->flow, GTK_DIR_TAB_FORWARD);
  gtk_viewport_set_scroll_to_focus(GTK_VIEWPORT(viewport), TRUE);
  gtk_adjustment_set_value(place, top);
}

static void gallery_section_free(gpointer data) {
  Section *section = data;
  if (section->jump && gtk_widget_get_parent(section->jump))
    gtk_widget_unparent(section->jump);
  g_clear_object(&section->jump);
  g_free(section);
}

GtkWidget *gallery_section_new(const char *name, const char *title, GtkWidget *jumps) {
  GtkWidget *widget =
      g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "visible", FALSE, NULL);
  Section *section = widget_state_new_full(widget, Section, gallery_section_free);
  *section =
      (Section){widget, heading_new(title, "section-title"),
                g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous",
                             TRUE, "max-children-per-line", 30, "row-spacing", 6, NULL)};
  widget_identify(section->flow, NULL, title);
  gtk_box_append(GTK_BOX(widget), section->heading);
  gtk_box_append(GTK_BOX(widget), section->flow);
  if (!jumps)
    return widget;
  g_autofree char *jump_name = g_strconcat("jump-", name, NULL);
  section->jump = g_object_ref(g_object_new(
      GTK_TYPE_BUTTON, "has-frame", FALSE, "child",
      g_object_new(GTK_TYPE_LABEL, "label", title, "ellipsize", PANGO_ELLIPSIZE_END, NULL), NULL));
  widget_identify(section->jump, jump_name, title);
  g_object_bind_property(widget, "visible", section->jump, "visible", G_BINDING_SYNC_CREATE);
  g_signal_connect_swapped(section->jump, "clicked", G_CALLBACK(jump_there), section);
  gtk_box_append(GTK_BOX(jumps), section->jump);
  return widget;
}

/* In any letter case, with or without accents, and anywhere in a word, as German needs. */
static char *fold(const char *text) {
  g_autofree char *apart = g_utf8_normalize(text, -1, G_NORMALIZE_NFKD);
  g_autoptr(GString) plain = g_string_new(NULL);
  for (const char *at = apart; at && *at; at = g_utf8_next_char(at))
    if (!g_unichar_ismark(g_utf8_get_char(at)))
      g_string_append_unichar(plain,
                              g_unichar_isalnum(g_utf8_get_char(at)) ? g_utf8_get_char(at) : ' ');
  return g_utf8_casefold(plain->str, -1);
}

static GStrv split_search(const char *search) {
  g_autofree char *folded = fold(search);
  return g_strsplit(folded, " ", -1);
}

static gboolean show_if_found(GtkWidget *cell, GStrv wanted) {
  gboolean is_found = TRUE;
  for (char **word = wanted; *word; word++)
    is_found &= strstr(g_object_get_data(G_OBJECT(cell), "words"), *word) != NULL;
  gtk_widget_set_visible(cell, is_found);
  return is_found;
}

void gallery_section_add_card(GtkWidget *section, GtkWidget *card, const char *words,
                              const char *search) {
  const Section *self = widget_state(section, Section);
  /* The card itself takes the focus, not the cell around it. */
  GtkWidget *cell = g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", card, "focusable", FALSE,
                                 "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL);
  g_autofree char *all = g_strjoin(" ", words, gtk_label_get_label(GTK_LABEL(self->heading)), NULL);
  widget_own(cell, "words", fold(all), g_free);
  gtk_flow_box_append(GTK_FLOW_BOX(self->flow), cell);
  g_auto(GStrv) wanted = split_search(search);
  if (show_if_found(cell, wanted))
    gtk_widget_set_visible(section, TRUE);
}

gboolean gallery_section_search(GtkWidget *section, const char *search) {
  g_auto(GStrv) wanted = split_search(search);
  gboolean has_any = FALSE;
  for (GtkWidget *cell = gtk_widget_get_first_child(widget_state(section, Section)->flow); cell;
       cell = gtk_widget_get_next_sibling(cell))
    has_any |= show_if_found(cell, wanted);
  gtk_widget_set_visible(section, has_any);
  return has_any;
}
