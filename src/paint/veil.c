#include "paint/veil.h"

#include "base/parallel.h"
#include "base/progress.h"
#include "engine/batch.h"
#include "paint/grain-kernel.h"
#include "paint/row-store.h"

#include <stdatomic.h>

/* What a thread makes at a time. */
enum { PART_WIDTH = 172, PART_ROWS = 92 };

/* Their plates are part of the budget's overhead. */
enum { MOST_THREADS = 8 };

static const double usual_strength = 0.85;

/* 0 up to `few` points, and 1 from four times as many. */
static double plenty(double points, double few) {
  return CLAMP(log2(MAX(points, 1) / few) / 2, 0, 1);
}

double veil_strength(const Scene *scene, double in_view) {
  /* Up to so many points are meant to be seen one by one: more where chance picks them, as in a
   * lesson. Far fewer would only melt into blobs. */
  const double most_dots = 100000, most_picked_dots = 1000000, least_points = 5000;
  if (scene_shading(scene) != SHADING_DENSITY)
    return 0;
  if (!scene_is_keyword(scene, SCENE_DENOISE))
    return scene_number(scene, SCENE_DENOISE) * plenty(in_view, least_points);
  if (!scene_is_keyword(scene, SCENE_POINT_SIZE))
    return 0;
  /* The lines with which a flow begins have no grain. */
  const double after_lines = scene_is_flow(scene) && !scene_is_diagram(scene)
                                 ? plenty((double)scene_iterations(scene), FLOW_MOST_LINE_HITS)
                                 : 1;
  return usual_strength * after_lines *
         plenty(in_view, scene_has(scene, TRAIT_PICKS) ? most_picked_dots : most_dots);
}

/* One of the smaller pictures. A row is the codes of each plane in turn. */
typedef struct {
  PlateSource source;
  RowStore rows;
} Level;

struct Veil {
  Level *level;
  Grain grain;
  Census census;
};

static gsize code_offset(const Level *level, int plane, int column) {
  return ((gsize)plane * level->source.width + column) * sizeof(CountCode);
}

static gboolean read_level(const PlateSource *source, int row, int column, int n, Plate *plate,
                           gsize at) {
  const Level *level = (const Level *)source;
  gboolean any = FALSE;
  for (int i = 0; i < source->planes.n; i++)
    any |= plate_kernel()->decode(row_store_part(&level->rows, row, code_offset(level, i, column),
                                                 n * sizeof(CountCode), plate->scratch),
                                  plate->of[i] + at, n);
  return any;
}

static void level_free(Level *level) {
  row_store_clear(&level->rows);
  g_free(level);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Level, level_free)

/* Making a level, part by part. Parts that are empty stay unwritten. */
typedef struct {
  Level *level;
  const PlateSource *from;
  const Veil *below; /* to smooth `from` with; or NULL, to halve it */
  Census *census;    /* or NULL */
  atomic_int next_part;
  atomic_int failure; /* an errno */
} Pass;

static int parts_across(const PlateSource *level) {
  return (level->width - 1) / PART_WIDTH + 1;
}

static int n_parts(const PlateSource *level) {
  return parts_across(level) * ((level->height - 1) / PART_ROWS + 1);
}

static int margin_of(const Pass *pass) {
  return pass->below ? GRAIN_LINE_MARGIN : 2;
}

/* One thread's plates. */
typedef struct {
  Plate *plate, *coarse;
  CensusPart *census;
} Bench;

static void write_row(Pass *pass, const Bench *bench, int plane, int row, int column, int n,
                      const float *counts) {
  CountCode codes[PART_WIDTH];
  plate_kernel()->encode(counts, codes, n);
  if (plane == 0 && bench->census)
    census_count(bench->census, codes, n);
  const int failure =
      row_store_write_part(&pass->level->rows, row, code_offset(pass->level, plane, column),
                           n * sizeof(CountCode), codes);
  if (failure)
    pass->failure = failure;
}

static void make_part(Pass *pass, const Bench *bench, int left, int top) {
  Plate *plate = bench->plate;
  const int scale = pass->below ? 1 : 2;
  const gboolean is_hit =
      plate_read(plate, pass->from, scale * left - margin_of(pass), scale * top - margin_of(pass));
  if (!(pass->below ? veil_smooth(pass->below, plate, is_hit, bench->coarse) : is_hit))
    return;
  const int n = MIN(PART_WIDTH, pass->level->source.width - left);
  for (int i = 0; i < plate->planes.n; i++) {
    for (int row = top; row < MIN(top + PART_ROWS, pass->level->source.height); row++) {
      const float *counts = plate->of[i] + plate_index(plate, scale * left, scale * row);
      if (!pass->below)
        plate_kernel()->halve_row(counts - plate->width - 1, plate->width, plate->spare[0], n);
      write_row(pass, bench, i, row, left, n, pass->below ? counts : plate->spare[0]);
    }
  }
}

/* Each thread takes parts until there are none left. */
static gboolean make_parts(gpointer data, guint64 item G_GNUC_UNUSED, int worker G_GNUC_UNUSED) {
  Pass *pass = data;
  const PlateSource *made = &pass->level->source;
  const int scale = pass->below ? 1 : 2, margin = margin_of(pass), across = parts_across(made);
  g_autoptr(Plate) plate =
      plate_new(made->planes, scale * MIN(PART_WIDTH, made->width) + 2 * margin,
                scale * MIN(PART_ROWS, made->height) + 2 * margin, margin + 1, pass->below != NULL);
  g_autoptr(Plate) coarse = pass->below ? veil_plate_new(plate) : NULL;
  g_autofree CensusPart *census = pass->census ? g_new0(CensusPart, 1) : NULL;
  for (int part = pass->next_part++;
       part < n_parts(made) && pass->failure == 0 && !work_is_cancelled(); part = pass->next_part++)
    make_part(pass, &(Bench){plate, coarse, census}, part % across * PART_WIDTH,
              part / across * PART_ROWS);
  if (census)
    census_add(pass->census, census);
  return TRUE;
}

static Level *level_new(Pass *pass, GError **error) {
  g_autoptr(Level) level = g_new(Level, 1);
  PlateSource *made = &level->source;
  *made = *pass->from;
  made->read = read_level;
  made->width = pass->below ? made->width : (made->width + 1) / 2;
  made->height = pass->below ? made->height : (made->height + 1) / 2;
  if (!row_store_init(&level->rows, code_offset(level, made->planes.n, 0), made->height,
                      made->is_on_disk, error))
    return NULL;
  pass->level = level;
  const int threads = CLAMP(n_parts(made) / 4, 1, MIN(parallel_threads(), MOST_THREADS));
  parallel_for(threads, threads, make_parts, pass);
  return work_check(error) &&
                 (pass->failure == 0 || row_store_fail(&level->rows, pass->failure, error))
             ? g_steal_pointer(&level)
             : NULL;
}

/* A half-size level twice, and one of a quarter. */
gsize veil_bytes(int width, int height, int n_planes) {
  return ((gsize)width + 4) * (height + 4) * n_planes * sizeof(CountCode) * 9 / 16;
}

/* NOLINTNEXTLINE(misc-no-recursion): each call halves the picture. */
static Veil *veil_of_levels(const PlateSource *source, Grain grain, int levels, GError **error) {
  g_autoptr(Veil) veil = g_atomic_rc_box_new0(Veil);
  veil->grain = grain;
  g_autoptr(Level) half =
      level_new(&(Pass){.from = source, .census = levels > 1 ? NULL : &veil->census}, error);
  Veil *below = half && levels > 1 ? veil_of_levels(&half->source, grain, levels - 1, error) : NULL;
  if (below) {
    veil->level =
        level_new(&(Pass){.from = &half->source, .below = below, .census = &veil->census}, error);
    veil_unref(below);
  } else if (levels == 1) {
    veil->level = g_steal_pointer(&half);
  }
  return veil->level ? g_steal_pointer(&veil) : NULL;
}

Veil *veil_new(const PlateSource *source, double strength, double typical, GError **error) {
  /* The widest smoothing is a share of the picture, so that it looks alike at any size. */
  const double widest = MIN(source->width, source->height) * 0.013;
  const Grain grain = {.enough = (float)(1 + 500 * strength * strength),
                       .least = (float)((1 - strength) * (1 - strength)),
                       .lines = 1,
                       .independence = 0.6F};
  Veil *veil = veil_of_levels(source, grain, (int)lround(log2(MAX(widest, 2))), error);
  if (!veil)
    return NULL;
  /* At full size lines take longest, and with many points in a cell they show by themselves. */
  veil->grain.lines = (float)CLAMP(2 - typical / 45, 0, 1);
  veil->grain.enough = 1 + (grain.enough - 1) * MAX(veil->grain.lines, 0.02F);
  veil->grain.independence = 1;
  return veil;
}

Veil *veil_ref(Veil *veil) {
  return g_atomic_rc_box_acquire(veil);
}

static void veil_clear(gpointer data) {
  g_clear_pointer(&((Veil *)data)->level, level_free);
}

void veil_unref(Veil *veil) {
  g_atomic_rc_box_release_full(veil, veil_clear);
}

const Census *veil_census(const Veil *veil) {
  return &veil->census;
}

Plate *veil_plate_new(const Plate *plate) {
  return plate_new(plate->planes, plate->width / 2 + 4, plate->rows / 2 + 5, plate->margin / 2 + 2,
                   FALSE);
}

gboolean veil_smooth(const Veil *veil, Plate *plate, gboolean is_hit, Plate *coarse) {
  if (!plate_read(coarse, &veil->level->source, (plate->left / 2 - 1) & ~1,
                  (plate->top / 2 - 1) & ~1) &&
      !is_hit)
    return FALSE;
  static const GrainKernel *const builds[N_CPU_LEVELS] = CPU_BUILDS(grain_kernel);
  builds[cpu_level()]->remove(plate, coarse, &veil->grain);
  return TRUE;
}

int veil_margin(const Veil *veil) {
  return veil->grain.lines > 0 ? GRAIN_LINE_MARGIN : GRAIN_MARGIN;
}
