#include "ui/canvas/status-text.h"

#include "base/number.h"
#include "editing/diagram-editor.h"
#include "render/renderer.h"

#include <glib/gi18n.h>

/* Takes `part`. */
static void add_part(GString *text, char *part) {
  g_string_append_printf(text, "%s%s", text->len && *part ? " · " : "", part);
  g_free(part);
}

double status_fraction(const Frame *frame) {
  return frame->goal == 0 || scene_is_endless(frame->scene)
             ? 0
             : (double)frame->position / (double)frame->goal;
}

static char *describe_position(const Frame *frame) {
  const gboolean shows_goal = frame->state != LIVE_DONE && !scene_is_endless(frame->scene);
  return renderer_of(frame->scene)
      ->describe_position(frame->position, shows_goal ? frame->goal : 0);
}

char *status_progress(const Frame *frame) {
  GString *text = g_string_new(frame->state == LIVE_PAUSED ? _("Paused") : "");
  if (frame->state == LIVE_FAILED)
    return g_string_free(text, FALSE);
  add_part(text, describe_position(frame));
  if (frame->state == LIVE_RUNNING && frame->rate > 0) {
    g_autofree char *rate = number_format_count(frame->rate);
    g_autofree char *left =
        number_format_duration((double)(frame->goal - frame->position) / frame->rate);
    add_part(text, g_strdup_printf(_("%s/s"), rate));
    /* Nobody waits for the end of a run that is slowed down. */
    if (!scene_is_endless(frame->scene) && !frame->is_paced)
      add_part(text, g_strdup_printf(_("%s left"), left));
  } else if (frame->state == LIVE_DONE && frame->seconds >= 1) {
    add_part(text, number_format_duration(frame->seconds));
  }
  return g_string_free(text, FALSE);
}

char *status_figure(const Frame *frame) {
  if (scene_is_diagram(frame->scene) && frame->state != LIVE_FAILED)
    return diagram_describe_marker(frame->scene, &frame->verdict);
  GString *text = g_string_new(NULL);
  if (frame->state == LIVE_FAILED)
    return g_string_free(text, FALSE);
  add_part(text, verdict_describe(&frame->verdict));
  const double zoom = frame->whole.span / frame->picture->view.span;
  const gboolean is_zoomed = fabs(zoom - 1) >= 0.03;
  g_autofree char *times = zoom < 100 ? g_strdup_printf("%.2g", zoom) : number_format_count(zoom);
  if (is_zoomed)
    add_part(text, g_strdup_printf(_("zoom %s×"), times));
  const double percent = frame->position > 0 ? 100 * frame->picture->share_in_view : 100;
  /* Of many orbits, any number may have flown off. */
  if (is_zoomed ? percent < (frame->is_deep_zoom ? 25 : 99.5)
                : percent < 90 && scene_has_many_orbits(frame->scene))
    add_part(text, g_strdup_printf(_("%.2g%% of the points in view"), percent));
  return g_string_free(text, FALSE);
}

char *status_emptiness(const Frame *frame, gboolean *can_fit) {
  *can_fit = FALSE;
  const gboolean is_moved_diagram =
      scene_is_diagram(frame->scene) && !scene_is_framed(frame->scene);
  if (frame->state == LIVE_FAILED) {
    *can_fit = is_moved_diagram;
    return g_strdup(frame->problem);
  }
  const Picture *picture = frame->picture;
  const char *why_blank =
      picture->class->explain_blank ? picture->class->explain_blank(picture) : NULL;
  if (why_blank) {
    *can_fit = is_moved_diagram;
    return g_strdup(why_blank);
  }
  *can_fit = !frame->is_draft && picture->class->misses_figure(picture, frame->state == LIVE_DONE);
  return *can_fit ? g_strdup(_("This view is empty: no point has landed in it")) : NULL;
}

gboolean status_lacks_figure(const Frame *frame) {
  return scene_has(frame->scene, TRAIT_DIAGRAMS | TRAIT_FIGURE) &&
         (frame->state == LIVE_FAILED ? frame->verdict.behavior == BEHAVIOR_DIVERGES
                                      : picture_is_only_dots(frame->picture));
}

char *status_dots(const Frame *frame) {
  const int period = frame->verdict.period;
  if (frame->state == LIVE_FAILED || !status_lacks_figure(frame))
    return NULL;
  return g_strdup_printf(
      ngettext("The orbit settles on %d point", "The orbit settles on %d points", period), period);
}
