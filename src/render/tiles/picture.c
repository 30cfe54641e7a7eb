#include "render/tiles/tiles.h"

#include <glib/gi18n.h>

static const Tiles *tiles_of(const Picture *picture) {
  return &((const TilePicture *)picture)->tiles;
}

static gboolean add_run(Picture *picture, Run *run, GError **error G_GNUC_UNUSED) {
  ((TilePicture *)picture)->tiles =
      (Tiles){.scene = picture->scene,
              .camera = camera_new(&picture->view, picture->width, picture->height),
              .cells = cells_ref(((TileRun *)run)->cells),
              .rows_shown = (int)run->position};
  return TRUE;
}

static Picture *restyle(const Picture *picture, const Scene *scene) {
  TilePicture *self = (TilePicture *)picture_allocate(sizeof *self, picture->class, scene);
  self->tiles = *tiles_of(picture);
  self->tiles.scene = self->picture.scene;
  cells_ref(self->tiles.cells);
  return &self->picture;
}

static void paint(const Picture *picture, int top, int rows, guint32 *pixels) {
  tiles_paint(tiles_of(picture), top, rows, pixels);
}

static gboolean trace(const Picture *picture, guint most, Shapes *shapes) {
  return tiles_trace(tiles_of(picture), most, shapes);
}

/* Tiles are laid so quickly that they can simply be counted. */
static ShapeCount foresee_trace(const Picture *picture G_GNUC_UNUSED, const Scene *page,
                                double growth G_GNUC_UNUSED, guint most) {
  g_autoptr(Picture) whole = picture_render(page, NULL);
  g_autoptr(Shapes) shapes = shapes_new();
  const gboolean has_own = whole && trace(whole, most, shapes);
  return (ShapeCount){has_own ? SHAPES_TILES : SHAPES_LEVELS, shapes->shapes->len};
}

static gboolean misses_figure(const Picture *picture, gboolean is_final G_GNUC_UNUSED) {
  const Tiles *tiles = tiles_of(picture);
  const Point a = camera_to_pixel(&tiles->camera, (Point){0, 0});
  const Point b =
      camera_to_pixel(&tiles->camera, (Point){tiles->cells->columns, -tiles->cells->rows});
  return b.x <= 0 || a.x >= picture->width || MAX(a.y, b.y) <= 0 ||
         MIN(a.y, b.y) >= picture->height;
}

/* If the first rows are empty, so are all that follow. */
static const char *explain_blank(const Picture *picture) {
  const Cells *cells = tiles_of(picture)->cells;
  guint64 any = 0;
  for (gsize i = 0; i < cells->row_words * MIN(cells->rows, 3); i++)
    any |= cells->bits[i];
  return any ? NULL : _("There are no tiles: click the top row to add one");
}

static void clear(Picture *picture) {
  g_clear_pointer(&((TilePicture *)picture)->tiles.cells, cells_unref);
}

static const PictureClass picture_class = {
    .add_run = add_run,
    .restyle = restyle,
    .paint = paint,
    .misses_figure = misses_figure,
    .clear = clear,
    .trace = trace,
    .foresee_trace = foresee_trace,
    .explain_blank = explain_blank,
};

Picture *tile_picture_new(const Scene *scene, gboolean on_disk G_GNUC_UNUSED,
                          GError **error G_GNUC_UNUSED) {
  return picture_allocate(sizeof(TilePicture), &picture_class, scene);
}
