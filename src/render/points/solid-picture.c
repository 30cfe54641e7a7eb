/* The picture of `shading=solid`. */
#include "paint/lighting.h"
#include "paint/sifting.h"
#include "render/points/points.h"

/* A ball should reach about so many other points. */
static const double wanted_neighbors = 9;

/* As shares of the picture's side: the radius of a lone point and of a flow's first lines, and the
 * coarsest grain. */
static const double bead_share = 0.007, coarsest_share = 0.002, line_share = 0.0028;

typedef struct {
  PointPicture points;
  Sculpting automatic; /* for a point size of auto */
  Relief *relief;      /* these two are NULL until the last band is in */
  Lighting *lighting;
} SolidPicture;

/* The mean count in the thinner parts of the figure, empty cells included. */
static double thin_count(const Density *density) {
  const double occupied = census_occupied(&density->census);
  const double count = census_count_at_rank(&density->census, 0.6 * occupied);
  if (count > 2)
    return count;
  /* By Poisson's law, from the cells with one hit and with two. */
  const double ones = (double)density->census.cells[GRADE_OF_ONE],
               twos = (double)density->census.cells[GRADE_OF_ONE + GRADES_PER_OCTAVE];
  return MIN(2 * twos / MAX(ones, 1), 2);
}

/* The radius at which balls close the gaps between points that lie evenly on a figure of that size.
 */
static double gap_radius(const Density *density, const Figure *figure, double size) {
  /* In more than two dimensions, most of a cell's points are behind the surface. */
  const double dimension = CLAMP(figure_dimension(figure), 2, 3);
  const double in_front = thin_count(density) / pow(MAX(size / 2, 1), dimension - 2);
  return 0.56 * pow(wanted_neighbors / MAX(in_front, 1e-30), 1 / dimension);
}

/* The orbits of a map visit some sheets of its attractor very seldom. */
static void close_thin_sheets(Sculpting *sculpting, const Density *density, double side,
                              double largest_radius) {
  sculpting->grain = (int)MAX(lround(0.5 * sculpting->radius), 1);
  const double coarsest = MIN(MAX(3 * sculpting->grain, coarsest_share * side), largest_radius / 2);
  sculpting->grain = sifting_choose_grain(density, sculpting, (int)lround(coarsest));
  sculpting->radius = MAX(sculpting->radius, 2 * sculpting->grain - 0.5);
  sculpting->bumps = MAX(sculpting->bumps, 2.7 * sculpting->grain - 0.5);
}

static Sculpting choose_sculpting(const Density *density, const Run *run) {
  const BatchPlan *plan = &((const PointRun *)run)->plan;
  const Figure *figure = plan->figure;
  const Camera *camera = &plan->projection->camera;
  const double cells_per_unit = sqrt(fabs(camera->xx * camera->yy - camera->xy * camera->yx));
  const double size = 2 * plan->lens.radius * cells_per_unit;
  const double side = MIN(MIN(density->width, density->height), 2 * size);
  /* The first few thousand points stay beads, which can be told apart. */
  const double largest =
      bead_share * side *
      (figure->verdict.period ? 1 : CLAMP(sqrt((double)density->hits / 3000), 1, 3));
  const double gaps =
      figure->verdict.period ? largest : MIN(gap_radius(density, figure, size), largest);
  Sculpting sculpting = {.heights_per_cell = MAX_HEIGHT / (2 * plan->depths.reach * cells_per_unit),
                         .radius = MAX(gaps, 1),
                         .bumps = gaps < largest ? 1.4 * gaps : gaps,
                         .figure_size = size};
  if (program_is_flow(figure->program) && !figure->verdict.period) {
    /* Its lines are wires, which get finer as there come to be more. */
    const double fewness = MIN(pow(5e4 / ((double)run->position + 1), 0.2), 1.4);
    sculpting.radius = MAX(line_share * side * fewness, 1.5);
    sculpting.bumps = sculpting.radius / 2;
  } else if (figure->program->n_picks == 0 && gaps < largest) {
    close_thin_sheets(&sculpting, density, side, largest);
  }
  return sculpting;
}

static Sculpting sculpting_of(const SolidPicture *self) {
  const Scene *scene = self->points.picture.scene;
  Sculpting sculpting = self->automatic;
  if (!scene_is_keyword(scene, SCENE_POINT_SIZE)) {
    sculpting.radius = scene_number(scene, SCENE_POINT_SIZE) * scene_supersample(scene) / 2;
    sculpting.grain = 0;
    sculpting.bumps = MIN(sculpting.bumps, sculpting.radius);
  }
  return sculpting;
}

static void follow_given(SolidPicture *self) {
  Picture *picture = &self->points.picture;
  Sculpting *sculpting = &self->automatic;
  const Exposure exposure = exposure_measure(picture->scene, self->points.density);
  picture->own = treatment_of(picture->scene, self->points.density, &exposure);
  picture->own.radius = sculpting->radius;
  picture->own.bumps = sculpting->bumps;
  picture->own.grain = sculpting->grain;
  const Treatment treatment = treatment_adapt(&picture->given, &picture->own);
  sculpting->radius = treatment.radius;
  sculpting->bumps = treatment.bumps;
  sculpting->grain = (int)lround(treatment.grain);
}

static gboolean add_run(Picture *picture, Run *run, GError **error) {
  SolidPicture *self = (SolidPicture *)picture;
  if (!point_picture_add_band(&self->points, run, error))
    return FALSE;
  if (!run_is_last_band(run))
    return TRUE;
  self->automatic = choose_sculpting(self->points.density, run);
  follow_given(self);
  const Sculpting sculpting = sculpting_of(self);
  self->relief = relief_new(self->points.density, &sculpting, error);
  self->lighting = self->relief ? lighting_new(picture->scene, self->relief) : NULL;
  return self->relief != NULL;
}

static Picture *restyle(const Picture *picture, const Scene *scene) {
  const SolidPicture *old = (const SolidPicture *)picture;
  SolidPicture *self = (SolidPicture *)picture_allocate(sizeof *self, picture->class, scene);
  self->points.density = density_ref(old->points.density);
  self->automatic = old->automatic;
  const Sculpting sculpting = sculpting_of(self);
  if (sculpting.radius != old->relief->sculpting.radius ||
      sculpting.grain != old->relief->sculpting.grain)
    self->relief = relief_new(self->points.density, &sculpting, NULL);
  /* Also if there is no memory for another. */
  if (!self->relief)
    self->relief = relief_ref(old->relief);
  self->lighting = lighting_new(scene, self->relief);
  return &self->points.picture;
}

static void paint(const Picture *picture, int top, int rows, guint32 *pixels) {
  lighting_paint(((const SolidPicture *)picture)->lighting, top, rows, pixels);
}

static void paint_deep(const Picture *picture, int top, int rows, DeepPixel *pixels) {
  lighting_paint_deep(((const SolidPicture *)picture)->lighting, top, rows, pixels);
}

static void clear(Picture *picture) {
  SolidPicture *self = (SolidPicture *)picture;
  g_clear_pointer(&self->lighting, lighting_free);
  g_clear_pointer(&self->relief, relief_unref);
  density_unref(self->points.density);
}

PointPicture *solid_picture_allocate(const Scene *scene) {
  static const PictureClass class = {.add_run = add_run,
                                     .restyle = restyle,
                                     .paint = paint,
                                     .misses_figure = point_picture_misses_figure,
                                     .clear = clear,
                                     .paint_deep = paint_deep};
  return (PointPicture *)picture_allocate(sizeof(SolidPicture), &class, scene);
}
