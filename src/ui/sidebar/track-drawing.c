#include "ui/sidebar/track-drawing.h"

#include "paint/surface.h"
#include "ui/widgets/widgets.h"

enum { TALLEST = 16, LOWEST = 5, DOT_PERIOD = 4, SAMPLE_WIDTH = 14 };

/* Chaos of this exponent is two thirds of the way from the lowest to the tallest. */
static const double strong_exponent = 0.35;

static gboolean is_dark(GtkWidget *widget) {
  GdkRGBA ink;
  gtk_style_context_get_color(gtk_widget_get_style_context(widget), &ink);
  return ink.red + ink.green + ink.blue > 1.5;
}

static Behavior shape_of(const Verdict *verdict) {
  return verdict->behavior == BEHAVIOR_FIXED_POINT ? BEHAVIOR_CYCLE : verdict->behavior;
}

/* Adds the shape for the pixels from `left` to `right`, around the line y = 0. */
static void add_shape(cairo_t *cr, const Verdict *verdict, double left, double right) {
  if (shape_of(verdict) == BEHAVIOR_CYCLE) {
    for (int x = (int)left / DOT_PERIOD * DOT_PERIOD; x < right; x += DOT_PERIOD)
      if (x + 2 > left)
        cairo_rectangle(cr, MAX(x, left), -1, MIN(x + 2, right) - MAX(x, left), 2);
    return;
  }
  const double strength = 1 - exp(-verdict->lyapunov / strong_exponent);
  const double height =
      verdict->behavior == BEHAVIOR_CHAOTIC ? LOWEST + (TALLEST - LOWEST) * strength : 2;
  cairo_rectangle(cr, left, -height / 2, right - left, height);
}

static void fill_shapes(GtkWidget *widget, cairo_t *cr, Behavior shape) {
  if (shape == BEHAVIOR_CHAOTIC)
    paint_set_color(cr, is_dark(widget) ? 0xd9955aff : 0xdd8a45ff);
  else if (shape == BEHAVIOR_QUASIPERIODIC)
    paint_set_color(cr, is_dark(widget) ? 0x6fa8dcff : 0x3f7fc0ff);
  else
    widget_set_source_ink(widget, cr, shape == BEHAVIOR_CYCLE ? 0.6 : 0.09);
  cairo_fill(cr);
}

static void move_to_middle(GtkWidget *widget, cairo_t *cr) {
  cairo_translate(cr, 0, round(gtk_widget_get_height(widget) / 2.0));
}

static const struct {
  Behavior shape;
  const char *label;
} shapes[] = {{BEHAVIOR_CHAOTIC, N_("chaos")},
              {BEHAVIOR_QUASIPERIODIC, N_("loop")},
              {BEHAVIOR_CYCLE, N_("dots")},
              {BEHAVIOR_DIVERGES, N_("escape")}};

void track_draw(GtkWidget *widget, cairo_t *cr, const Track *track, Range range, Range pixels) {
  const Stops *stops = &track->stops;
  const double per_value = (pixels.high - pixels.low) / (range.high - range.low);
  const double half = stops->step * per_value / 2;
  cairo_rectangle(cr, pixels.low - 1, 0, pixels.high - pixels.low + 2,
                  gtk_widget_get_height(widget));
  cairo_clip(cr);
  move_to_middle(widget, cr);
  if (stops->n == 0) {
    add_shape(cr, &(Verdict){BEHAVIOR_DIVERGES}, pixels.low, pixels.high);
    fill_shapes(widget, cr, BEHAVIOR_DIVERGES);
  }
  for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
    for (int stop = 0; stop < stops->n; stop++) {
      const double x = pixels.low + ((stops->first + stop) * stops->step - range.low) * per_value;
      if (shape_of(&track->verdicts[stop]) == shapes[i].shape && x + half > pixels.low &&
          x - half < pixels.high)
        add_shape(cr, &track->verdicts[stop], MAX(x - half, pixels.low - 1),
                  MIN(x + half, pixels.high + 1));
    }
    fill_shapes(widget, cr, shapes[i].shape);
  }
}

static void draw_sample(GtkDrawingArea *area, cairo_t *cr, int width, int height G_GNUC_UNUSED,
                        gpointer data) {
  const Behavior shape = GPOINTER_TO_INT(data);
  move_to_middle(GTK_WIDGET(area), cr);
  for (int x = 0; x < width; x++)
    add_shape(cr, &(Verdict){shape, .lyapunov = strong_exponent * x / width}, x, x + 1);
  fill_shapes(GTK_WIDGET(area), cr, shape);
}

GtkWidget *track_legend_new(void) {
  GtkWidget *legend = g_object_new(
      GTK_TYPE_BOX, "spacing", 4, "halign", GTK_ALIGN_END, "name", "legend", "tooltip-text",
      _("Each slider shows what its values give. Drag with Shift for fine steps."), NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
    GtkWidget *sample =
        decoration_new(SAMPLE_WIDTH, TALLEST, draw_sample, GINT_TO_POINTER(shapes[i].shape));
    GtkWidget *label = gtk_label_new(_(shapes[i].label));
    gtk_widget_set_margin_start(sample, i > 0 ? 8 : 0);
    gtk_widget_add_css_class(label, "note");
    gtk_box_append(GTK_BOX(legend), sample);
    gtk_box_append(GTK_BOX(legend), label);
  }
  return legend;
}
