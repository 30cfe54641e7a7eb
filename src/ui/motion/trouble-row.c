#include "ui/motion/trouble-row.h"

#include "ui/widgets/widgets.h"

struct TroubleRow {
  const WindowContext *context;
  const Screening *screening;
  GtkWidget *widget, *label, *button;
};

static gboolean has_keyframes(const TroubleRow *row) {
  const Animation *animation = document_animation(row->context->document);
  return animation && animation_motion(animation) == MOTION_KEYFRAMES;
}

static const Trouble *worst_trouble(const TroubleRow *row) {
  const Trouble *worst = troubles_worst(screening_troubles(row->screening));
  const gboolean minds_dots =
      has_keyframes(row) &&
      document_animation(row->context->document)->values[ANIMATION_WINDOWS] == WINDOWS_BRIDGE;
  return worst && (worst->escapes || minds_dots) ? worst : NULL;
}

static char *describe(const TroubleRow *row, const Trouble *worst) {
  const GArray *troubles = screening_troubles(row->screening);
  if (screening_problem(row->screening))
    return sentence_of(screening_problem(row->screening));
  if (troubles_bad_keyframe(troubles) >= 0)
    return g_strdup_printf(_("The orbit of keyframe %d diverges, so it has no picture"),
                           troubles_bad_keyframe(troubles) + 1);
  if (!worst)
    return g_strdup("");
  const Range seconds = troubles_reach(troubles, worst);
  return g_strdup_printf(
      worst->escapes ? _("The orbit diverges from %.1f s to %.1f s, so there is no picture there")
                     : _("From %.1f s to %.1f s the figure is only a few dots"),
      seconds.low, seconds.high);
}

void trouble_row_refresh(TroubleRow *row) {
  const Trouble *worst = worst_trouble(row);
  g_autofree char *text = describe(row, worst);
  if (strcmp(text, gtk_label_get_label(GTK_LABEL(row->label))) == 0)
    return;
  gtk_label_set_label(GTK_LABEL(row->label), text);
  widget_set_class(row->label, "mistake", worst && worst->escapes);
  widget_set_class(row->label, "doubt", !(worst && worst->escapes));
  gtk_widget_set_visible(row->widget, *text != '\0');
  gtk_widget_set_visible(row->button,
                         worst && has_keyframes(row) &&
                             troubles_bad_keyframe(screening_troubles(row->screening)) < 0);
}

/* All that are as bad as the worst. */
static void fade_past(TroubleRow *row) {
  const Trouble *worst = worst_trouble(row);
  if (!worst || !has_keyframes(row))
    return;
  g_autoptr(Animation) animation = animation_copy(document_animation(row->context->document));
  const GArray *troubles = screening_troubles(row->screening);
  for (guint i = 0; i < troubles->len; i++) {
    const Trouble *own = &g_array_index(troubles, Trouble, i);
    if (own->escapes == worst->escapes && own->keyframe < animation_length(animation))
      animation_keyframe(animation, own->keyframe)->fades_in = TRUE;
  }
  document_commit_animation(row->context->document, animation, NULL);
}

TroubleRow *trouble_row_new(const WindowContext *context, const Screening *screening, GtkBox *box) {
  GtkWidget *widget = g_object_new(GTK_TYPE_BOX, "spacing", 6, "visible", FALSE, "css-classes",
                                   (const char *const[]){"controls", "trouble", NULL}, NULL);
  TroubleRow *row = widget_state_new(widget, TroubleRow);
  *row = (TroubleRow){context, screening, widget,
                      g_object_new(GTK_TYPE_LABEL, "name", "timeline-problem", "hexpand", TRUE,
                                   "wrap", TRUE, "xalign", 0.0, "max-width-chars", 1,
                                   "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, NULL),
                      g_object_new(GTK_TYPE_BUTTON, "name", "fade-past", "label",
                                   _("Cross-Fade There"), "valign", GTK_ALIGN_CENTER, NULL)};
  gtk_widget_add_css_class(row->label, "note");
  gtk_box_append(GTK_BOX(widget), row->label);
  gtk_box_append(GTK_BOX(widget), row->button);
  gtk_box_prepend(box, widget);
  context_connect(context, row->button, "clicked", G_CALLBACK(fade_past), row);
  return row;
}
