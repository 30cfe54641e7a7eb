#include "systems/param.h"

void value_clear(Value *value) {
  g_clear_pointer(&value->data, g_bytes_unref);
  value->number = 0;
}

void value_copy(Value *to, const Value *from) {
  const Value copy = {from->number, from->data ? g_bytes_ref(from->data) : NULL};
  value_clear(to);
  *to = copy;
}

gboolean value_equal(const Value *a, const Value *b) {
  if (a->data || b->data)
    return a->data && b->data && g_bytes_equal(a->data, b->data);
  return a->number == b->number || (value_is_keyword(a) && value_is_keyword(b));
}

const char *value_text(const Value *value) {
  return value->data ? g_bytes_get_data(value->data, NULL) : "";
}

/* Empty texts and lists have no data, so that equal values have one form. */
static void set_data(Value *value, gconstpointer data, gsize size) {
  GBytes *bytes = size > 0 ? g_bytes_new(data, size) : NULL;
  value_clear(value);
  value->data = bytes;
}

void value_set_text(Value *value, const char *text) {
  set_data(value, text, *text ? strlen(text) + 1 : 0);
}

const double *value_list(const Value *value, int *length) {
  static const double nothing[1];
  gsize size = 0;
  const double *numbers = value->data ? g_bytes_get_data(value->data, &size) : nothing;
  *length = (int)(size / sizeof(double));
  return numbers;
}

void value_set_list(Value *value, const double *numbers, int length) {
  set_data(value, numbers, length * sizeof(double));
}
