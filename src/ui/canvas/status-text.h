/* A frame in words. */
#pragma once

#include "jobs/frame.h"

/* "1.2 G of 5 G points · 2.1 G/s · 2 s left" */
char *status_progress(const Frame *frame);

/* The verdict, the zoom and the share of points in view, where they apply. */
char *status_figure(const Frame *frame);

/* Why there is nothing to see, or NULL if there is something. `can_fit` says whether Fit helps. */
char *status_emptiness(const Frame *frame, gboolean *can_fit);

/* Whether other coefficients are needed for a figure: the orbit flies off, or is only dots. */
gboolean status_lacks_figure(const Frame *frame);

/* What to say of a picture that is only dots; NULL for any other. */
char *status_dots(const Frame *frame);

/* The share of the run that is done; 0 for an endless one. */
double status_fraction(const Frame *frame);
