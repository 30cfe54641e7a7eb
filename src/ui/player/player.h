/* Keeps a LiveRun in step with the document, and has the actions that start, stop and step it.
 *
 * Signals: "frame", when there is a new one; "pace-changed"; "busy-changed". */
#pragma once

#include "jobs/live-run.h"
#include "ui/widgets/context.h"

#define PLAYER_TYPE (player_get_type())
G_DECLARE_FINAL_TYPE(Player, player, STIPPLE, PLAYER, GObject)

/* `button` is the one for win.play, and shows which way that goes. */
Player *player_new(const WindowContext *context, GtkButton *button);

/* No frame comes after this. The program stays until a long run is on disk. */
void player_close(Player *player);

/* The same for a run that is not a player's. */
void close_live_run(LiveRun *live);

/* The latest, or NULL before the first. */
Frame *player_frame(Player *player);

/* Calls `callback(data)` after each new frame, for as long as `owner` lives. */
void player_watch(Player *player, GObject *owner, GCallback callback, gpointer data);

/* As live_run_is_busy(); and whether, while it is, there is no picture of the present scene. */
gboolean player_is_busy(Player *player);
gboolean player_is_preparing(Player *player);

/* The picture's size in device pixels. Nothing is computed before it has one. */
void player_set_size(Player *player, int width, int height);

/* The document's scene at that size, or NULL before there is one. */
Scene *player_scene(Player *player);

/* Steps a second; INFINITY is full speed. */
double player_pace(Player *player);
void player_set_pace(Player *player, double pace);

/* Takes `checkpoint`, whose scene is open. `old_path` is as for live_run_resume(). */
void player_resume(Player *player, Checkpoint *checkpoint, const char *old_path);

/* A run that is going pauses until `other` has gone from the screen. */
void player_pause_during(Player *player, GtkWidget *other);

/* The same for as long as this is set. */
void player_yield(Player *player, gboolean yields);
gboolean player_has_yielded(Player *player);

/* `play(data)` is asked first when the user starts or pauses, and returns whether it has done that.
 */
void player_set_stand_in(Player *player, gboolean (*play)(gpointer data), gpointer data);

/* For a new player: nothing is computed until the user starts it or changes the scene, or until
 * player_play_anew(). */
void player_hold(Player *player);

/* From the first point, even if the user was stepping. */
void player_play_anew(Player *player);
