/* SVG files that carry their scene as metadata. */
#pragma once

#include "base/progress.h"
#include "formats/output.h"
#include "render/picture.h"

enum { SVG_USUAL_SHAPES = 380000 }; /* at up to 55 bytes each */

typedef enum {
  SVG_SHAPES,       /* fails with STIPPLE_ERROR_SVG_LARGE past about 20 MB */
  SVG_LARGE_SHAPES, /* up to about 1 GB */
  SVG_BITMAP,
} SvgContent;

typedef struct {
  SvgContent content;
  double dpi;   /* or 0, for a size in pixels */
  gsize memory; /* what more than the usual number of shapes may take */
} SvgOptions;

/* What can be refused before the picture is computed. */
gboolean svg_file_check(const Scene *scene, SvgContent content, GError **error);

gboolean svg_file_write(Output *output, const Picture *picture, const SvgOptions *options,
                        const Progress *progress, GError **error);

gboolean svg_file_matches(GBytes *bytes);

/* The text of the scene. */
char *svg_file_find_text(GBytes *bytes, GError **error);
