/* Wolfram's elementary cellular automata, a machine word of cells at a time. */
#pragma once

#include "systems/system.h"

enum { AUTOMATON_MAX_SIDE = 32768 };

typedef enum {
  AUTOMATON_RULE,
  AUTOMATON_COLUMNS,
  AUTOMATON_ROWS,
  AUTOMATON_START,
  AUTOMATON_PATTERN,
  AUTOMATON_EDGES,
} AutomatonParam;

/* Immutable and reference counted. Column c is bit c % 64 of word c / 64; spare bits are 0. */
typedef struct {
  int columns, rows, rule;
  gsize row_words;
  guint64 *bits;
  guint8 *beyond; /* for each row, the cell left of it as bit 1, and the one right of it as bit 0 */
} Cells;

extern const System system_automaton;

/* How many rows there are in a picture of that shape. */
int automaton_rows(const Value *values, Point size);

/* Flips a tile of the top row, which makes the start a pattern. */
void automaton_toggle(Value *values, guint64 seed, int column);

Cells *cells_new(const Value *values, guint64 seed, int rows, GError **error);
Cells *cells_ref(Cells *cells);
void cells_unref(Cells *cells);

static inline const guint64 *cells_row(const Cells *cells, int row) {
  return cells->bits + row * cells->row_words;
}

static inline gboolean cells_get(const Cells *cells, int row, int column) {
  return (gboolean)(cells_row(cells, row)[column / 64] >> (column % 64) & 1);
}

/* The three cells above one of a row after the first, as bits with the left one highest. */
int cells_parents(const Cells *cells, int row, int column);

/* The columns of such a row in which something happens: from the first to the last that has a
 * filled parent. All of them, if the rule fills a cell that has none; and else at least one. */
void cells_active_columns(const Cells *cells, int row, int *first, int *last);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cells, cells_unref)
