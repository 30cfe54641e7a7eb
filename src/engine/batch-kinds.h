/* The kinds of batch. Each of these fills in a plan's class and numbers. */
#pragma once

#include "engine/batch.h"

/* The lead orbit, and then LANES orbits on the figure in each batch. Points are numbered one orbit
 * after the other. */
void plan_settled_orbits(BatchPlan *plan, const Scene *scene);

/* Orbits from the program's cloud, numbered in the same way. */
void plan_cloud(BatchPlan *plan);

/* One orbit for each column of cells. Points are numbered step by step, so that wherever a run
 * stops, all columns have as many. */
void plan_columns(BatchPlan *plan, const Scene *scene);
