/* The renderer of the chaos map, in which each pixel has the verdict for its center.
 *
 * A run makes passes over ever finer grids, from every FIELD_COARSEST-th pixel to every one, and a
 * pixel's verdict stands in for those around it until they have their own. Its position counts the
 * places of those grids, also those that a coarser pass has done. */
#pragma once

#include "paint/chaos-colors.h"
#include "render/diagrams.h"

enum { FIELD_COARSEST = 16 };

typedef struct {
  Run run;
  Program *program;
  /* For each pixel of the run's band. */
  double *exponents;
  Reading *readings;
} FieldRun;

#define FIELD_RUN_PIXEL_BYTES (sizeof(double) + sizeof(Reading))

extern const Renderer field_renderer;

/* Members of the Renderer that have files of their own. */
guint64 field_goal(const Scene *scene);
Run *field_run_new(const Scene *scene, const RunOptions *options, GError **error);
Picture *field_picture_new(const Scene *scene, gboolean on_disk, GError **error);
