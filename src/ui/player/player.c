#include "ui/player/player.h"

#include "jobs/run-store.h"
#include "jobs/state-files.h"
#include "render/renderer.h"
#include "ui/widgets/widgets.h"

/* How long a picture takes to grow: one that is the window's first or begun again, and one that is
 * opened. A picture that is being edited is there at once. */
static const double slow_growth = 1.5, quick_growth = 0.5;

struct _Player {
  GObject parent;
  const WindowContext *context;
  GtkButton *button;
  LiveRun *live; /* NULL once it is closed */
  Frame *frame;
  int width, height;
  double pace;
  gboolean yields, has_yielded; /* the second, if the run was going */
  gboolean is_covered, goes_on_uncovered;
  gboolean (*stand_in)(gpointer data);
  gpointer stand_in_data;
  double grow_seconds; /* for the next scene that goes to the run */
};

G_DEFINE_FINAL_TYPE(Player, player, G_TYPE_OBJECT)

static guint frame_signal, pace_signal, busy_signal;

static void player_finalize(GObject *object) {
  g_clear_pointer(&STIPPLE_PLAYER(object)->frame, frame_unref);
  G_OBJECT_CLASS(player_parent_class)->finalize(object);
}

static void player_class_init(PlayerClass *class) {
  G_OBJECT_CLASS(class)->finalize = player_finalize;
  frame_signal =
      g_signal_new("frame", PLAYER_TYPE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  pace_signal = g_signal_new("pace-changed", PLAYER_TYPE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                             G_TYPE_NONE, 0);
  busy_signal = g_signal_new("busy-changed", PLAYER_TYPE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                             G_TYPE_NONE, 0);
}

static void player_init(Player *player) {
  player->pace = INFINITY;
  player->grow_seconds = slow_growth;
}

Frame *player_frame(Player *player) {
  return player->frame;
}

void player_watch(Player *player, GObject *owner, GCallback callback, gpointer data) {
  signal_connect_while(player, "frame", owner, callback, data);
}

static gboolean is_in_state(const Player *player, LiveState state) {
  return player->frame && player->frame->state == state;
}

Scene *player_scene(Player *player) {
  if (player->width == 0 || player->height == 0)
    return NULL;
  Scene *scene = scene_copy(document_scene(player->context->document));
  scene_set_screen(scene, player->width, player->height);
  return scene;
}

gboolean player_is_busy(Player *player) {
  return player->live && live_run_is_busy(player->live);
}

gboolean player_is_preparing(Player *player) {
  g_autoptr(Scene) scene = player_is_busy(player) ? player_scene(player) : NULL;
  const Frame *frame = player->frame;
  return scene && (!frame || !frame->picture || !scene_can_carry_on(scene, frame->scene));
}

/* Before the first frame of a slow scene, the latest frame is that of another. */
static gboolean is_working(Player *player) {
  return player_is_preparing(player) || is_in_state(player, LIVE_RUNNING);
}

static void send_scene(Player *player) {
  g_autoptr(Scene) scene = player->live ? player_scene(player) : NULL;
  if (!scene)
    return;
  /* A picture that takes no time would never be seen to grow, so it does when its system is chosen.
   */
  if (renderer_of(scene)->is_instant && player->frame &&
      player->frame->scene->system != scene->system)
    player->grow_seconds = slow_growth;
  live_run_set_scene(player->live, scene, player->grow_seconds);
  player->grow_seconds = 0;
}

void player_set_size(Player *player, int width, int height) {
  player->width = width;
  player->height = height;
  send_scene(player);
}

double player_pace(Player *player) {
  return player->pace;
}

void player_set_pace(Player *player, double pace) {
  if (!player->live)
    return;
  player->pace = pace;
  live_run_set_pace(player->live, pace);
  g_signal_emit(player, pace_signal, 0);
}

static void prepare_for_opening(Player *player, const Scene *scene) {
  player_set_pace(player, INFINITY);
  if (!scene_equal(scene, document_scene(player->context->document)))
    player->grow_seconds = MAX(player->grow_seconds, quick_growth);
}

void player_resume(Player *player, Checkpoint *checkpoint, const char *old_path) {
  g_autoptr(Scene) scene = player_scene(player);
  g_autofree char *warning = checkpoint_level_warning(checkpoint);
  g_autoptr(GError) problem = NULL;
  if (checkpoint->shard.count > 1)
    context_refuse(
        player->context,
        _("Only the scene of this shard was opened; “stipple merge” adds up a run’s shards"));
  else if (!checkpoint_check_even(checkpoint, &problem))
    context_refuse(player->context, problem->message);
  else if (warning)
    context_report(player->context, warning);
  live_run_resume(player->live, scene ? scene : checkpoint->scene, checkpoint, old_path);
}

static void go_on(Player *player) {
  if (player->is_covered)
    player->goes_on_uncovered = TRUE;
  else if (player->live && !is_in_state(player, LIVE_DONE))
    live_run_set_paused(player->live, FALSE);
}

/* A run may also begin under the cover. */
static void pause_if_covered(Player *player) {
  if (!player->is_covered || !player->live || !is_in_state(player, LIVE_RUNNING))
    return;
  live_run_set_paused(player->live, TRUE);
  player->goes_on_uncovered = TRUE;
}

static void uncover(Player *player) {
  player->is_covered = FALSE;
  if (player->goes_on_uncovered)
    go_on(player);
  player->goes_on_uncovered = FALSE;
}

void player_pause_during(Player *player, GtkWidget *other) {
  player->is_covered = TRUE;
  pause_if_covered(player);
  g_signal_connect_object(other, "unrealize", G_CALLBACK(uncover), player, G_CONNECT_SWAPPED);
}

static void update_button(Player *player) {
  GtkButton *button = player->button;
  const gboolean is_running = player->yields || is_working(player);
  const char *label = is_running ? _("Pause") : _("Start");
  gtk_button_set_icon_name(button, is_running ? "media-playback-pause-symbolic"
                                              : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text(GTK_WIDGET(button), label);
  widget_identify(GTK_WIDGET(button), NULL, label);
}

void player_set_stand_in(Player *player, gboolean (*play)(gpointer data), gpointer data) {
  player->stand_in = play;
  player->stand_in_data = data;
}

void player_yield(Player *player, gboolean yields) {
  const gboolean changes = player->yields != yields;
  player->yields = yields;
  if (changes)
    update_button(player);
  if (yields && player->live && is_in_state(player, LIVE_RUNNING)) {
    live_run_set_paused(player->live, TRUE);
    player->has_yielded = TRUE;
  } else if (!yields && player->has_yielded) {
    player->has_yielded = FALSE;
    go_on(player);
  }
}

gboolean player_has_yielded(Player *player) {
  return player->has_yielded;
}

static void restart(Player *player) {
  live_run_restart(player->live, slow_growth);
}

void player_hold(Player *player) {
  live_run_set_paused(player->live, TRUE);
}

void player_play_anew(Player *player) {
  if (player->live)
    live_run_play_anew(player->live, slow_growth);
}

static void play(Player *player) {
  if (player->stand_in && player->stand_in(player->stand_in_data))
    return;
  if (player_is_busy(player) && is_working(player))
    live_run_stop(player->live);
  else if (is_in_state(player, LIVE_DONE))
    player_play_anew(player);
  else
    live_run_set_paused(player->live, is_in_state(player, LIVE_RUNNING));
}

static void step(Player *player) {
  live_run_step(player->live);
}

static void end_lesson(Player *player) {
  player_set_pace(player, INFINITY);
  go_on(player);
}

static void bring_back(Player *player) {
  live_run_bring_back(player->live);
}

static const WindowAction actions[] = {
    {"play", G_CALLBACK(play), "<Control>space"}, {"step", G_CALLBACK(step), "<Control>period"},
    {"end-lesson", G_CALLBACK(end_lesson)},       {"restart", G_CALLBACK(restart), "<Control>r"},
    {"bring-back", G_CALLBACK(bring_back)},       {0},
};

static void update_actions(Player *player) {
  const gboolean has_picture = player->frame && player->frame->picture;
  const gboolean can_start = has_picture || (player->frame && player->frame->can_retry);
  context_enable(player->context, "play", can_start || player_is_busy(player));
  context_enable(player->context, "step", has_picture);
  context_enable(player->context, "restart", can_start);
  context_enable(player->context, "bring-back", has_picture && player->frame->can_bring_back);
}

static void follow_busy(gpointer data) {
  Player *player = data;
  update_button(player);
  update_actions(player);
  g_signal_emit(player, busy_signal, 0);
}

static void take_frame(gpointer data, Frame *frame) {
  Player *player = data;
  const gboolean changes = !player->frame || player_is_busy(player) ||
                           is_in_state(player, LIVE_RUNNING) != (frame->state == LIVE_RUNNING);
  g_clear_pointer(&player->frame, frame_unref);
  player->frame = frame;
  pause_if_covered(player);
  if (changes)
    update_button(player);
  update_actions(player);
  g_signal_emit(player, frame_signal, 0);
}

Player *player_new(const WindowContext *context, GtkButton *button) {
  Player *player = g_object_new(PLAYER_TYPE, NULL);
  g_autofree char *store_root = state_runs_folder();
  player->context = context;
  player->button = button;
  player->live = live_run_new(store_root, take_frame, player);
  live_run_watch_busy(player->live, follow_busy);
  context_add_actions(context, actions, player);
  update_actions(player);
  g_signal_connect_object(context->document, "opening", G_CALLBACK(prepare_for_opening), player,
                          G_CONNECT_SWAPPED);
  document_watch(context->document, G_OBJECT(player), G_CALLBACK(send_scene), player);
  return player;
}

static void finish_closing(gpointer application, const char *unsaved) {
  if (unsaved)
    context_report_loss(NULL, unsaved);
  g_application_release(application);
}

void close_live_run(LiveRun *live) {
  GApplication *application = g_application_get_default();
  g_application_hold(application);
  live_run_close(live, finish_closing, application);
}

void player_close(Player *player) {
  close_live_run(g_steal_pointer(&player->live));
}
