#include "formats/svg-file.h"

#include "base/error.h"
#include "formats/scene-text.h"
#include "formats/text.h"

#include <cairo-svg.h>

#define SCENE_ELEMENT "stipple:scene"

enum {
  USUAL_SHAPES = 380000, /* at up to 55 bytes each */
  LARGE_SHAPES = 50 * USUAL_SHAPES,
  BITMAP_PIECE_PIXELS = 1 << 20, /* librsvg refuses an attribute over 10 MB */
  MOST_BITMAP_PIXELS = 1 << 27,  /* Cairo keeps all the pieces until the page is done */
};

/* Passes Cairo's text on, and adds to its root element. */
typedef struct {
  Output *output;
  const Progress *progress;
  char *addition;
  int tags_closed;
} Sink;

static cairo_status_t pass(void *closure, const unsigned char *data, unsigned int length) {
  Sink *sink = closure;
  /* The first tag is the XML declaration. */
  for (; sink->tags_closed < 2 && length > 0; data++, length--) {
    if (*data == '>' && ++sink->tags_closed == 2)
      output_print(sink->output, sink->addition);
    else
      output_write(sink->output, data, 1);
  }
  const gboolean cancelled =
      sink->progress && g_cancellable_is_cancelled(sink->progress->cancellable);
  return output_write(sink->output, data, length) && !cancelled ? CAIRO_STATUS_SUCCESS
                                                                : CAIRO_STATUS_WRITE_ERROR;
}

static gboolean draw_bitmap(cairo_t *cr, const Picture *picture, const Progress *progress,
                            GError **error) {
  const int piece = MAX(1, BITMAP_PIECE_PIXELS / picture->width);
  /* Opaque pieces overlap by a row, so that no seam shows at any magnification. */
  const int overlap = scene_is_keyword(picture->scene, SCENE_BACKGROUND) ? 0 : 1;
  for (int top = 0; top < picture->height; top += piece) {
    g_autoptr(cairo_surface_t) strip =
        picture_paint_rows(picture, top, MIN(piece + overlap, picture->height - top), error);
    if (!strip || !progress_update(progress, STAGE_WRITING, 0.5 * top / picture->height, error))
      return FALSE;
    cairo_set_source_surface(cr, strip, 0, top);
    cairo_paint(cr);
  }
  return TRUE;
}

static gboolean draw(Sink *sink, const Picture *picture, const Shapes *shapes, GError **error) {
  g_autoptr(cairo_surface_t) surface =
      cairo_svg_surface_create_for_stream(pass, sink, picture->width, picture->height);
  cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
  g_autoptr(cairo_t) cr = cairo_create(surface);
  if (!scene_is_keyword(picture->scene, SCENE_BACKGROUND)) {
    paint_set_color(cr, (guint32)scene_number(picture->scene, SCENE_BACKGROUND));
    cairo_paint(cr);
  }
  if (shapes)
    shapes_draw(shapes, cr);
  else if (!draw_bitmap(cr, picture, sink->progress, error))
    return FALSE;
  if (!progress_update(sink->progress, STAGE_WRITING, 0.6, error))
    return FALSE;
  cairo_surface_finish(surface);
  const cairo_status_t status = cairo_status(cr) ? cairo_status(cr) : cairo_surface_status(surface);
  return progress_update(sink->progress, STAGE_WRITING, 1, error) &&
         output_finish(sink->output, error) &&
         (status == CAIRO_STATUS_SUCCESS ||
          fail(error, STIPPLE_ERROR_FAILED, _("the picture cannot be encoded: %s"),
               cairo_status_to_string(status)));
}

gboolean svg_file_write(Output *output, const Picture *picture, SvgContent content,
                        const Progress *progress, GError **error) {
  g_autoptr(Shapes) shapes = NULL;
  if (content == SVG_BITMAP && (gint64)picture->width * picture->height > MOST_BITMAP_PIXELS)
    return fail(error, STIPPLE_ERROR_FAILED,
                _("a bitmap of over 134 million pixels is too large for SVG; use PNG"));
  if (content != SVG_BITMAP) {
    shapes = picture_shapes(picture, content == SVG_SHAPES ? USUAL_SHAPES : LARGE_SHAPES);
    if (!shapes)
      return fail(error, STIPPLE_ERROR_SVG_LARGE,
                  _("as vector shapes this picture would take over %s"),
                  content == SVG_SHAPES ? "20 MB" : "1 GB");
  }
  g_autofree char *text = scene_to_text(picture->scene);
  /* Smoothed edges would let the background show between rectangles that touch. */
  g_autofree char *addition = g_markup_printf_escaped(
      " shape-rendering=\"%s\">\n<title>%s</title>\n<metadata><" SCENE_ELEMENT
      " xmlns:stipple=\"urn:stipple:scene\" xml:space=\"preserve\">%s</" SCENE_ELEMENT
      "></metadata>",
      shapes && shapes->dot == 0 ? "crispEdges" : "auto", scene_display_title(picture->scene),
      text);
  Sink sink = {output, progress, addition};
  return draw(&sink, picture, shapes, error);
}

static const char *find(const char *data, gsize size, const char *text) {
  return size > 0 ? memmem(data, size, text, strlen(text)) : NULL;
}

gboolean svg_file_matches(GBytes *bytes) {
  gsize size = 0, start = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  while (start < MIN(size, 256) && (g_ascii_isspace(data[start]) || data[start] & 0x80))
    start++;
  return start < size && data[start] == '<' && find(data, MIN(size, 1 << 16), "<svg");
}

static void collect_text(GMarkupParseContext *context G_GNUC_UNUSED, const char *text, gsize length,
                         gpointer data, GError **error G_GNUC_UNUSED) {
  g_string_append_len(data, text, (gssize)length);
}

char *svg_file_find_text(GBytes *bytes, GError **error) {
  static const GMarkupParser parser = {.text = collect_text};
  static const char closing[] = "</" SCENE_ELEMENT ">";
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size), *start = find(data, size, "<" SCENE_ELEMENT);
  if (!start) {
    g_set_error_literal(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                        _("this SVG file holds no scene; only those that Stipple exported do"));
    return NULL;
  }
  const char *end = find(start, MIN(size - (start - data), TEXT_MAX_BYTES), closing);
  /* An editor may have saved the file in another encoding. */
  g_autoptr(GBytes) element = g_bytes_new_static(start, end ? end - start + strlen(closing) : 0);
  g_autofree char *markup = end ? text_decode(element, NULL) : NULL;
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GMarkupParseContext) context =
      g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, text, NULL);
  if (!markup || !g_markup_parse_context_parse(context, markup, -1, NULL) ||
      !g_utf8_validate_len(text->str, text->len, NULL)) {
    g_set_error_literal(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT,
                        _("the scene in this SVG file is damaged"));
    return NULL;
  }
  return g_strdup(text->str);
}
