#include "render/drawings/easel.h"

#include "base/oklab.h"
#include "paint/dots.h"
#include "paint/inks.h"
#include "paint/tone.h"
#include "render/run.h"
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
  *easel = (Easel){scene, request->options, request->progress,
                   .camera = camera_new(&view, scene_width(scene), scene_height(scene)),
                   .view = view, .page = drawing_page(scene),
                   .plain_level = scene_color_by(scene) == COLOR_BY_DENSITY ? 0.65F : 1,
                   /* A path has a Dab and its end, and three knots unless it is one of few dots. */
                   .most_knots = drawing_most_knots(
                       request, 0, sizeof(Knot) + (sizeof(Dab) + sizeof(guint)) / 3)};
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

/* Where nearly all dabs have about one tone, they all get it: the rest is chance. */
static void set_levels(Easel *easel, const GArray *dabs, const Exposure *exposure, double most,
                       double least) {
  /* In the picture the filter takes this much from thin parts, and here the dense ones lie on top.
   */
  const double gain = 0.6;
  g_autofree Tone *tone = tone_new(easel->scene, exposure, gain, 1, most);
  g_autofree float *levels = g_new(float, N_GRADES);
  for (int grade = 0; grade < N_GRADES; grade++)
    levels[grade] = (float)(least + (1 - least) * tone->levels[grade]);
  double sum = 0, squares = 0;
  for (guint i = 0; i < dabs->len; i++) {
    const double level = levels[code_of(g_array_index(dabs, Dab, i).count) / CODES_PER_GRADE];
    sum += level / dabs->len;
    squares += level * level / dabs->len;
  }
  if (squares - sum * sum < 0.08 * 0.08)
    easel->plain_level = (float)sum;
  else
    easel->levels = g_steal_pointer(&levels);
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
  set_levels(easel, dabs, &exposure, census_count_at_rank(census, 1), least);
}

/* What the points in the 3 by 3 cells around a pixel find in their own, however few cells they
 * occupy. */
static float count_around(const guint64 *counts, const RunArray *array, Point at) {
  double points = 0, squares = 0;
  for (int i = 0; i < 9; i++) {
    const int x = (int)CLAMP(at.x, 0, array->columns - 1) + i % 3 - 1,
              y = (int)CLAMP(at.y, 0, array->rows - 1) + i / 3 - 1;
    const double count = x >= 0 && y >= 0 && x < array->columns && y < array->rows
                             ? (double)counts[(gsize)y * array->columns + x]
                             : 0;
    points += count;
    squares += count * count;
  }
  return (float)(points > 0 ? squares / points : 1);
}

gboolean easel_expose_as_picture(Easel *easel, GArray *dabs, double dab_size) {
  enum { SIDE = 700, POINTS = 12000000 };
  const double scale =
      MIN((double)SIDE / MAX(scene_width(easel->scene), scene_height(easel->scene)), 1);
  if (!has_tones(easel) || dab_size * scale > 4)
    return FALSE;
  g_autoptr(Scene) small = scene_copy(easel->scene);
  scene_set_size(small, (int)lround(scale * scene_width(small)),
                 (int)lround(scale * scene_height(small)));
  scene_set_number(small, SCENE_SUPERSAMPLE, 1);
  scene_set_number(small, SCENE_ITERATIONS, POINTS);
  g_autoptr(Run) run = run_new(
      small, &(RunOptions){easel->plan.figure, &easel->view, .level = &(CpuLevel){CPU_BASELINE}},
      NULL);
  g_autoptr(Density) density =
      density_new(scene_width(small), scene_height(small), density_parts_of(small), FALSE, NULL);
  if (!run || !density)
    return FALSE;
  run_finish(run);
  density_add(density, run_counts(run), 0, NULL);
  g_autofree guint64 *counts =
      g_new0(guint64, (gsize)density->width * density->height + RUN_ROW_SLACK);
  for (int row = 0; row < density->height; row++)
    run_read_row(run, row, counts + (gsize)row * density->width);
  for (guint i = 0; i < dabs->len; i++) {
    Dab *dab = &g_array_index(dabs, Dab, i);
    dab->count =
        isfinite(dab->at.x + dab->at.y)
            ? count_around(counts, &run->array, (Point){dab->at.x * scale, dab->at.y * scale})
            : 1;
  }
  const Exposure exposure = exposure_measure(small, density);
  set_levels(easel, dabs, &exposure, census_count_at_rank(&density->census, 1), 0);
  return TRUE;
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
  return scene_shading(easel->scene) == SHADING_SOLID && easel->options->pen == 0 &&
                 own == COLOR_BY_DENSITY
             ? COLOR_BY_DEPTH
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
  /* A pen draws on paper, where a pale ink would be lost. */
  if (easel->options->pen > 0) {
    const Oklab ink = oklab_of_srgb(rgba);
    return oklab_color((Oklab){MIN(ink.lightness, 0.72), ink.a, ink.b});
  }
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
  const int last_tint = (easel->options->pen > 0 ? EASEL_PENS : EASEL_TINTS) - 1;
  const double share = by == COLOR_BY_SPEED ? share_of(plan->tints.speeds, dab->speed) : nearness;
  const int band = by == COLOR_BY_DENSITY  ? 0
                   : by == COLOR_BY_CORNER ? dab->pick
                                           : (int)lround(share * last_tint);
  const int place = level * AFFINE_MAX_MAPS + band;
  if (drawing->layers[place])
    return drawing->layers[place];
  const int tint = by == COLOR_BY_CORNER ? (int)(band * tint_spacing(plan->tints.n_picks) >> 8)
                                         : band * MAX_TINT / last_tint;
  return drawing_layer(
      drawing, place,
      layer_color(easel, tint, easel->levels || fade > 0 ? (double)level / EASEL_LEVELS : own));
}
