/* Shows the document's animation over the canvas, for as long as it plays or is held at a moment.
 */
#pragma once

#include "motion/film.h"
#include "ui/player/player.h"

typedef struct Screening Screening;

/* `changed(data)` is called when any of the answers below may be another. It lives as long as
 * `overlay`. */
Screening *screening_new(const WindowContext *context, Player *player, GtkOverlay *overlay,
                         void (*changed)(gpointer data), gpointer data);
void screening_close(Screening *screening);

/* While it is off, it does no work at all. */
void screening_set_on(Screening *screening, gboolean is_on);

void screening_play(Screening *screening);

/* Holds that moment. Between keyframes it then becomes the document's scene, to be worked on. */
void screening_hold(Screening *screening, double time);

/* Gives the canvas back. */
void screening_rest(Screening *screening, double time);

/* It goes on from where it is, once `other` has gone from the screen. */
void screening_pause_during(Screening *screening, GtkWidget *other);

gboolean screening_is_playing(const Screening *screening);

/* Whether it is to play, and is still working out how. */
gboolean screening_is_preparing(const Screening *screening);
gboolean screening_is_at_rest(const Screening *screening);

/* The scene of the moment that is held, once it is on show; else NULL. */
const Scene *screening_held_scene(const Screening *screening);

double screening_time(const Screening *screening);

/* Of Trouble; or NULL. */
const GArray *screening_troubles(const Screening *screening);

/* Why there is nothing to play; or NULL. */
const char *screening_problem(const Screening *screening);

/* The picture on show, or NULL; and how many have been drawn. */
cairo_surface_t *screening_surface(const Screening *screening);
guint screening_pictures(const Screening *screening);
