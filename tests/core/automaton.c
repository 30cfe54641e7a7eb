/* The automaton's words of cells against a loop over single cells. */
#include "support.h"

#include "systems/automaton.h"

static Cells *cells_of(const Scene *scene, int rows) {
  Cells *cells = cells_new(scene_system_values(scene), scene_seed(scene), rows, NULL);
  g_assert_nonnull(cells);
  return cells;
}

static void assert_top_row(const Scene *scene, const char *expected) {
  g_autoptr(Cells) cells = cells_of(scene, 1);
  g_autofree char *row = g_strnfill(cells->columns, '0');
  for (int i = 0; i < cells->columns; i++)
    row[i] = cells_get(cells, 0, i) ? '1' : '0';
  g_assert_cmpstr(row, ==, expected);
}

/* OEIS A071051 and A051023. */
static void test_known_sequences(void) {
  static const int filled[] = {1, 3, 4, 7, 4, 8, 8, 15, 4, 8, 8, 16, 8, 16, 16, 31};
  static const char center[] = "110111001100010110010011";
  g_autoptr(Scene) scene = scene_of("system=automaton|columns=63");
  g_autoptr(Cells) triangle = cells_of(scene, G_N_ELEMENTS(filled));
  for (int row = 0; row < triangle->rows; row++)
    g_assert_cmpint(__builtin_popcountll(*cells_row(triangle, row)), ==, filled[row]);
  scene_set_all(scene, "rule=30");
  g_autoptr(Cells) thirty = cells_of(scene, sizeof center - 1);
  for (int row = 0; row < thirty->rows; row++)
    g_assert_cmpint(cells_get(thirty, row, 31), ==, center[row] - '0');
}

/* What a lesson names as a tile's parents must give the tile, also at the edges. */
static void test_parents(void) {
  static const char *const edges[] = {"empty", "wrap", "unbounded"};
  static const int widths[] = {1, 9, 63, 64, 65};
  for (int trial = 0; trial < 256 * 3; trial++) {
    const int rule = trial / 3;
    g_autoptr(Scene) scene = scene_of("system=automaton|start=random|rule=%d|edges=%s|columns=%d",
                                      rule, edges[trial % 3], widths[trial % 5]);
    g_autoptr(Cells) cells = cells_of(scene, 12);
    for (int row = 1; row < cells->rows; row++) {
      int first = 0, last = 0;
      cells_active_columns(cells, row, &first, &last);
      for (int column = 0; column < cells->columns; column++) {
        g_assert_cmpint(cells_get(cells, row, column), ==,
                        rule >> cells_parents(cells, row, column) & 1);
        g_assert_true(!cells_get(cells, row, column) || (column >= first && column <= last));
      }
    }
  }
}

static void test_starts(void) {
  static const char *const cases[][2] = {
      {"columns=6|start=middle", "000100"},   {"columns=5|start=middle", "00100"},
      {"columns=4|start=corner", "1000"},     {"columns=7|pattern=110", "0011000"},
      {"columns=8|pattern=1011", "00101100"}, {"columns=3|pattern=1101011", "010"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Scene) scene = scene_of("system=automaton|%s", cases[i][0]);
    assert_top_row(scene, cases[i][1]);
  }
  g_autoptr(Scene) scene = scene_of("system=automaton|start=random|columns=6400");
  g_autoptr(Cells) first = cells_of(scene, 1);
  scene_set_all(scene, "seed=2");
  g_autoptr(Cells) second = cells_of(scene, 1);
  int filled = 0, differing = 0;
  for (int i = 0; i < 6400; i++) {
    filled += cells_get(first, 0, i);
    differing += cells_get(first, 0, i) != cells_get(second, 0, i);
  }
  g_assert_cmpfloat_with_epsilon(filled, 3200, 6 * 40);
  g_assert_cmpfloat_with_epsilon(differing, 3200, 6 * 40);
}

static void test_toggle(void) {
  for (int columns = 9; columns <= 10; columns++) {
    g_autoptr(Scene) scene = scene_of("system=automaton|columns=%d|start=corner", columns);
    g_autofree char *expected = g_strnfill(columns, '0');
    expected[0] = '1';
    guint64 random = 1;
    for (int i = 0; i < 200; i++) {
      const int column = (int)(plain_random(&random) * columns);
      expected[column] = expected[column] == '1' ? '0' : '1';
      automaton_toggle(scene_edit_system_values(scene), 1, column);
      assert_top_row(scene, expected);
    }
  }
}

enum { WIDEST = 200, MOST_ROWS = 140 };

static void check_against_cell_loop(const Cells *cells, int rule, const char *edges) {
  const int margin = strcmp(edges, "unbounded") == 0 ? cells->rows : 0;
  const int width = cells->columns + 2 * margin;
  const gboolean wraps = strcmp(edges, "wrap") == 0;
  guint8 line[WIDEST + 2 * MOST_ROWS + 2] = {0};
  for (int i = 0; i < cells->columns; i++)
    line[1 + margin + i] = (guint8)cells_get(cells, 0, i);
  for (int row = 0; row < cells->rows; row++) {
    guint64 words[WIDEST / 64 + 1] = {0};
    for (int i = 0; i < cells->columns; i++)
      words[i / 64] |= (guint64)line[1 + margin + i] << (i % 64);
    if (memcmp(words, cells_row(cells, row), cells->row_words * sizeof(guint64)) != 0)
      g_error("rule %d differs in row %d", rule, row);
    int left = wraps ? line[width] : 0;
    line[width + 1] = wraps ? line[1] : 0;
    for (int i = 1; i <= width; i++) {
      const int three = left * 4 + line[i] * 2 + line[i + 1];
      left = line[i];
      line[i] = rule >> three & 1;
    }
  }
}

static void test_all_rules(gconstpointer edges) {
  static const char *const starts[] = {"start=middle", "start=corner", "start=random",
                                       "pattern=1101001"};
  static const int widths[] = {1, 2, 63, 64, 65, 127, 128, 129, 192};
  for (gsize i = 0; i < G_N_ELEMENTS(widths) * G_N_ELEMENTS(starts); i++) {
    g_autoptr(Scene) scene = scene_of("system=automaton|edges=%s|columns=%d|%s",
                                      (const char *)edges, widths[i / 4], starts[i % 4]);
    for (int rule = (int)(i % SLOWDOWN); rule < 256; rule += SLOWDOWN) {
      scene_edit_system_values(scene)[AUTOMATON_RULE].number = rule;
      /* The longer runs outlast a margin of one word, and of two. */
      g_autoptr(Cells) cells = cells_of(scene, i % 9 == 2 ? MOST_ROWS : i % 9 == 7 ? 70 : 36);
      check_against_cell_loop(cells, rule, edges);
    }
  }
}

static void test_run(void) {
  g_autoptr(Scene) scene = scene_of("system=automaton|columns=100|size=400x300");
  g_autoptr(Run) run = run_of(scene, NULL);
  g_assert_cmpuint(run_goal(run), ==, 75);
  run_advance(run, 10, G_MAXINT64, NULL);
  g_assert_cmpuint(run->position, ==, 10);
  /* Painting reads as many rows as the position says. */
  run_advance(run, 1000, G_MAXINT64, NULL);
  g_assert_cmpuint(run->position, ==, 75);

  const View view = {{3, -4}, 20, 1, 0};
  g_autoptr(Run) close_up = run_of(scene, &(RunOptions){.view = &view});
  g_assert_cmpmem(&close_up->view, sizeof view, &view, sizeof view);
}

TEST_TOPIC("automaton") {
  g_test_add_func("/automaton/known-sequences", test_known_sequences);
  g_test_add_func("/automaton/starts", test_starts);
  g_test_add_func("/automaton/toggle", test_toggle);
  g_test_add_data_func("/automaton/all-rules/empty", "empty", test_all_rules);
  g_test_add_data_func("/automaton/all-rules/wrap", "wrap", test_all_rules);
  g_test_add_data_func("/automaton/all-rules/unbounded", "unbounded", test_all_rules);
  g_test_add_func("/automaton/run", test_run);
  g_test_add_func("/automaton/parents", test_parents);
}
