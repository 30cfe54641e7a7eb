/* SVG files that carry their scene as metadata. */
#pragma once

#include "base/progress.h"
#include "formats/output.h"
#include "formats/vector.h"
#include "render/picture.h"

enum { SVG_USUAL_SHAPES = 380000 }; /* at up to 55 bytes each */

/* What can be refused before the picture is computed. */
gboolean svg_file_check(const Scene *scene, VectorContent content, GError **error);

gboolean svg_file_write(Output *output, const Picture *picture, const VectorOptions *options,
                        const Progress *progress, GError **error);

gboolean svg_file_write_drawing(Output *output, const Scene *scene, const Drawing *drawing,
                                gboolean has_background, double dpi, GError **error);

gboolean svg_file_matches(GBytes *bytes);

/* The text of the scene. */
char *svg_file_find_text(GBytes *bytes, GError **error);
