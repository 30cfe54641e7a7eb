#include "ui/player/long-run-guard.h"

#include <glib/gi18n.h>

struct LongRunGuard {
  const WindowContext *context;
  Player *player;
  Frame *frame; /* the last one seen, or NULL */
  gboolean keeps_awake;
  guint inhibition; /* 0 if the desktop has refused */
};

static void keep_awake(LongRunGuard *guard, gboolean is_needed) {
  GtkApplication *application = GTK_APPLICATION(g_application_get_default());
  if (is_needed && !guard->keeps_awake)
    guard->inhibition =
        gtk_application_inhibit(application, guard->context->window,
                                GTK_APPLICATION_INHIBIT_SUSPEND, _("A long run is being computed"));
  else if (!is_needed && guard->keeps_awake && guard->inhibition)
    gtk_application_uninhibit(application, guard->inhibition);
  guard->keeps_awake = is_needed;
}

static void announce_changes(const WindowContext *context, const Frame *old, const Frame *frame) {
  if (frame->is_long && frame->state == LIVE_DONE && old->state == LIVE_RUNNING)
    context_notify_if_unwatched(context, _("The run is finished"));
  if (frame->can_bring_back && (!old->can_bring_back || (old->is_long && !frame->is_long)))
    context_show(context, &(Message){_("The long run was put aside"),
                                     TRUE,
                                     {{_("Bring It Back"), "win.bring-back"}}});
  else if (old->is_long && !frame->is_long &&
           scene_compare(old->scene, frame->scene, NULL) < EFFECT_PAINT)
    context_toast(context, _("The long run was put aside; Undo brings it back"));
  if (frame->unsaved && !old->unsaved) {
    g_autofree char *text =
        g_strdup_printf(_("This run goes on, but would not survive a crash: %s"), frame->unsaved);
    context_report(context, text);
  }
}

static void follow_player(LongRunGuard *guard) {
  g_autoptr(Frame) old = guard->frame;
  const Frame *frame = guard->frame = frame_ref(player_frame(guard->player));
  if (old)
    announce_changes(guard->context, old, frame);
  keep_awake(guard, frame->is_long && frame->state == LIVE_RUNNING);
}

LongRunGuard *long_run_guard_new(const WindowContext *context, Player *player) {
  LongRunGuard *guard = g_new(LongRunGuard, 1);
  *guard = (LongRunGuard){.context = context, .player = player};
  player_watch(player, G_OBJECT(context->window), G_CALLBACK(follow_player), guard);
  return guard;
}

void long_run_guard_close(LongRunGuard *guard) {
  keep_awake(guard, FALSE);
}

void long_run_guard_free(LongRunGuard *guard) {
  g_clear_pointer(&guard->frame, frame_unref);
  g_free(guard);
}

gboolean long_run_guard_keeps_awake(const LongRunGuard *guard) {
  return guard->keeps_awake;
}
