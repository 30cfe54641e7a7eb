#include "render/points/points.h"

#include "paint/dots.h"

gboolean point_picture_add_band(PointPicture *self, Run *run, GError **error) {
  Picture *picture = &self->picture;
  if (!density_add(self->density, run_counts(run), run->array.top, error))
    return FALSE;
  if (run->is_disposable)
    g_clear_pointer(&((PointRun *)run)->counts, counts_free);
  const guint64 points = scene_iterations(picture->scene);
  const guint64 hits = batch_hits_before(&((const PointRun *)run)->plan, points);
  picture->share_in_view = MIN((double)self->density->hits / (double)hits, 1);
  return TRUE;
}

static void give_up_room(PointPicture *self) {
  if (self->room)
    row_store_clear(self->room);
  g_clear_pointer(&self->room, g_free);
}

static gboolean add_run(Picture *picture, Run *run, GError **error) {
  PointPicture *self = (PointPicture *)picture;
  if (!point_picture_add_band(self, run, error))
    return FALSE;
  if (!run_is_last_band(run))
    return TRUE;
  give_up_room(self);
  self->developer = developer_new(picture->scene, self->density, picture->softens, error);
  if (!self->developer)
    return FALSE;
  picture->own = developer_treatment(self->developer);
  if (picture->given.hits > 0) {
    const Treatment treatment = treatment_adapt(&picture->given, &picture->own);
    developer_treat(self->developer, picture->scene, &treatment);
  }
  return TRUE;
}

static Picture *restyle(const Picture *picture, const Scene *scene) {
  PointPicture *self = (PointPicture *)picture_allocate(sizeof *self, picture->class, scene);
  self->density = density_ref(((const PointPicture *)picture)->density);
  self->developer = developer_restyle(((const PointPicture *)picture)->developer, scene);
  return &self->picture;
}

static void paint(const Picture *picture, int top, int rows, guint32 *pixels) {
  developer_paint(((const PointPicture *)picture)->developer, top, rows, pixels);
}

static void paint_deep(const Picture *picture, int top, int rows, DeepPixel *pixels) {
  developer_paint_deep(((const PointPicture *)picture)->developer, top, rows, pixels);
}

static gboolean trace(const Picture *picture, guint most, Shapes *shapes) {
  return developer_trace_dots(((const PointPicture *)picture)->developer, most, shapes);
}

/* A figure gains cells as it gains detail, until each point has one to itself. A flow's
 * points are stretches of a line, with any number of cells. */
static ShapeCount foresee_trace(const Picture *picture, const Scene *page, double growth,
                                guint most) {
  const double points =
      scene_is_flow(page) ? INFINITY : (double)scene_iterations(page) * picture->share_in_view;
  const double seen = census_occupied(&((const PointPicture *)picture)->density->census);
  const double occupied = picture_is_only_dots(picture) ? seen : fmin(points, seen * growth);
  const double dot = round(dot_diameter(page, occupied)) / scene_supersample(page);
  return (ShapeCount){developer_shows_points(((const PointPicture *)picture)->developer) &&
                              dots_suit_shapes(dot, occupied, most)
                          ? SHAPES_DOTS
                          : SHAPES_LEVELS,
                      occupied};
}

/* The first few points may all miss a view that is far from empty. */
gboolean point_picture_misses_figure(const Picture *picture, gboolean is_final) {
  return picture->share_in_view == 0 &&
         (is_final || scene_number(picture->scene, SCENE_ITERATIONS) > 1000);
}

static void clear(Picture *picture) {
  PointPicture *self = (PointPicture *)picture;
  give_up_room(self);
  g_clear_pointer(&self->developer, developer_free);
  density_unref(self->density);
}

static const PictureClass picture_class = {
    .add_run = add_run,
    .restyle = restyle,
    .paint = paint,
    .misses_figure = point_picture_misses_figure,
    .clear = clear,
    .paint_deep = paint_deep,
    .trace = trace,
    .foresee_trace = foresee_trace,
};

Picture *point_picture_new(const Scene *scene, gboolean on_disk, GError **error) {
  Density *density = density_new(scene_cells_across(scene), scene_cells_down(scene),
                                 density_parts_of(scene), on_disk, error);
  if (!density)
    return NULL;
  PointPicture *self = scene_shading(scene) == SHADING_SOLID
                           ? solid_picture_allocate(scene)
                           : (PointPicture *)picture_allocate(sizeof *self, &picture_class, scene);
  self->density = density;
  if (!on_disk || developer_bytes(scene) == 0)
    return &self->picture;
  /* A full disk should be known before hours of work. */
  self->room = g_new(RowStore, 1);
  if (row_store_init(self->room, developer_bytes(scene), 1, TRUE, error))
    return &self->picture;
  picture_unref(&self->picture);
  return NULL;
}
