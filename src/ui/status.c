#include "ui/status.h"

#include "base/number.h"
#include "systems/chaos-game.h"

#include <glib/gi18n.h>

/* Takes `part`. */
static void add_part(GString *text, char *part) {
  g_string_append_printf(text, "%s%s", text->len && *part ? " · " : "", part);
  g_free(part);
}

static gboolean is_endless(const Frame *frame) {
  return frame->figure && scene_is_keyword(frame->scene, SCENE_ITERATIONS);
}

double status_fraction(const Frame *frame) {
  return frame->goal == 0 || is_endless(frame) ? 0 : (double)frame->position / (double)frame->goal;
}

static char *describe_position(const Frame *frame) {
  g_autofree char *done = number_format_count((double)frame->position);
  g_autofree char *goal = number_format_count((double)frame->goal);
  const unsigned long n = MIN(frame->position, 1000000), all = MIN(frame->goal, 1000000);
  if (frame->state == LIVE_DONE || is_endless(frame))
    return g_strdup_printf(frame->figure ? ngettext("%s point", "%s points", n)
                                         : ngettext("%s row", "%s rows", n),
                           done);
  return g_strdup_printf(frame->figure ? ngettext("%s of %s point", "%s of %s points", all)
                                       : ngettext("%s of %s row", "%s of %s rows", all),
                         done, goal);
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
    if (!is_endless(frame) && !frame->is_paced)
      add_part(text, g_strdup_printf(_("%s left"), left));
  } else if (frame->state == LIVE_DONE && frame->seconds >= 1) {
    add_part(text, number_format_duration(frame->seconds));
  }
  return g_string_free(text, FALSE);
}

static double share_in_view(const Picture *picture) {
  return (double)picture->density->hits / scene_number(picture->scene, SCENE_ITERATIONS);
}

char *status_figure(const Frame *frame) {
  GString *text = g_string_new(NULL);
  if (frame->state == LIVE_FAILED)
    return g_string_free(text, FALSE);
  if (frame->figure)
    add_part(text, verdict_describe(&frame->figure->verdict));
  if (frame->n_trail > 1 && frame->scene->system == &system_chaos_game)
    add_part(text, g_strdup_printf(_("Jumped %.0f%% of the way to corner %d"),
                                   100 * scene_system_values(frame->scene)[CHAOS_MULTIPLIER].number,
                                   frame->trail[frame->n_trail - 1].last));
  const double zoom = frame->whole.span / frame->picture->view.span;
  if (fabs(zoom - 1) < 0.03)
    return g_string_free(text, FALSE);
  g_autofree char *times = zoom < 100 ? g_strdup_printf("%.2g", zoom) : number_format_count(zoom);
  add_part(text, g_strdup_printf(_("zoom %s×"), times));
  const double percent =
      frame->figure && frame->position > 0 ? 100 * share_in_view(frame->picture) : 100;
  if (percent < (frame->is_deep_zoom ? 25 : 99.5))
    add_part(text, g_strdup_printf(_("%.2g%% of the points in view"), percent));
  return g_string_free(text, FALSE);
}

static gboolean misses_tiles(const Picture *picture) {
  const Camera camera = camera_new(&picture->view, picture->width, picture->height);
  const Point a = camera_to_pixel(&camera, (Point){0, 0});
  const Point b = camera_to_pixel(&camera, (Point){picture->cells->columns, -picture->cells->rows});
  return b.x <= 0 || a.x >= picture->width || MAX(a.y, b.y) <= 0 ||
         MIN(a.y, b.y) >= picture->height;
}

static gboolean has_no_tiles(const Cells *cells) {
  guint64 any = 0;
  for (gsize i = 0; i < cells->row_words * MIN(cells->rows, 3); i++)
    any |= cells->bits[i];
  return !any;
}

char *status_emptiness(const Frame *frame, gboolean *can_fit) {
  *can_fit = FALSE;
  if (frame->state == LIVE_FAILED)
    return g_strdup(frame->problem);
  const Picture *picture = frame->picture;
  if (picture->cells && has_no_tiles(picture->cells))
    return g_strdup(_("There are no tiles: click the top row to add one"));
  const gboolean has_looked =
      frame->state == LIVE_DONE ||
      (!frame->is_draft && scene_number(picture->scene, SCENE_ITERATIONS) > 1000);
  *can_fit = picture->cells ? misses_tiles(picture) : has_looked && picture->density->hits == 0;
  return *can_fit ? g_strdup(_("This view is empty: no point has landed in it")) : NULL;
}
