/* The panel under the canvas that plays and edits the animation. It is hidden until it is wanted.
 */
#pragma once

#include "ui/export/exporter.h"
#include "ui/motion/screening.h"

typedef struct {
  Player *player;
  Exporter *exporter;
  GtkOverlay *picture; /* that holds the canvas */
  GtkBox *box;         /* for the panel, which lives as long as this does */
} TimelineParts;

typedef struct Timeline Timeline;

Timeline *timeline_new(const WindowContext *context, const TimelineParts *parts);
Screening *timeline_screening(const Timeline *timeline);
