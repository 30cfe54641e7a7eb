#include "editing/axes.h"

#include "base/stops.h"

enum { TICK = 5, EDGE = 2, DIGIT_WIDTH = 8, ROW_GAP = 75, GAP = 6 };

static Range ordered(double a, double b) {
  return (Range){MIN(a, b), MAX(a, b)};
}

static char *format_tick(const Stops *stops, int i) {
  const int decimals = (int)MAX(0, -floor(log10(stops->step) + 1e-9));
  const double value = stops_value(stops, i);
  return g_strdup_printf("%s%.*f", value < 0 ? "−" : "", decimals, fabs(value));
}

static void draw_tick(const Marks *marks, Point from, Point to) {
  marks_line(marks, from, to, color_faded(marks->paper, 0.7), 3);
  marks_line(marks, from, to, marks->ink, 1);
}

/* Numbers stay clear of `free`'s left and right, and of each other. */
static void draw_across(const Marks *marks, Range free) {
  const Point size = marks->viewport->size;
  const Bounds box = viewport_box(marks->viewport);
  const Range range = ordered(box.left, box.right);
  const double digits = 4 + MAX(log10(MAX(fabs(box.left), fabs(box.right)) + 1), 0) +
                        MAX(-log10(range.high - range.low), 0);
  const Stops stops =
      stops_in(range, (int)MAX(2, size.x / (2.5 * (digits * DIGIT_WIDTH + 4 * GAP))));
  for (int i = 0; i < stops.n; i++) {
    const double x = floor(marks_place(marks, (Point){stops_value(&stops, i), box.bottom}).x) + 0.5;
    g_autofree char *text = format_tick(&stops, i);
    const double half = marks_label_size(marks, text).x / 2;
    draw_tick(marks, (Point){x, size.y}, (Point){x, size.y - TICK});
    if (x - half >= free.low && x + half <= free.high)
      marks_label(marks, text, (Point){x, size.y - TICK - EDGE}, (Point){0.5, 1}, FALSE);
  }
}

static void draw_up(const Marks *marks, Range free) {
  const Bounds box = viewport_box(marks->viewport);
  const Stops stops =
      stops_in(ordered(box.bottom, box.top), (int)MAX(3, marks->viewport->size.y / ROW_GAP / 1.6));
  for (int i = 0; i < stops.n; i++) {
    const double y = floor(marks_place(marks, (Point){box.left, stops_value(&stops, i)}).y) + 0.5;
    g_autofree char *text = format_tick(&stops, i);
    const double half = marks_label_size(marks, text).y / 2;
    draw_tick(marks, (Point){0, y}, (Point){TICK, y});
    if (y - half >= free.low && y + half <= free.high)
      marks_label(marks, text, (Point){TICK + EDGE, y}, (Point){0, 0.5}, FALSE);
  }
}

void axes_draw(const Marks *marks, const char *across, const char *up) {
  const Point size = marks->viewport->size;
  const double inset = TICK + EDGE;
  const Bounds box = viewport_box(marks->viewport);
  /* The arrows point to the greater values. */
  g_autofree char *across_name = g_strconcat(across, box.left < box.right ? " →" : " ←", NULL),
                  *up_name = g_strconcat(box.bottom < box.top ? "↑ " : "↓ ", up, NULL);
  const Point name_size = marks_label_size(marks, across_name);
  draw_across(marks, (Range){inset, size.x - inset - name_size.x - GAP});
  draw_up(marks, (Range){inset + name_size.y + EDGE, size.y - inset - name_size.y - EDGE});
  marks_label(marks, across_name, (Point){size.x - inset, size.y - inset}, (Point){1, 1}, TRUE);
  marks_label(marks, up_name, (Point){inset, inset}, (Point){0, 0}, TRUE);
}
