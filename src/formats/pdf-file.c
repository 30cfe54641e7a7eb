#include "formats/pdf-file.h"

#include "base/error.h"
#include "formats/scene-text.h"
#include "formats/text.h"
#include "formats/vector.h"
#include "render/budget.h"

#include <cairo-pdf.h>

/* The scene follows in base 64, which needs no escapes. */
#define SCENE_KEYWORD "stipple-scene:"

/* The pixels, their copy without alpha, and what the compressed ones may take. */
enum { BITMAP_BYTES_PER_PIXEL = 12 };

gboolean pdf_file_check_bitmap(const Scene *scene, gsize memory, GError **error) {
  const gsize needed = (gsize)scene_width(scene) * scene_height(scene) * BITMAP_BYTES_PER_PIXEL;
  if (MAX(scene_width(scene), scene_height(scene)) > CAIRO_MOST_SIDE)
    return fail_input(error,
                      _("a bitmap of over 32767 pixels a side is too large for PDF; use PNG"));
  if (needed + BUDGET_OVERHEAD <= memory)
    return TRUE;
  g_autofree char *wanted = g_format_size_full(needed + BUDGET_OVERHEAD, G_FORMAT_SIZE_IEC_UNITS);
  g_autofree char *allowed = g_format_size_full(memory, G_FORMAT_SIZE_IEC_UNITS);
  return fail_input(
      error, _("as a bitmap in PDF this picture takes %s, and the memory budget is %s; use PNG"),
      wanted, allowed);
}

static cairo_status_t pass(void *output, const unsigned char *data, unsigned int length) {
  return output_write(output, data, length) ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

/* Its units are pixels. */
static cairo_t *begin_page(Output *output, const Scene *scene, double dpi) {
  const double scale = 72 / (dpi > 0 ? dpi : VECTOR_USUAL_DPI);
  g_autoptr(cairo_surface_t) surface = cairo_pdf_surface_create_for_stream(
      pass, output, scale * scene_width(scene), scale * scene_height(scene));
  /* Later versions may compress the keywords. */
  cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_4);
  g_autofree char *text = scene_to_text(scene);
  g_autofree char *encoded = g_base64_encode((const guchar *)text, strlen(text));
  g_autofree char *keywords = g_strconcat(SCENE_KEYWORD, encoded, NULL);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_KEYWORDS, keywords);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, scene_display_title(scene));
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Stipple");
  cairo_t *cr = cairo_create(surface);
  cairo_scale(cr, scale, scale);
  return cr;
}

static gboolean end_page(Output *output, cairo_t *cr, GError **error) {
  cairo_surface_t *surface = cairo_get_target(cr);
  cairo_surface_finish(surface);
  const cairo_status_t status = cairo_status(cr) ? cairo_status(cr) : cairo_surface_status(surface);
  return output_check(output, error) &&
         (status == CAIRO_STATUS_SUCCESS ||
          fail(error, STIPPLE_ERROR_FAILED, _("the picture cannot be encoded: %s"),
               cairo_status_to_string(status)));
}

gboolean pdf_file_write(Output *output, const Picture *picture, double dpi, GError **error) {
  g_autoptr(cairo_surface_t) bitmap = picture_paint(picture, error);
  if (!bitmap)
    return FALSE;
  g_autoptr(cairo_t) cr = begin_page(output, picture->scene, dpi);
  cairo_set_source_surface(cr, bitmap, 0, 0);
  cairo_paint(cr);
  return end_page(output, cr, error);
}

gboolean pdf_file_write_drawing(Output *output, const Scene *scene, const Drawing *drawing,
                                gboolean has_background, double dpi, GError **error) {
  g_autoptr(cairo_t) cr = begin_page(output, scene, dpi);
  if (has_background && !scene_is_keyword(scene, SCENE_BACKGROUND)) {
    paint_set_color(cr, (guint32)scene_number(scene, SCENE_BACKGROUND));
    cairo_paint(cr);
  }
  drawing_paint(drawing, cr);
  return end_page(output, cr, error);
}

gboolean pdf_file_matches(GBytes *bytes) {
  return g_bytes_get_size(bytes) >= 5 && memcmp(g_bytes_get_data(bytes, NULL), "%PDF-", 5) == 0;
}

char *pdf_file_find_text(GBytes *bytes, GError **error) {
  static const char opening[] = "/Keywords (" SCENE_KEYWORD;
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size), *start = NULL;
  /* A title may say the same, and comes first. */
  for (const char *at = data; (at = memmem(at, data + size - at, opening, strlen(opening)));)
    start = at += strlen(opening);
  const char *end =
      start ? memchr(start, ')', MIN(data + size - start, (gssize)2 * TEXT_MAX_BYTES)) : NULL;
  if (!end) {
    g_set_error_literal(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                        _("this PDF file holds no scene; only those that Stipple exported do"));
    return NULL;
  }
  g_autofree char *encoded = g_strndup(start, end - start);
  gsize length = 0;
  guchar *decoded = g_base64_decode(encoded, &length);
  g_autoptr(GBytes) text = g_bytes_new_take(decoded, length);
  return text_decode(text, error);
}
