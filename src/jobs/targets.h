/* The files of an export, from their opening to their commit. */
#pragma once

#include "formats/output.h"
#include "formats/vector.h"
#include "motion/animation.h"
#include "render/picture.h"

typedef enum { EXPORT_PNG, EXPORT_SVG, EXPORT_PDF, EXPORT_NPY, EXPORT_SCENE } ExportKind;

typedef struct {
  VectorContent content;      /* of SVG and PDF */
  DrawingOptions drawing;     /* for VECTOR_OUTLINES */
  gboolean is_deep;           /* PNG has 16 bits */
  double dpi;                 /* or 0 */
  const Animation *animation; /* for a .stipple file; or NULL */
} FileOptions;

/* Without its dot. */
const char *export_ending(ExportKind kind);

/* Whether such a file holds a Drawing, and needs no picture. */
static inline gboolean export_is_drawn(ExportKind kind, const FileOptions *options) {
  return (kind == EXPORT_SVG || kind == EXPORT_PDF) && options->content == VECTOR_OUTLINES;
}

/* What can be refused before any work. `memory` is the budget. */
gboolean export_check(const Scene *scene, ExportKind kind, const FileOptions *options, gsize memory,
                      GError **error);

typedef struct {
  GArray *files;
  const FileOptions *options;
  const Progress *progress;
  gsize memory; /* the budget */
  gboolean needs_picture, needs_counts, has_npy, has_pdf;
  gboolean has_vectors; /* an SVG or PDF file, whose writing takes much memory */
} Targets;

/* `paths` ends with NULL, or is NULL; the endings choose the formats. The files are opened first,
 * so that a wrong folder is known before hours of work. Even after a failure it must be cleared. */
gboolean targets_open(Targets *targets, const char *const *paths, const Scene *scene, gsize memory,
                      GError **error);
void targets_clear(Targets *targets);

gboolean targets_each_npy(const Targets *targets, gboolean (*action)(Output *, Run *, GError **),
                          Run *run, GError **error);

/* Writes those that hold a Drawing. That is quick, and may fail, so it comes before a long run.
 * `view` may be NULL. */
gboolean targets_draw(const Targets *targets, const Scene *scene, const View *view, GError **error);

/* Writes the others, with `memory` to spare, and commits all. */
gboolean targets_finish(const Targets *targets, const Scene *scene, const Picture *picture,
                        gsize memory, GError **error);
