#include "ui/browse/gallery-section.h"

#include "ui/browse/card-keys.h"
#include "ui/widgets/widgets.h"

/* How well a card suits a search, from worst to best. */
typedef enum { MATCH_NONE, MATCH_WORDS, MATCH_TITLE_WORDS, MATCH_WHOLE_TITLE } Match;

/* Where a card or a section goes: the better match first, and else in the order of making. */
typedef struct {
  Match match;
  guint number;
} Rank;

static Rank rank_new(void) {
  static guint n_made;
  return (Rank){MATCH_WORDS, n_made++};
}

static int rank_compare(Rank a, Rank b) {
  return a.match != b.match ? (int)b.match - (int)a.match
                            : (a.number > b.number) - (a.number < b.number);
}

typedef struct {
  char *title, *words; /* folded */
  Rank rank;
} Cell;

static void cell_free(gpointer data) {
  Cell *cell = data;
  g_free(cell->title);
  g_free(cell->words);
  g_free(cell);
}

static int compare_cells(GtkFlowBoxChild *a, GtkFlowBoxChild *b, gpointer data G_GNUC_UNUSED) {
  return rank_compare(widget_state(GTK_WIDGET(a), Cell)->rank,
                      widget_state(GTK_WIDGET(b), Cell)->rank);
}

typedef struct {
  GtkWidget *widget, *heading, *flow;
  GtkWidget *jump; /* or NULL */
  Rank rank;
} Section;

static void jump_there(const Section *section) {
  GtkWidget *viewport = gtk_widget_get_ancestor(section->widget, GTK_TYPE_VIEWPORT);
  GtkAdjustment *place = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport));
  double top = 0;
  gtk_widget_translate_coordinates(section->widget, gtk_viewport_get_child(GTK_VIEWPORT(viewport)),
                                   0, 0, NULL, &top);
  /* The focus would scroll too, but only just far enough. */
  gtk_viewport_set_scroll_to_focus(GTK_VIEWPORT(viewport), FALSE);
  cards_focus_first(section->flow);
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
  section->rank = rank_new();
  gtk_flow_box_set_sort_func(GTK_FLOW_BOX(section->flow), compare_cells, NULL, NULL);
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

static gboolean has_all(const char *text, const char *search) {
  g_auto(GStrv) words = g_strsplit(search, " ", -1);
  gboolean has = TRUE;
  for (char **word = words; *word; word++)
    has &= strstr(text, *word) != NULL;
  return has;
}

/* `search` is folded. */
static Match show_if_found(GtkWidget *widget, const char *search) {
  Cell *cell = widget_state(widget, Cell);
  cell->rank.match = !has_all(cell->words, search)               ? MATCH_NONE
                     : !*search || !has_all(cell->title, search) ? MATCH_WORDS
                     : strcmp(cell->title, search) != 0          ? MATCH_TITLE_WORDS
                                                                 : MATCH_WHOLE_TITLE;
  gtk_widget_set_visible(widget, cell->rank.match != MATCH_NONE);
  return cell->rank.match;
}

void gallery_section_add_card(GtkWidget *section, GtkWidget *card, const char *title,
                              const char *words, const char *search) {
  const Section *self = widget_state(section, Section);
  /* The card itself takes the focus, not the cell around it. */
  GtkWidget *cell = g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", card, "focusable", FALSE,
                                 "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL);
  g_autofree char *all = g_strjoin(" ", words, gtk_label_get_label(GTK_LABEL(self->heading)), NULL);
  g_autofree char *wanted = g_strstrip(fold(search));
  *widget_state_new_full(cell, Cell, cell_free) =
      (Cell){g_strstrip(fold(title)), fold(all), rank_new()};
  if (show_if_found(cell, wanted) != MATCH_NONE)
    gtk_widget_set_visible(section, TRUE);
  gtk_flow_box_append(GTK_FLOW_BOX(self->flow), cell);
}

static void search_section(Section *section, const char *wanted) {
  section->rank.match = MATCH_NONE;
  for (GtkWidget *cell = gtk_widget_get_first_child(section->flow); cell;
       cell = gtk_widget_get_next_sibling(cell)) {
    const Match match = show_if_found(cell, wanted);
    section->rank.match = MAX(section->rank.match, match);
  }
  gtk_flow_box_invalidate_sort(GTK_FLOW_BOX(section->flow));
  gtk_widget_set_visible(section->widget, section->rank.match != MATCH_NONE);
  /* One whose cards are yet to be made keeps its place. */
  section->rank.match = MAX(section->rank.match, MATCH_WORDS);
}

static int compare_sections(gconstpointer a, gconstpointer b) {
  return rank_compare((*(Section *const *)a)->rank, (*(Section *const *)b)->rank);
}

gboolean gallery_sections_search(GtkWidget *box, const char *search) {
  g_autofree char *wanted = g_strstrip(fold(search));
  g_autoptr(GPtrArray) sections = g_ptr_array_new();
  gboolean has_any = FALSE;
  for (GtkWidget *widget = gtk_widget_get_first_child(box); widget;
       widget = gtk_widget_get_next_sibling(widget)) {
    search_section(widget_state(widget, Section), wanted);
    g_ptr_array_add(sections, widget_state(widget, Section));
    has_any |= gtk_widget_get_visible(widget);
  }
  g_ptr_array_sort(sections, compare_sections);
  GtkWidget *before = NULL;
  for (guint i = 0; i < sections->len; i++) {
    GtkWidget *widget = ((const Section *)sections->pdata[i])->widget;
    gtk_box_reorder_child_after(GTK_BOX(box), widget, before);
    before = widget;
  }
  return has_any;
}
