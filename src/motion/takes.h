/* What to draw for a moment of a film. In a narrow window it is the figures on both sides of that,
 * of which one gives way to the other. */
#pragma once

#include "motion/film.h"

typedef struct {
  Scene *scene;
  Figure *figure; /* NULL if its renderer has no survey */
  double weight;
  double growth; /* as in a Moment. A scene of points has that many already. */
} Take;

/* An array of Take. */
GArray *takes_new(void);

/* The last few surveys, since frames in a row often have the same figure. */
typedef struct Surveys Surveys;

Surveys *surveys_new(void);
void surveys_free(Surveys *surveys);

/* Adds one or two, whose weights make up `weight`. `side` is as for passage_scene(). */
gboolean takes_add(GArray *takes, const Film *film, const Moment *moment, Anchor side,
                   double weight, Surveys *surveys, GError **error);

/* Where its run is to stop. */
guint64 take_goal(const Take *take);

const Take *takes_strongest(const GArray *takes);
