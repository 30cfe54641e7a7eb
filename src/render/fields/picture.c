#include "paint/row-store.h"
#include "render/fields/fields.h"

#include <glib/gi18n.h>

/* What pictures that differ only in their look share. Reference counted. */
typedef struct {
  RowStore rows; /* of Reading */
  ExponentSpread spread;
  gboolean is_finished;
} Field;

typedef struct {
  Picture picture;
  Field *field;
  ChaosColors *colors; /* NULL until the last band is in */
} FieldPicture;

static const Field *field_of(const Picture *picture) {
  return ((const FieldPicture *)picture)->field;
}

static gboolean add_run(Picture *picture, Run *run, GError **error) {
  FieldPicture *self = (FieldPicture *)picture;
  Field *field = self->field;
  const RunArray *array = &run->array;
  for (int row = 0; row < array->band_rows; row++) {
    const Reading *readings = ((FieldRun *)run)->readings + (gsize)row * array->columns;
    const int failure = row_store_write(&field->rows, array->top + row, 1, readings);
    if (failure)
      return row_store_fail(&field->rows, failure, error);
    exponent_spread_add(&field->spread, readings, array->columns);
  }
  field->is_finished = run->position == run_goal(run);
  if (array->top + array->band_rows == array->rows)
    self->colors = chaos_colors_new(picture->scene, &field->spread);
  return TRUE;
}

static Picture *restyle(const Picture *picture, const Scene *scene) {
  FieldPicture *self = (FieldPicture *)picture_allocate(sizeof *self, picture->class, scene);
  self->field = g_atomic_rc_box_acquire(((const FieldPicture *)picture)->field);
  self->colors = chaos_colors_new(scene, &self->field->spread);
  return &self->picture;
}

/* A reading is as large as a pixel, so a row on disk is read into the place of its pixels. */
static void paint(const Picture *picture, int top, int rows, guint32 *pixels) {
  for (int row = top; row < top + rows; row++, pixels += picture->width)
    chaos_colors_paint(((const FieldPicture *)picture)->colors,
                       row_store_read(&field_of(picture)->rows, row, pixels), picture->width,
                       pixels);
}

static void paint_deep(const Picture *picture, int top, int rows, DeepPixel *pixels) {
  g_autofree Reading *scratch = g_new(Reading, picture->width);
  for (int row = top; row < top + rows; row++, pixels += picture->width)
    chaos_colors_paint_deep(((const FieldPicture *)picture)->colors, picture->scene,
                            row_store_read(&field_of(picture)->rows, row, scratch), picture->width,
                            pixels);
}

static Verdict verdict_at(const Picture *picture, int column, int row) {
  g_autofree Reading *scratch = g_new(Reading, picture->width);
  const Reading *readings = row_store_read(&field_of(picture)->rows, row, scratch);
  return reading_verdict(readings[column]);
}

static gboolean misses_figure(const Picture *picture G_GNUC_UNUSED,
                              gboolean is_final G_GNUC_UNUSED) {
  return FALSE;
}

static const char *explain_blank(const Picture *picture) {
  const Field *field = field_of(picture);
  return field->is_finished && field->spread.staying == 0
             ? _("everywhere in this chaos map the orbit flies off to infinity")
             : NULL;
}

static void field_clear(gpointer field) {
  row_store_clear(&((Field *)field)->rows);
}

static void clear(Picture *picture) {
  FieldPicture *self = (FieldPicture *)picture;
  g_atomic_rc_box_release_full(self->field, field_clear);
  g_free(self->colors);
}

Picture *field_picture_new(const Scene *scene, gboolean on_disk, GError **error) {
  static const PictureClass class = {.add_run = add_run,
                                     .restyle = restyle,
                                     .paint = paint,
                                     .misses_figure = misses_figure,
                                     .clear = clear,
                                     .paint_deep = paint_deep,
                                     .explain_blank = explain_blank,
                                     .verdict_at = verdict_at};
  g_autoptr(Picture) picture = picture_allocate(sizeof(FieldPicture), &class, scene);
  Field *field = ((FieldPicture *)picture)->field = g_atomic_rc_box_new0(Field);
  return row_store_init(&field->rows, picture->width * sizeof(Reading), picture->height, on_disk,
                        error)
             ? g_steal_pointer(&picture)
             : NULL;
}
