#include "formats/svg-layers.h"

/* Places are rounded to hundredths of a pixel, and then written as steps, which so add up exactly.
 */
typedef struct {
  int x, y;
} Place;

enum { PATH_BYTES = 6000 }; /* librsvg refuses large files whose paths are long */

/* On a large page, tenths are fine enough. */
static Place place_of(const Drawing *drawing, Knot knot) {
  const int step = MIN(drawing->page.right, drawing->page.top) >= 2000 ? 10 : 1;
  return (Place){step * (int)lround(knot.x * 100.0 / step),
                 step * (int)lround(knot.y * 100.0 / step)};
}

static void append_hundredths(GString *text, int number) {
  if (number < 0 || g_ascii_isdigit(text->str[text->len - 1]))
    g_string_append_c(text, number < 0 ? '-' : ' ');
  const int whole = abs(number) / 100, rest = abs(number) % 100;
  char digits[16];
  if (whole > 0 || rest == 0)
    g_string_append_len(text, digits, g_snprintf(digits, sizeof digits, "%d", whole));
  const char decimals[] = {'.', (char)('0' + rest / 10), (char)('0' + rest % 10)};
  if (rest > 0)
    g_string_append_len(text, decimals, rest % 10 ? 3 : 2);
}

/* `command` is the one before, which need not be repeated. */
static void append_line(GString *text, Place from, Place to, char *command) {
  const char own = (char)(to.y == from.y ? 'h' : to.x == from.x ? 'v' : 'l');
  if (own != *command)
    g_string_append_c(text, own);
  *command = own;
  if (own != 'v')
    append_hundredths(text, to.x - from.x);
  if (own != 'h')
    append_hundredths(text, to.y - from.y);
}

typedef struct {
  const Drawing *drawing;
  GString *text; /* of the element so far */
  Place at;
  TextSink put;
  gpointer data;
} Writer;

static void move_to(Writer *writer, Place to) {
  const Place from = writer->text->len ? writer->at : (Place){0};
  g_string_append(writer->text, writer->text->len ? "m" : "<path d=\"M");
  append_hundredths(writer->text, to.x - from.x);
  append_hundredths(writer->text, to.y - from.y);
  writer->at = to;
}

static void flush(Writer *writer, const char *end) {
  g_string_append(writer->text, end);
  writer->put(writer->data, writer->text->str, writer->text->len);
  g_string_truncate(writer->text, 0);
}

static void write_path(Writer *writer, const Knot *knots, guint n) {
  const Drawing *drawing = writer->drawing;
  const Place start = place_of(drawing, knots[0]);
  move_to(writer, start);
  char command = 0;
  /* Some programs pass over a line that has no length. */
  for (guint i = 1; i < MAX(n, 2); i++) {
    const Place to = n > 1 ? place_of(drawing, knots[i]) : (Place){start.x + 1, start.y};
    append_line(writer->text, writer->at, to, &command);
    writer->at = to;
    if (drawing->kind == DRAWING_LINES && writer->text->len > PATH_BYTES && i + 1 < n) {
      flush(writer, "\"/>\n");
      move_to(writer, to);
      command = 0;
    }
  }
  if (drawing_is_closed(drawing)) {
    g_string_append_c(writer->text, 'z');
    writer->at = start;
  }
}

static void write_layer(Writer *writer, const Layer *layer, int number) {
  const Drawing *drawing = writer->drawing;
  g_autofree char *color = g_strdup_printf("#%06x", layer->color >> 8);
  char width[G_ASCII_DTOSTR_BUF_SIZE], opacity[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_printf(
      writer->text,
      "<g id=\"layer-%d\" inkscape:groupmode=\"layer\" inkscape:label=\"%d %s\" fill=\"%s\"",
      number, number, color, drawing->is_filled ? color : "none");
  if ((guint8)layer->color < G_MAXUINT8)
    g_string_append_printf(
        writer->text, " opacity=\"%s\"",
        g_ascii_formatd(opacity, sizeof opacity, "%.3f", (guint8)layer->color / 255.0));
  if (drawing->width > 0)
    g_string_append_printf(
        writer->text,
        " stroke=\"%s\" stroke-width=\"%s\" stroke-linecap=\"round\" stroke-linejoin=\"round\"",
        color, g_ascii_formatd(width, sizeof width, "%.4g", drawing->width));
  flush(writer, ">\n");
  const gboolean is_one_shape = drawing->kind == DRAWING_CONTOURS && drawing->is_filled;
  for (guint path = 0; path < layer->ends->len; path++) {
    guint n = 0;
    const Knot *knots = layer_path(layer, path, &n);
    write_path(writer, knots, n);
    if (path + 1 == layer->ends->len || (writer->text->len > PATH_BYTES && !is_one_shape))
      flush(writer, "\"/>\n");
  }
  flush(writer, "</g>\n");
}

void svg_layers_write(const Drawing *drawing, TextSink put, gpointer data) {
  g_autoptr(GString) text = g_string_new(NULL);
  Writer writer = {drawing, text, .put = put, .data = data};
  flush(&writer, "\n");
  for (int i = 0, number = 1; i < DRAWING_MOST_LAYERS; i++)
    if (drawing->layers[i] && drawing->layers[i]->ends->len > 0)
      write_layer(&writer, drawing->layers[i], number++);
}
