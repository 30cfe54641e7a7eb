#include "ui/files/resume-offer.h"

#include "base/number.h"
#include "jobs/abandoned-runs.h"
#include "jobs/run-store.h"
#include "jobs/state-files.h"
#include "ui/widgets/dialogs.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

struct ResumeOffer {
  const WindowContext *context;
  Player *player;
  Notice *notice;
  Checkpoint *checkpoint; /* or NULL */
  char *path;
  /* Until it is known whether the first scene is on offer, and then until that is answered. */
  gboolean holds_player;
};

static void drop(ResumeOffer *offer) {
  g_clear_pointer(&offer->checkpoint, checkpoint_free);
  g_clear_pointer(&offer->path, g_free);
}

static void find_abandoned(GTask *task, gpointer none G_GNUC_UNUSED, gpointer except,
                           GCancellable *cancellable G_GNUC_UNUSED) {
  g_autofree char *root = state_runs_folder();
  char *path = NULL;
  Checkpoint *checkpoint = find_abandoned_run(root, except, &path);
  g_object_set_data_full(G_OBJECT(task), "path", path, g_free);
  g_task_return_pointer(task, checkpoint, checkpoint ? (GDestroyNotify)checkpoint_free : NULL);
}

static void release_player(ResumeOffer *offer) {
  const Frame *frame = player_frame(offer->player);
  if (offer->holds_player && (!frame || (frame->state == LIVE_PAUSED && frame->position == 0)))
    player_play_anew(offer->player);
  offer->holds_player = FALSE;
}

static void make_offer(GObject *none G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  ResumeOffer *offer = data;
  Checkpoint *checkpoint = g_task_propagate_pointer(G_TASK(result), NULL);
  const Scene *scene = document_scene(offer->context->document);
  if (!checkpoint || !(scene_can_carry_on(scene, checkpoint->scene) || scene_is_endless(scene)))
    release_player(offer);
  if (!checkpoint)
    return;
  drop(offer);
  offer->checkpoint = checkpoint;
  offer->path = g_strdup(g_object_get_data(G_OBJECT(result), "path"));
  g_autofree char *time = number_format_duration(checkpoint->seconds);
  g_autofree char *points = number_format_count((double)checkpoint->position);
  g_autofree char *text =
      g_strdup_printf(_("A run of “%s” is kept from before: %s points, %s of work."),
                      scene_display_title(checkpoint->scene), points, time);
  notice_show(offer->notice,
              &(Message){text, TRUE, {{_("Resume"), "win.resume"}, {_("Discard"), "win.discard"}}});
}

/* It passes over the runs of `except`, unless that is NULL. */
static void look_for_run(ResumeOffer *offer, const Scene *except) {
  g_autoptr(GTask) task =
      context_task_new(offer->context, offer->context->closing, make_offer, offer);
  if (except)
    g_task_set_task_data(task, scene_copy(except), (GDestroyNotify)scene_free);
  g_task_run_in_thread(task, find_abandoned);
}

static void resume(ResumeOffer *offer) {
  Document *document = offer->context->document;
  if (!offer->checkpoint)
    return;
  g_autoptr(Scene) scene = scene_copy(offer->checkpoint->scene);
  scene_copy_page(scene, document_scene(document));
  offer->holds_player = FALSE;
  document_open(document, scene);
  player_resume(offer->player, g_steal_pointer(&offer->checkpoint), offer->path);
  drop(offer);
  look_for_run(offer, scene);
}

static void delete_run(ResumeOffer *offer) {
  if (offer->path && g_unlink(offer->path) == 0)
    look_for_run(offer, NULL);
  else
    release_player(offer);
  drop(offer);
}

static void answer_discard(gpointer offer, int answer) {
  if (answer > 0)
    delete_run(offer);
  else
    look_for_run(offer, NULL);
}

static void discard(ResumeOffer *offer) {
  const double seconds_worth_asking = 600;
  if (!offer->checkpoint || offer->checkpoint->seconds < seconds_worth_asking) {
    delete_run(offer);
    return;
  }
  g_autofree char *time = number_format_duration(offer->checkpoint->seconds);
  g_autofree char *details = g_strdup_printf(_("It took %s, and cannot be brought back."), time);
  dialog_ask(offer->context->window, _("Discard this run?"), details,
             (const char *const[]){_("_Cancel"), _("_Discard"), NULL}, answer_discard, offer);
}

ResumeOffer *resume_offer_new(const WindowContext *context, Player *player, GtkOverlay *overlay,
                              gboolean is_last_scene) {
  static const WindowAction actions[] = {
      {"resume", G_CALLBACK(resume)}, {"discard", G_CALLBACK(discard)}, {0}};
  ResumeOffer *offer = g_new(ResumeOffer, 1);
  *offer = (ResumeOffer){context, player, notice_new(overlay, "offer", GTK_ALIGN_START)};
  context_add_actions(context, actions, offer);
  g_autofree char *root = state_runs_folder();
  offer->holds_player = is_last_scene && has_abandoned_runs(root);
  if (offer->holds_player)
    player_hold(player);
  look_for_run(offer, NULL);
  return offer;
}

void resume_offer_free(ResumeOffer *offer) {
  drop(offer);
  g_free(offer);
}

const Checkpoint *resume_offer_checkpoint(const ResumeOffer *offer) {
  return offer->checkpoint;
}

gboolean resume_offer_holds_player(const ResumeOffer *offer) {
  return offer->holds_player;
}
