#include "render/drawings/easel.h"

#include "paint/dots.h"
#include "paint/inks.h"
#include "paint/tone.h"
#include "scene/survey.h"

G_STATIC_ASSERT(AFFINE_MAX_MAPS *(EASEL_LEVELS + 1) <= DRAWING_MOST_LAYERS);

/* Counts are scaled to have about this mean. */
static const double usual_count = 4096;

/* A pen has one tone, and so has a solid. */
static gboolean has_tones(const Easel *easel) {
  return scene_shading(easel->scene) == SHADING_DENSITY && easel->options->pen == 0;
}

void easel_init(Easel *easel, const DrawingRequest *request, Figure *figure) {
  const Scene *scene = request->scene;
  const View view = request->view ? *request->view : figure_view(figure, scene);
  *easel = (Easel){scene,
                   request->options,
                   request->progress,
                   .camera = camera_new(&view, scene_width(scene), scene_height(scene)),
                   .page = drawing_page(scene),
                   .plain_level = scene_color_by(scene) == COLOR_BY_DENSITY ? 0.75F : 1};
  batch_plan_init(&easel->plan, figure, scene, &view, CPU_BASELINE);
}

void easel_clear(Easel *easel) {
  batch_plan_clear(&easel->plan);
  g_free(easel->levels);
}

Dab easel_dab(const Easel *easel, Vector place, Vector jump, int pick) {
  const Lens *lens = &easel->plan.lens;
  const Vector seen = lens_project(lens, place);
  /* As in the picture, the speed of affine maps is the one that is seen. */
  if (easel->plan.figure->program->n_picks > 0)
    jump = vector_scaled(lens_turn(lens, jump), (Vector){1, 1, 0});
  else if (!lens->is_spatial)
    jump.z = 0;
  return (Dab){camera_to_pixel(&easel->camera, vector_flat(seen)), (float)seen.z,
               (float)vector_length(jump), .pick = pick};
}

void easel_expose(Easel *easel, GArray *dabs, gboolean are_even, double least) {
  if (!has_tones(easel) || dabs->len == 0)
    return;
  Dab *all = (Dab *)dabs->data;
  double logarithms = 0, points = 0;
  for (guint i = 0; i < dabs->len; i++)
    logarithms += log(MAX(all[i].count, 1e-30));
  const double scale = usual_count / exp(logarithms / dabs->len);
  g_autofree Census *census = g_new0(Census, 1);
  for (guint i = 0; i < dabs->len; i++) {
    all[i].count = (float)CLAMP(all[i].count * scale, 1, 1e12);
    const double cells = are_even ? 1 : ceil(100 * usual_count / all[i].count);
    census->cells[code_of(all[i].count) / CODES_PER_GRADE] += (guint64)cells;
    points += cells * all[i].count;
  }
  const Exposure exposure = exposure_of_census(census, points);
  g_autofree Tone *tone = tone_new(easel->scene, &exposure, 1, 1, census_count_at_rank(census, 1));
  easel->levels = g_new(float, N_GRADES);
  for (int grade = 0; grade < N_GRADES; grade++)
    easel->levels[grade] = (float)(least + (1 - least) * tone->levels[grade]);
}

/* Viewers shade edges in sRGB, and so show less of a thin line than the picture does. */
double easel_point_size(const Easel *easel, double area) {
  const Scene *scene = easel->scene;
  const int samples = scene_supersample(scene);
  const double least = MAX(0.8, MIN(scene_width(scene), scene_height(scene)) / 2000.0);
  return MAX(dot_diameter(scene, area * samples * samples) / samples,
             scene_is_keyword(scene, SCENE_POINT_SIZE) ? least : 0);
}

static double share_of(Range range, double value) {
  const double share = (value - range.low) / MAX(range.high - range.low, 1e-30);
  return share > 0 ? MIN(share, 1) : 0;
}

/* The layers of a solid go by depth, so that its near parts lie on top. */
static ColorBy color_by(const Easel *easel) {
  const ColorBy own = scene_color_by(easel->scene);
  return scene_shading(easel->scene) == SHADING_SOLID && own == COLOR_BY_DENSITY ? COLOR_BY_DEPTH
                                                                                 : own;
}

static guint32 layer_color(const Easel *easel, int tint, double level) {
  const Scene *scene = easel->scene;
  double rgba[4];
  if (color_by(easel) != COLOR_BY_DENSITY)
    tint_ink(scene, tint, rgba);
  else
    scene_sample_palette(
        scene,
        scene_shading(scene) == SHADING_FLAT && level == 1 ? scene_flat_position(scene) : level,
        rgba);
  lay_over_ground(scene, rgba, tone_opacity(level, color_by(easel) == COLOR_BY_DENSITY ? 0.3 : 1));
  return color_pack(rgba);
}

Layer *easel_layer(const Easel *easel, Drawing *drawing, const Dab *dab) {
  const BatchPlan *plan = &easel->plan;
  const double nearness = share_of(plan->depths.nearness, dab->depth);
  const double fade = easel->options->pen > 0 ? 0 : scene_fade(easel->scene);
  const double own = easel->levels ? easel->levels[code_of(dab->count) / CODES_PER_GRADE]
                     : scene_shading(easel->scene) == SHADING_DENSITY ? easel->plain_level
                                                                      : 1;
  const int level = (int)CLAMP(
      lround(EASEL_LEVELS * own * (1 + fade / 2) * (1 - fade * (1 - nearness))), 1, EASEL_LEVELS);
  const ColorBy by = color_by(easel);
  const double share = by == COLOR_BY_SPEED ? share_of(plan->tints.speeds, dab->speed) : nearness;
  const int band = by == COLOR_BY_DENSITY  ? 0
                   : by == COLOR_BY_CORNER ? dab->pick
                                           : (int)lround(share * (EASEL_TINTS - 1));
  const int place = level * AFFINE_MAX_MAPS + band;
  if (drawing->layers[place])
    return drawing->layers[place];
  const int tint = by == COLOR_BY_CORNER ? (int)(band * tint_spacing(plan->tints.n_picks) >> 8)
                                         : band * MAX_TINT / (EASEL_TINTS - 1);
  return drawing_layer(drawing, place, layer_color(easel, tint, (double)level / EASEL_LEVELS));
}
