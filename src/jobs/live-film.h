/* Plays an animation on a thread of its own, with as many points as there is time for. Every call
 * returns at once; glimpses come back in the main context. */
#pragma once

#include "motion/film.h"
#include "paint/surface.h"
#include "scene/view.h"

#include <gio/gio.h>

typedef struct {
  guint serial; /* as live_film_load() or live_film_cue() last returned it */
  double time;
  gboolean has_ended;
  GArray *troubles; /* those of the Film; NULL if there is no film */
  View first_view;  /* of a film */
  char *problem;    /* why there is no film, or no picture at this time; or NULL */

  /* NULL if there is no picture. It may be smaller than was asked for. */
  cairo_surface_t *surface;
  Scene *scene;
  Scene *moment; /* while it is held: that scene as a user would work on it, in full and framed as
                    before */
} Glimpse;

void glimpse_free(Glimpse *glimpse);

typedef enum { CUE_REST, CUE_HOLD, CUE_PLAY } Cue;

typedef struct LiveFilm LiveFilm;

/* `show` receives ownership of the glimpse. */
LiveFilm *live_film_new(double pictures_a_second, void (*show)(gpointer data, Glimpse *glimpse),
                        gpointer data);

/* Nothing is shown after this. `application`, unless NULL, is held until the thread has ended. */
void live_film_close(LiveFilm *live, GApplication *application);

/* A ready loop is one of `scene`, which also gives the size. Even at rest, a glimpse then tells
 * its troubles. With a NULL animation, the last is let go. */
guint live_film_load(LiveFilm *live, const Scene *scene, const Animation *animation);

/* A picture that is held is refined. */
guint live_film_cue(LiveFilm *live, Cue cue, double time);
