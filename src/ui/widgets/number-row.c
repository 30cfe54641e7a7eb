#include "ui/widgets/number-row.h"

#include "base/number.h"
#include "ui/widgets/widgets.h"

struct NumberRow {
  Param param;
  GtkWidget *widget, *slider;
  Field *field;
  FieldEdit edit;
  gpointer data;
  double number;
};

static const double notch = 0.05; /* of the slider's length */

static const char *keyword_label(const char *keyword) {
  static const char *const keywords[] = {N_("auto"), N_("endless"), N_("full")};
  for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++)
    if (strcmp(keyword, keywords[i]) == 0)
      return _(keywords[i]);
  return keyword;
}

static gboolean is_logarithmic(const NumberRow *row) {
  return row->param.control == CONTROL_LOG_SLIDER;
}

static double position_of(const NumberRow *row, double number) {
  return is_logarithmic(row) ? log10(number) : number;
}

/* The positions that stand for numbers. */
static Range number_positions(const NumberRow *row) {
  return (Range){position_of(row, row->param.slider.low), position_of(row, row->param.slider.high)};
}

static double keyword_position(const NumberRow *row) {
  const Range numbers = number_positions(row);
  const double length = notch * (numbers.high - numbers.low);
  return strcmp(row->param.keyword, "auto") == 0 ? numbers.low - length : numbers.high + length;
}

static double number_at(const NumberRow *row, double position) {
  const Range numbers = number_positions(row);
  const double length = numbers.high - numbers.low;
  if (row->param.keyword && fabs(position - keyword_position(row)) < notch * length * 0.9)
    return NAN;
  position = CLAMP(position, numbers.low, numbers.high);
  const double number = is_logarithmic(row) ? pow(10, position) : position;
  return param_clamp(&row->param,
                     number_round(number, is_logarithmic(row) ? number / 10 : length / 500));
}

static gboolean slide(NumberRow *row, GtkScrollType how, double position) {
  double number = number_at(row, position);
  /* A key press must not be rounded away, or fall short of the next whole number. */
  if (how != GTK_SCROLL_JUMP && (number == row->number || (isnan(number) && isnan(row->number)))) {
    const Range numbers = number_positions(row);
    const double from = gtk_range_get_value(GTK_RANGE(row->slider));
    number =
        number_at(row, position + copysign((numbers.high - numbers.low) * notch, position - from));
  }
  g_autofree char *text = param_format(&row->param, &(Value){number});
  row->edit(row->data, text, row);
  return TRUE; /* the slider moves when the value does */
}

static gboolean type(gpointer data, const char *text, gconstpointer gesture) {
  NumberRow *row = data;
  const char *keyword = row->param.keyword;
  g_autofree char *word = g_strstrip(g_strdup(text));
  const gboolean is_keyword = keyword && (!*word || strcmp(word, keyword_label(keyword)) == 0);
  return row->edit(row->data, is_keyword ? keyword : text, gesture);
}

static void set_up_slider(const NumberRow *row, GtkWidget *slider) {
  Range ends = number_positions(row);
  const double length = ends.high - ends.low;
  if (row->param.keyword)
    ends = (Range){MIN(ends.low, keyword_position(row)), MAX(ends.high, keyword_position(row))};
  const double step = row->param.type == PARAM_WHOLE && !is_logarithmic(row)
                          ? 1
                          : number_round(length / 150, length / 150);
  gtk_adjustment_configure(gtk_range_get_adjustment(GTK_RANGE(slider)), ends.low, ends.low,
                           ends.high, step, MAX(step, length / 10), 0);
}

static GtkWidget *slider_new(NumberRow *row) {
  GtkWidget *slider =
      g_object_new(GTK_TYPE_SCALE, "hexpand", TRUE, "has-origin", row->param.slider.low >= 0, NULL);
  set_up_slider(row, slider);
  widget_ignore_wheel(slider);
  g_signal_connect_swapped(slider, "change-value", G_CALLBACK(slide), row);
  return slider;
}

NumberRow *number_row_new(const Param *param, const char *label, FieldEdit edit, gpointer data) {
  GtkWidget *widget = labeled_row_new(label, param->tooltip ? _(param->tooltip) : NULL);
  NumberRow *row = widget_state_new(widget, NumberRow);
  *row = (NumberRow){*param, widget, .edit = edit, .data = data};
  if (param->slider.low < param->slider.high) {
    g_autofree char *name = g_strconcat(param->key, "-slider", NULL);
    row->slider = slider_new(row);
    widget_identify(row->slider, name, label);
    gtk_box_append(GTK_BOX(widget), row->slider);
  }
  row->field = field_new(param->key, label, type, row);
  field_pass_on_scenes(row->field);
  gtk_widget_set_hexpand(field_widget(row->field), row->slider == NULL);
  gtk_box_append(GTK_BOX(widget), field_widget(row->field));
  return row;
}

GtkWidget *number_row_widget(const NumberRow *row) {
  return row->widget;
}

Field *number_row_field(const NumberRow *row) {
  return row->field;
}

void number_row_set_label(NumberRow *row, const char *label) {
  if (strcmp(label, gtk_label_get_label(GTK_LABEL(gtk_widget_get_first_child(row->widget)))) == 0)
    return;
  labeled_row_set_label(row->widget, label);
  widget_identify(field_widget(row->field), NULL, label);
  if (row->slider)
    widget_identify(row->slider, NULL, label);
}

void number_row_set_range(NumberRow *row, Range range) {
  if (range.low == row->param.slider.low && range.high == row->param.slider.high)
    return;
  row->param.slider = range;
  set_up_slider(row, row->slider);
  number_row_show(row, row->number);
}

GtkWidget *number_row_set_backdrop(NumberRow *row, GtkWidget *backdrop) {
  GtkWidget *layers = g_object_new(GTK_TYPE_OVERLAY, "child", backdrop, "hexpand", TRUE, NULL);
  g_autoptr(GtkWidget) slider = g_object_ref(row->slider);
  gtk_box_insert_child_after(GTK_BOX(row->widget), layers, slider);
  gtk_box_remove(GTK_BOX(row->widget), slider);
  gtk_overlay_add_overlay(GTK_OVERLAY(layers), slider);
  gtk_overlay_set_measure_overlay(GTK_OVERLAY(layers), slider, TRUE);
  gtk_widget_set_can_target(slider, FALSE);
  return row->slider;
}

static char *format(const NumberRow *row, double number) {
  if (isnan(number))
    return g_strdup(keyword_label(row->param.keyword));
  if (row->param.type == PARAM_WHOLE && is_logarithmic(row)) {
    g_autofree char *brief = number_format_count(number);
    double read_back = 0;
    if (number_parse_whole(brief, &read_back) && read_back == number)
      return g_steal_pointer(&brief);
  }
  return number_format_local(number);
}

/* Four digits, or as many more as it takes to follow the slider; eight where there is none. */
static char *format_rounded(const NumberRow *row, double number) {
  const Range slider = row->param.slider;
  if (isnan(number) || number == 0 || (row->param.type == PARAM_WHOLE && !is_logarithmic(row)))
    return format(row, number);
  if (row->param.type == PARAM_WHOLE)
    return number < 1e6 ? format(row, number) : number_format_count(number);
  double resolution = fabs(number) * (row->slider ? 1e-3 : 1e-7);
  if (row->slider && !is_logarithmic(row) && number >= slider.low && number <= slider.high)
    resolution = MIN(resolution, (slider.high - slider.low) / 2000);
  return number_format_local(number_round(number, resolution));
}

void number_row_show(NumberRow *row, double number) {
  g_autofree char *exact = format(row, number), *text = format_rounded(row, number);
  row->number = number;
  field_show_rounded(row->field, exact, text);
  if (!row->slider)
    return;
  const Range slider = row->param.slider;
  gtk_range_set_value(GTK_RANGE(row->slider),
                      isnan(number) ? keyword_position(row)
                                    : position_of(row, CLAMP(number, slider.low, slider.high)));
  gtk_accessible_update_property(GTK_ACCESSIBLE(row->slider), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                 text, -1);
}
