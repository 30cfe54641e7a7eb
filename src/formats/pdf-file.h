/* PDF files of one page, which carry their scene among their keywords. */
#pragma once

#include "formats/output.h"
#include "paint/drawing.h"
#include "render/picture.h"

/* What can be refused before the picture is computed. Cairo holds all of a bitmap in `memory`. */
gboolean pdf_file_check_bitmap(const Scene *scene, gsize memory, GError **error);

/* With a `dpi` of 0, a pixel is as large as in SVG. */
gboolean pdf_file_write(Output *output, const Picture *picture, double dpi, GError **error);
gboolean pdf_file_write_drawing(Output *output, const Scene *scene, const Drawing *drawing,
                                gboolean has_background, double dpi, GError **error);

/* What Cairo keeps of each knot of a Drawing until the page is written. */
enum { PDF_KNOT_BYTES = 7 };

/* A page can have 200 inches a side, and a larger one is scaled down to that. This says so; or it
 * is NULL. */
char *pdf_file_page_warning(const Scene *scene, double dpi);

gboolean pdf_file_matches(GBytes *bytes);

/* The text of the scene. */
char *pdf_file_find_text(GBytes *bytes, GError **error);
