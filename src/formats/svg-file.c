#include "formats/svg-file.h"

#include "base/error.h"
#include "base/number.h"
#include "formats/scene-text.h"
#include "formats/svg-layers.h"
#include "formats/text.h"

#include <cairo-svg.h>

#define SCENE_ELEMENT "stipple:scene"

enum {
  LARGE_SHAPES = 50 * SVG_USUAL_SHAPES,
  SHAPES_PER_PIECE = 6000,
  MOST_BITMAP_PIXELS = 1 << 27,
};

/* Cairo holds a whole page in memory, several times over. So it draws the picture in pieces, each
 * on a page of its own, and what is inside their root elements goes into ours. */
typedef struct {
  Output *output;
  const Picture *picture;
  const Progress *progress;
  GString *text; /* of the piece */
} Document;

static cairo_status_t collect(void *closure, const unsigned char *data, unsigned int length) {
  g_string_append_len(closure, (const char *)data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_t *begin_piece(const Document *document) {
  g_autoptr(cairo_surface_t) surface =
      cairo_svg_surface_create_for_stream(collect, g_string_truncate(document->text, 0),
                                          document->picture->width, document->picture->height);
  cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
  return cairo_create(surface);
}

/* `share` of the picture is done with this piece. */
static gboolean end_piece(const Document *document, cairo_t *cr, double share, GError **error) {
  cairo_surface_t *surface = cairo_get_target(cr);
  cairo_surface_finish(surface);
  const cairo_status_t status = cairo_status(cr) ? cairo_status(cr) : cairo_surface_status(surface);
  const char *root = strstr(document->text->str, "<svg"), *inside = root ? strchr(root, '>') : NULL;
  const char *end = inside ? g_strrstr(inside, "</svg>") : NULL;
  if (status != CAIRO_STATUS_SUCCESS || !end)
    return fail(error, STIPPLE_ERROR_FAILED, _("the picture cannot be encoded: %s"),
                cairo_status_to_string(status));
  output_write(document->output, inside + 1, end - inside - 1);
  return output_check(document->output, error) &&
         progress_update(document->progress, STAGE_WRITING, share, error);
}

static gboolean draw_background(const Document *document, GError **error) {
  const Scene *scene = document->picture->scene;
  if (scene_is_keyword(scene, SCENE_BACKGROUND))
    return TRUE;
  g_autoptr(cairo_t) cr = begin_piece(document);
  paint_set_color(cr, (guint32)scene_number(scene, SCENE_BACKGROUND));
  cairo_paint(cr);
  return end_piece(document, cr, 0, error);
}

static gboolean draw_shapes(const Document *document, const Shapes *shapes, GError **error) {
  const guint n = shapes->shapes->len;
  for (guint first = 0; first < n; first += SHAPES_PER_PIECE) {
    g_autoptr(cairo_t) cr = begin_piece(document);
    shapes_draw(shapes, first, MIN(SHAPES_PER_PIECE, n - first), cr);
    if (!end_piece(document, cr, (double)first / n, error))
      return FALSE;
  }
  return TRUE;
}

/* Strips also keep each attribute under the 10 MB that librsvg takes. */
static gboolean draw_bitmap(const Document *document, GError **error) {
  const Picture *picture = document->picture;
  const int rows = MIN(picture_strip_rows(picture), CAIRO_MOST_SIDE - 1);
  /* Opaque strips overlap by a row, so that no seam shows at any magnification. */
  const int overlap = scene_is_keyword(picture->scene, SCENE_BACKGROUND) ? 0 : 1;
  for (int top = 0; top < picture->height; top += rows) {
    g_autoptr(cairo_surface_t) strip =
        picture_paint_rows(picture, top, MIN(rows + overlap, picture->height - top), error);
    if (!strip)
      return FALSE;
    g_autoptr(cairo_t) cr = begin_piece(document);
    cairo_set_source_surface(cr, strip, 0, top);
    cairo_paint(cr);
    if (!end_piece(document, cr, (double)top / picture->height, error))
      return FALSE;
  }
  return TRUE;
}

/* With a resolution it is in millimeters, to four digits or so: A4 is then 297 by 210. */
static char *format_length(int pixels, double dpi) {
  const double millimeters = dpi > 0 ? pixels * 25.4 / dpi : 0;
  g_autofree char *number =
      number_format(dpi > 0 ? number_round(millimeters, millimeters / 1000) : pixels);
  return g_strconcat(number, dpi > 0 ? "mm" : "px", NULL);
}

/* `attributes` are further ones for the root. */
static void write_head(Output *output, const Scene *scene, const char *attributes, double dpi) {
  g_autofree char *width = format_length(scene_width(scene), dpi),
                  *height = format_length(scene_height(scene), dpi);
  g_autofree char *root = g_strdup_printf(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
      "width=\"%s\" height=\"%s\" viewBox=\"0 0 %d %d\" version=\"1.1\" %s>\n",
      width, height, scene_width(scene), scene_height(scene), attributes);
  g_autofree char *text = scene_to_text(scene);
  g_autofree char *about = g_markup_printf_escaped(
      "<title>%s</title>\n"
      "<metadata><" SCENE_ELEMENT " xmlns:stipple=\"urn:stipple:scene\" xml:space=\"preserve\">%s"
      "</" SCENE_ELEMENT "></metadata>",
      scene_display_title(scene), text);
  output_print(output, root);
  output_print(output, about);
}

static Shapes *find_shapes(const Picture *picture, const VectorOptions *options,
                           const Progress *progress, GError **error) {
  /* Their array may be twice as long as need be, and sorting takes as much again. The usual number
   * is part of the budget's overhead. */
  const gsize affordable = MAX(options->memory / (3 * sizeof(Shape)), SVG_USUAL_SHAPES);
  const guint wanted = options->content == VECTOR_SHAPES ? SVG_USUAL_SHAPES : LARGE_SHAPES;
  Shapes *shapes = picture_shapes(picture, MIN(wanted, affordable), progress);
  if (shapes || !progress_update(progress, STAGE_WRITING, 0, error))
    return shapes;
  if (affordable < wanted)
    g_set_error_literal(error, STIPPLE_ERROR, STIPPLE_ERROR_SVG_LARGE,
                        _("as vector shapes this picture would not fit the memory budget"));
  else
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_SVG_LARGE,
                _("as vector shapes this picture would take over %s"),
                options->content == VECTOR_SHAPES ? "20 MB" : "1 GB");
  return NULL;
}

gboolean svg_file_check(const Scene *scene, VectorContent content, GError **error) {
  if (content == VECTOR_BITMAP && scene_width(scene) > CAIRO_MOST_SIDE)
    return fail(error, STIPPLE_ERROR_FAILED,
                _("a bitmap of over 32767 pixels across is too large for SVG; use PNG"));
  return content != VECTOR_BITMAP ||
         (gint64)scene_width(scene) * scene_height(scene) <= MOST_BITMAP_PIXELS ||
         fail(error, STIPPLE_ERROR_FAILED,
              _("a bitmap of over 134 million pixels is too large for SVG; use PNG"));
}

gboolean svg_file_write(Output *output, const Picture *picture, const VectorOptions *options,
                        const Progress *progress, GError **error) {
  const gboolean is_bitmap = options->content == VECTOR_BITMAP;
  g_autoptr(Shapes) shapes = is_bitmap ? NULL : find_shapes(picture, options, progress, error);
  if (!is_bitmap && !shapes)
    return FALSE;
  g_autoptr(GString) text = g_string_new(NULL);
  const Document document = {output, picture, progress, text};
  /* Smoothed edges would let the background show between rectangles that touch. */
  write_head(output, picture->scene,
             shapes && shapes->dot == 0 ? "shape-rendering=\"crispEdges\""
                                        : "shape-rendering=\"auto\"",
             options->dpi);
  if (!draw_background(&document, error) ||
      !(shapes ? draw_shapes(&document, shapes, error) : draw_bitmap(&document, error)))
    return FALSE;
  output_print(output, "</svg>\n");
  return output_check(output, error);
}

static void write_piece(gpointer output, const char *text, gsize size) {
  output_write(output, text, size);
}

gboolean svg_file_write_drawing(Output *output, const Scene *scene, const Drawing *drawing,
                                gboolean has_background, double dpi, GError **error) {
  const gboolean has_ground = has_background && !scene_is_keyword(scene, SCENE_BACKGROUND);
  const guint32 ground = has_ground ? (guint32)scene_number(scene, SCENE_BACKGROUND) >> 8 : 0;
  write_head(output, scene, SVG_LAYERS_NAMESPACE, dpi);
  g_autofree char *rectangle =
      g_strdup_printf("\n<rect id=\"background\" width=\"%d\" height=\"%d\" fill=\"#%06x\"/>",
                      scene_width(scene), scene_height(scene), ground);
  output_print(output, has_ground ? rectangle : "");
  svg_layers_write(drawing, write_piece, output);
  output_print(output, "</svg>\n");
  return output_check(output, error);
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
