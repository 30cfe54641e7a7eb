#include "render/tiles/tiles.h"

#include "base/error.h"
#include "base/number.h"

static int n_columns(const Scene *scene) {
  return (int)scene_system_values(scene)[AUTOMATON_COLUMNS].number;
}

static int n_rows(const Scene *scene) {
  return automaton_rows(scene_system_values(scene), scene_inner_size(scene));
}

static guint64 goal(const Scene *scene) {
  return n_rows(scene);
}

static Bounds bounds_of(const Scene *scene) {
  return (Bounds){.left = 0, .right = n_columns(scene), .bottom = -n_rows(scene), .top = 0};
}

static View view_of(const Scene *scene) {
  const Vector corners[] = {{0, 0}, {n_columns(scene), -n_rows(scene)}};
  if (!scene_is_keyword(scene, SCENE_SPAN) ||
      !value_is_keyword(&scene_system_values(scene)[AUTOMATON_ROWS]) ||
      scene_number(scene, SCENE_STRETCH) != 1)
    return view_resolve(scene, corners, 2, 0);
  /* Square tiles fill the picture only to within half a row. They are stretched by that little, so
   * that no border shows. */
  g_autoptr(Scene) filled = scene_copy(scene);
  scene_edit(filled, SCENE_STRETCH)->number = NAN;
  return view_resolve(filled, corners, 2, 0);
}

static void advance(Run *run, guint64 target, gint64 deadline G_GNUC_UNUSED,
                    const atomic_bool *interrupt G_GNUC_UNUSED) {
  run->position = MIN(target, run_goal(run));
}

/* A byte for each cell, in whole words of cells. */
static void read_row(Run *run, int row, gpointer items) {
  const Cells *cells = ((TileRun *)run)->cells;
  const guint64 *bits = cells_row(cells, row);
  guint64 *bytes = items;
  /* Eight cells at a time: copy their byte into all eight, keep one bit in each, make it 1. */
  for (gsize i = 0; i < cells->row_words * 8; i++) {
    const guint64 picked =
        (bits[i / 8] >> (i % 8 * 8) & 0xff) * 0x0101010101010101U & 0x8040201008040201U;
    bytes[i] = GUINT64_TO_LE((picked + 0x7f7f7f7f7f7f7f7fU) >> 7 & 0x0101010101010101U);
  }
}

static View view_for(const Run *run G_GNUC_UNUSED, const Scene *scene) {
  return view_of(scene);
}

/* The top row is given, and comes whole. */
static int n_parts(const Run *run) {
  int first = 0, last = 0;
  if (run->position > 0)
    cells_active_columns(((const TileRun *)run)->cells, (int)run->position, &first, &last);
  return last - first + 1;
}

static int trail(const Run *run, OrbitPoint *points, int most G_GNUC_UNUSED) {
  const Cells *cells = ((const TileRun *)run)->cells;
  const int row = (int)run->position - (run->parts == 0);
  int first = 0, last = 0;
  cells_active_columns(cells, MAX(row, 1), &first, &last);
  points[0] = (OrbitPoint){.x = row < 1           ? first
                                : run->parts == 0 ? last
                                                  : first + run->parts - 1,
                           .y = row};
  return 1;
}

static void clear(Run *run) {
  cells_unref(((TileRun *)run)->cells);
}

static const RunClass run_class = {
    .advance = advance,
    .read_row = read_row,
    .view_for = view_for,
    .clear = clear,
    .trail = trail,
    .n_parts = n_parts,
};

static Run *new_run(const Scene *scene, const RunOptions *options, GError **error) {
  Cells *cells = cells_new(scene_system_values(scene), scene_seed(scene), n_rows(scene), error);
  if (!cells)
    return NULL;
  Run *run = run_allocate(sizeof(TileRun), &run_class, scene, options);
  ((TileRun *)run)->cells = cells;
  run->view = options->view ? *options->view : view_of(scene);
  run->array = (RunArray){.type = 'u',
                          .item_bytes = 1,
                          .columns = cells->columns,
                          .rows = cells->rows,
                          .band_rows = cells->rows};
  run->bounds = bounds_of(scene);
  return run;
}

gsize tiles_bytes(const Scene *scene) {
  return (gsize)n_columns(scene) / 8 * n_rows(scene);
}

static gboolean plan(const Scene *scene, gsize memory, RunUse use G_GNUC_UNUSED, Budget *budget,
                     GError **error) {
  const gsize bytes = tiles_bytes(scene);
  *budget = (Budget){.bands = 1, .band_rows = scene_height(scene), .peak = BUDGET_OVERHEAD + bytes};
  budget->run_memory = memory - MIN(memory, budget->peak);
  return budget->peak <= memory || budget_refuse(bytes, memory, FALSE, error);
}

static gboolean inspect(Scene *scene, Findings *findings, GError **error G_GNUC_UNUSED) {
  const View view = view_of(scene);
  view_store(&view, scene);
  scene_edit_system_values(scene)[AUTOMATON_ROWS].number = n_rows(scene);
  *findings = (Findings){.bounds = bounds_of(scene)};
  return TRUE;
}

static double grown(double rows, double share) {
  return 1 + share * rows;
}

static char *describe_position(guint64 position, guint64 rows) {
  g_autofree char *done = number_format_count((double)position);
  g_autofree char *all = number_format_count((double)rows);
  return rows ? g_strdup_printf(ngettext("%s of %s row", "%s of %s rows", rows), done, all)
              : g_strdup_printf(ngettext("%s row", "%s rows", position), done);
}

const Renderer tile_renderer = {
    .goal = goal,
    .new_run = new_run,
    .new_picture = tile_picture_new,
    .plan = plan,
    .inspect = inspect,
    .is_good = tiles_are_good,
    .grown = grown,
    .describe_position = describe_position,
    .quick_steps = G_MAXUINT64,
    .draw = tiles_draw,
    .suits_drawing = tiles_suit_drawing,
    .is_instant = TRUE,
    .frames_by_stretching = TRUE,
    .refusals =
        {
            .orbit = N_("an automaton has no orbit; “render -o FILE.npy” gives its cells"),
            .shards = N_(
                "an automaton is drawn at once, without shards or checkpoints: give -o FILE alone"),
            .checkpoint = N_("an automaton is drawn at once, so no checkpoint is written"),
        },
};
