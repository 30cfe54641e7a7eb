/* Batch 0 of a flow: its first orbit, or the first of its cloud, as unbroken lines.
 *
 * Each step is drawn with so many hits that they touch. At first every point of the run is a step.
 * Then the steps come more slowly, so that when the batch ends there is one hit for each point. */
#pragma once

#include "engine/batch.h"

/* Fills in the plan's `lines` and `lead_points`. */
void plan_lines(BatchPlan *plan);

/* The steps that are drawn before the run's point of that number, and those of each orbit. */
int lines_steps(const BatchPlan *plan, guint64 point);
int lines_orbit_steps(const BatchPlan *plan);

/* The start of the orbit with that number and its next `n` points, with NaN after an escape. */
OrbitPoint *lines_trace(const Figure *figure, int number, int n);

/* The hits before a position within the batch. */
guint64 lines_hits(const BatchPlan *plan, guint64 position);

void lines_count(const BatchPlan *plan, Stretch stretch, Tally *tally);

/* As batch_trail(), for a position within the batch. */
int lines_trail(const BatchPlan *plan, guint64 position, OrbitPoint *trail, int most);
