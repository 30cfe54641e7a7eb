#include "formats/pdf-file.h"

#include "base/error.h"
#include "base/progress.h"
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

/* In points, by annex C of the specification. Viewers crop or refuse a larger page. */
static const double most_page_side = 14400;

static double asked_points_per_pixel(double dpi) {
  return 72 / (dpi > 0 ? dpi : VECTOR_USUAL_DPI);
}

static double points_per_pixel(const Scene *scene, double dpi) {
  return fmin(asked_points_per_pixel(dpi),
              most_page_side / MAX(scene_width(scene), scene_height(scene)));
}

char *pdf_file_page_warning(const Scene *scene, double dpi) {
  const double enlargement = asked_points_per_pixel(dpi) / points_per_pixel(scene, dpi);
  return enlargement > 1
             ? g_strdup_printf(_("a PDF page can have at most 508 cm a side, so this one is made "
                                 "smaller: print it at %.0f%% for the size that was asked for"),
                               100 * enlargement)
             : NULL;
}

/* Cairo compresses a whole page in one call, which takes seconds and cannot be interrupted. So a
 * thread makes that call, and is left to finish unheard if the work is cancelled. */
typedef struct {
  GMutex lock;    /* for the next two */
  Output *output; /* NULL once nobody waits for the page */
  gboolean is_finished;
  GCond finished;
  cairo_t *cr;
} PdfPage;

static void page_clear(gpointer data) {
  PdfPage *page = data;
  cairo_destroy(page->cr);
  g_mutex_clear(&page->lock);
  g_cond_clear(&page->finished);
}

static void page_unref(PdfPage *page) {
  g_atomic_rc_box_release_full(page, page_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PdfPage, page_unref)

static cairo_status_t pass(void *closure, const unsigned char *data, unsigned int length) {
  PdfPage *page = closure;
  g_mutex_lock(&page->lock);
  const gboolean is_written = page->output && output_write(page->output, data, length);
  g_mutex_unlock(&page->lock);
  return is_written ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

/* Its units are pixels. */
static PdfPage *begin_page(Output *output, const Scene *scene, double dpi) {
  const double scale = points_per_pixel(scene, dpi);
  PdfPage *page = g_atomic_rc_box_new0(PdfPage);
  page->output = output;
  g_mutex_init(&page->lock);
  g_cond_init(&page->finished);
  g_autoptr(cairo_surface_t) surface = cairo_pdf_surface_create_for_stream(
      pass, page, scale * scene_width(scene), scale * scene_height(scene));
  /* Later versions may compress the keywords. */
  cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_4);
  g_autofree char *text = scene_to_text(scene);
  g_autofree char *encoded = g_base64_encode((const guchar *)text, strlen(text));
  g_autofree char *keywords = g_strconcat(SCENE_KEYWORD, encoded, NULL);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_KEYWORDS, keywords);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, scene_display_title(scene));
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Stipple");
  page->cr = cairo_create(surface);
  cairo_scale(page->cr, scale, scale);
  return page;
}

/* Takes a reference to the page. */
static gpointer finish_page(gpointer data) {
  g_autoptr(PdfPage) page = data;
  cairo_surface_finish(cairo_get_target(page->cr));
  g_mutex_lock(&page->lock);
  page->is_finished = TRUE;
  g_cond_signal(&page->finished);
  g_mutex_unlock(&page->lock);
  return NULL;
}

static gboolean end_page(Output *output, PdfPage *page, GError **error) {
  const gint64 wait = 20 * G_TIME_SPAN_MILLISECOND;
  GThread *thread = g_thread_try_new("pdf", finish_page, g_atomic_rc_box_acquire(page), NULL);
  if (!thread)
    finish_page(page);
  g_mutex_lock(&page->lock);
  while (!page->is_finished && !work_is_cancelled())
    g_cond_wait_until(&page->finished, &page->lock, g_get_monotonic_time() + wait);
  page->output = NULL;
  const gboolean is_finished = page->is_finished;
  g_mutex_unlock(&page->lock);
  if (thread && is_finished)
    g_thread_join(thread);
  else if (thread)
    g_thread_unref(thread);
  if (!work_check(error))
    return FALSE;
  cairo_t *cr = page->cr;
  cairo_surface_t *surface = cairo_get_target(cr);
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
  g_autoptr(PdfPage) page = begin_page(output, picture->scene, dpi);
  cairo_set_source_surface(page->cr, bitmap, 0, 0);
  cairo_paint(page->cr);
  return end_page(output, page, error);
}

gboolean pdf_file_write_drawing(Output *output, const Scene *scene, const Drawing *drawing,
                                gboolean has_background, double dpi, GError **error) {
  g_autoptr(PdfPage) page = begin_page(output, scene, dpi);
  cairo_t *cr = page->cr;
  if (has_background && !scene_is_keyword(scene, SCENE_BACKGROUND)) {
    paint_set_color(cr, (guint32)scene_number(scene, SCENE_BACKGROUND));
    cairo_paint(cr);
  }
  drawing_paint(drawing, cr);
  return end_page(output, page, error);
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
