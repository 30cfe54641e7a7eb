#include "systems/automaton.h"

#include "base/error.h"
#include "base/large-memory.h"

typedef enum { TOP_MIDDLE, TOP_CORNER, TOP_RANDOM, TOP_PATTERN } TopRow;
typedef enum { EDGES_EMPTY, EDGES_WRAP, EDGES_UNBOUNDED } Edges;

int automaton_rows(const Value *values, Point size) {
  if (!value_is_keyword(&values[AUTOMATON_ROWS]))
    return (int)values[AUTOMATON_ROWS].number;
  const double rows = round(values[AUTOMATON_COLUMNS].number * size.y / size.x);
  return (int)CLAMP(rows, 1, AUTOMATON_MAX_SIDE);
}

/* The top row as a string of 0 and 1. */
static char *top_row(const Value *values, guint64 seed) {
  const int columns = (int)values[AUTOMATON_COLUMNS].number;
  const TopRow start = (TopRow)values[AUTOMATON_START].number;
  char *row = g_strnfill(columns, '0');
  if (start == TOP_RANDOM) {
    Random random = random_stream(seed, RANDOM_START, 0);
    for (int i = 0; i < columns; i++)
      row[i] = random_chance(&random, 0.5) ? '1' : '0';
  } else if (start == TOP_PATTERN) {
    const char *pattern = value_text(&values[AUTOMATON_PATTERN]);
    const int length = (int)strlen(pattern), first = columns / 2 - length / 2;
    for (int i = MAX(0, -first); i < length && first + i < columns; i++)
      row[first + i] = pattern[i];
  } else {
    row[start == TOP_MIDDLE ? columns / 2 : 0] = '1';
  }
  return row;
}

/* Stores the shortest pattern that gives `row` when it is centered. */
static void set_pattern(Value *values, char *row) {
  size_t length = strlen(row);
  for (; length > 2 && row[0] == '0' && row[length - 1] == '0'; length -= 2)
    row++;
  row[length] = '\0';
  value_set_text(&values[AUTOMATON_PATTERN], row);
  values[AUTOMATON_START].number = TOP_PATTERN;
}

void automaton_toggle(Value *values, guint64 seed, int column) {
  g_autofree char *row = top_row(values, seed);
  row[column] = row[column] == '1' ? '0' : '1';
  set_pattern(values, row);
}

static guint64 choose(guint64 selector, guint64 one, guint64 zero) {
  return zero ^ (selector & (one ^ zero));
}

/* `from` has a readable word before and after its `words`. */
static void next_row(int rule, const guint64 *restrict from, guint64 *restrict to, int words) {
  guint64 cases[8];
  for (int i = 0; i < 8; i++)
    cases[i] = rule >> i & 1 ? G_MAXUINT64 : 0;
  for (int i = 0; i < words; i++) {
    const guint64 middle = from[i];
    const guint64 left = middle << 1 | from[i - 1] >> 63, right = middle >> 1 | from[i + 1] << 63;
    to[i] = choose(
        left, choose(middle, choose(right, cases[7], cases[6]), choose(right, cases[5], cases[4])),
        choose(middle, choose(right, cases[3], cases[2]), choose(right, cases[1], cases[0])));
  }
}

static void evolve(Cells *cells, Edges edges, const char *top) {
  /* A change spreads by one tile a row, so with a margin as wide as there are rows, the picture
   * cannot tell that the row ends. */
  const int margin = edges == EDGES_UNBOUNDED ? cells->rows / 64 + 1 : 0;
  const int words = (int)cells->row_words + 2 * margin, stride = words + 2;
  const int last = cells->columns - 1;
  const guint64 last_word_bits = G_MAXUINT64 >> (63 - last % 64);
  g_autofree guint64 *buffers = g_new0(guint64, 2 * (gsize)stride);
  for (int i = 0; i <= last; i++)
    buffers[1 + margin + i / 64] |= (guint64)(top[i] == '1') << (i % 64);

  for (int r = 0; r < cells->rows; r++) {
    guint64 *row = buffers + 1 + (r % 2 ? stride : 0), *next = buffers + 1 + (r % 2 ? 0 : stride);
    guint64 *kept = cells->bits + r * cells->row_words;
    memcpy(kept, row + margin, cells->row_words * sizeof(guint64));
    kept[last / 64] &= last_word_bits;
    if (edges != EDGES_UNBOUNDED) {
      row[last / 64] &= last_word_bits;
      row[words] = 0;
    }
    if (edges == EDGES_WRAP) {
      row[-1] = row[last / 64] << (63 - last % 64);
      row[(last + 1) / 64] |= (row[0] & 1) << ((last + 1) % 64);
    }
    cells->beyond[r] = (guint8)(row[margin - 1] >> 63 << 1 |
                                (row[margin + (last + 1) / 64] >> ((last + 1) % 64) & 1));
    next_row(cells->rule, row, next, words);
  }
}

static gsize cells_size(const Cells *cells) {
  return cells->rows * cells->row_words * sizeof(guint64);
}

Cells *cells_new(const Value *values, guint64 seed, int rows, GError **error) {
  g_autoptr(Cells) cells = g_atomic_rc_box_new0(Cells);
  cells->columns = (int)values[AUTOMATON_COLUMNS].number;
  cells->rows = rows;
  cells->rule = (int)values[AUTOMATON_RULE].number;
  cells->beyond = g_new(guint8, rows);
  cells->row_words = (cells->columns + 63) / 64;
  cells->bits = large_alloc(cells_size(cells), error);
  if (!cells->bits)
    return NULL;
  g_autofree char *top = top_row(values, seed);
  evolve(cells, (Edges)values[AUTOMATON_EDGES].number, top);
  return g_steal_pointer(&cells);
}

Cells *cells_ref(Cells *cells) {
  return g_atomic_rc_box_acquire(cells);
}

static void cells_clear(gpointer data) {
  Cells *cells = data;
  large_free(cells->bits, cells_size(cells));
  g_free(cells->beyond);
}

void cells_unref(Cells *cells) {
  g_atomic_rc_box_release_full(cells, cells_clear);
}

int cells_parents(const Cells *cells, int row, int column) {
  const int beyond = cells->beyond[row - 1];
  const int left = column > 0 ? cells_get(cells, row - 1, column - 1) : beyond >> 1;
  const int right =
      column + 1 < cells->columns ? cells_get(cells, row - 1, column + 1) : beyond & 1;
  return left << 2 | cells_get(cells, row - 1, column) << 1 | right;
}

void cells_active_columns(const Cells *cells, int row, int *first, int *last) {
  *first = 0;
  *last = cells->columns - 1;
  if (cells->rule & 1)
    return;
  while (*first <= *last && cells_parents(cells, row, *first) == 0)
    ++*first;
  while (*last > *first && cells_parents(cells, row, *last) == 0)
    --*last;
  if (*first > *last)
    *first = *last = cells->columns / 2;
}

static void follow(Value *values, const Value *before, int changed, guint64 seed) {
  if (changed == AUTOMATON_PATTERN) {
    values[AUTOMATON_START].number = TOP_PATTERN;
  } else if (changed == AUTOMATON_START && values[AUTOMATON_START].number == TOP_PATTERN) {
    g_autofree char *row = top_row(before, seed);
    set_pattern(values, row);
  }
}

static void scatter_pattern(Value *values, int length, Random *random) {
  g_autofree char *row = g_strnfill(length, '1');
  for (int i = 1; i < length - 1; i++)
    row[i] = random_chance(random, 0.5) ? '1' : '0';
  set_pattern(values, row);
}

static void invent(Value *values, gboolean in_space G_GNUC_UNUSED, Random *random) {
  const gboolean fills_top = random_chance(random, 0.35);
  /* An odd rule makes a tile below three gaps, which buries a figure that grows from a few tiles.
   */
  values[AUTOMATON_RULE].number = random_below(random, 256) & (fills_top ? ~0 : ~1);
  values[AUTOMATON_COLUMNS].number = (fills_top ? 32 : 64) * (3 + random_below(random, 4));
  values[AUTOMATON_START].number = fills_top ? TOP_RANDOM : TOP_MIDDLE;
  values[AUTOMATON_EDGES].number = fills_top ? EDGES_WRAP : EDGES_UNBOUNDED;
  if (!fills_top && random_chance(random, 0.75))
    scatter_pattern(values, 3 + random_below(random, 30), random);
}

static void vary(Value *values, double strength, Random *random) {
  int rule = (int)values[AUTOMATON_RULE].number;
  for (int flip = 0; flip < 3; flip++)
    if (random_chance(random, flip == 0 ? 0.4 + strength : strength / 2))
      rule ^= 1 << random_below(random, 8);
  if (rule == values[AUTOMATON_RULE].number || random_chance(random, strength / 2))
    scatter_pattern(values, 2 + random_below(random, 6 + (int)(40 * strength)), random);
  values[AUTOMATON_RULE].number = rule;
}

static gboolean starts_with_pattern(const Value *values, int index G_GNUC_UNUSED) {
  return values[AUTOMATON_START].number == TOP_PATTERN;
}

static const ParamChoice starts[] = {{"middle", N_("One tile in the middle")},
                                     {"corner", N_("One tile in the corner")},
                                     {"random", N_("Random tiles")},
                                     {"pattern", N_("A pattern")},
                                     {0}};

static const ParamChoice edge_choices[] = {
    {"empty", N_("Empty")}, {"wrap", N_("Wrap around")}, {"unbounded", N_("Unbounded")}, {0}};

static const Param params[] = {
    [AUTOMATON_RULE] = {"rule", N_("Rule"),
                        N_("Wolfram’s number: which three tiles above make a tile below"), "126",
                        .type = PARAM_WHOLE, .range = {0, 255}, .slider = {0, 255},
                        .binary_digits = 8, .control = CONTROL_CASES},
    [AUTOMATON_COLUMNS] = {"columns", N_("Columns"), N_("The detail: tiles across the picture"),
                           "256", .type = PARAM_WHOLE, .range = {1, AUTOMATON_MAX_SIDE},
                           .slider = {16, 4096}, .control = CONTROL_LOG_SLIDER},
    [AUTOMATON_ROWS] = {"rows", N_("Rows"),
                        N_("How many rows; auto fills the picture with square tiles"), "auto",
                        "auto", .type = PARAM_WHOLE, .range = {1, AUTOMATON_MAX_SIDE},
                        .slider = {16, 4096}, .control = CONTROL_LOG_SLIDER},
    [AUTOMATON_START] = {"start", N_("Start"),
                         N_("The top row; click it on the picture to toggle tiles"), "middle",
                         .type = PARAM_CHOICE, .choices = starts},
    [AUTOMATON_PATTERN] = {"pattern", N_("Pattern"),
                           N_("Tiles (1) and gaps (0), centered in the top row"), "1",
                           .type = PARAM_TEXT, .alphabet = "01", .max_length = AUTOMATON_MAX_SIDE,
                           .applies = starts_with_pattern},
    [AUTOMATON_EDGES] = {"edges", N_("Edges"), N_("What lies beyond the left and right edges"),
                         "empty", .type = PARAM_CHOICE, .choices = edge_choices},
};

const System system_automaton = {
    .name = "automaton",
    .label = N_("Cellular automaton"),
    .params = params,
    .n_params = G_N_ELEMENTS(params),
    .kind = &kind_automaton,
    .follow = follow,
    .invent = invent,
    .vary = vary,
};
