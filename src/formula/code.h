/* A graph as instructions for the machine.
 *
 * The machine has rows, each with a value for every lane, and numbers, which are the same in all
 * lanes and are worked out once. An instruction changes the running value, which stays in the
 * processor's registers, so a sum of many terms is stored only when it is whole. Code has no jumps,
 * and reaches nothing but its rows and numbers. */
#pragma once

#include "formula/graph.h"

/* Beside these, any Op is an action: the running value is its first operand, and rows `a` and `b`
 * are its others. Here `k` is number `a`. */
typedef enum {
  ACTION_KEEP = N_OPS,
  ACTION_LOAD_NUMBER,          /* k */
  ACTION_ADD_NUMBER,           /* value + k */
  ACTION_SUBTRACT_FROM_NUMBER, /* k - value */
  ACTION_SCALE,                /* value k */
  ACTION_SCALE_AND_ADD,        /* value k + b */
  ACTION_ADD_SCALED,           /* value + k b */
  ACTION_ADD_SCALED_SQUARE,    /* value + k b b */
  ACTION_ADD_SCALED_PRODUCT,   /* value + k b c */
  ACTION_SUBTRACT_FROM,        /* a - value */
  ACTION_ADD_PRODUCT,          /* value + a b */
  ACTION_SUBTRACT_PRODUCT,     /* value - a b */
} Action;

enum { NO_ROW = -1 };

typedef struct {
  Action action;
  int from; /* a row that becomes the running value first; or NO_ROW */
  int a, b, c;
  int to; /* a row that takes the running value afterwards; or NO_ROW */
} Instruction;

/* The rows begin with the coordinates and the results. The constants that lanes differ in follow,
 * and then the rest. */
enum {
  MOST_RESULTS = MAX_COORDINATES * MAX_COORDINATES,
  ROW_RESULTS = MAX_COORDINATES,
  ROW_CONSTANTS = ROW_RESULTS + MOST_RESULTS,
};

typedef struct {
  GArray *instructions;
  GArray *numbers; /* of Node: how each is made from earlier ones */
  int n_results, n_constant_rows, n_rows;
} Code;

/* `n_constant_rows` is the number of constants if lanes differ in them, and else 0. */
Code *code_new(const Graph *graph, const int *results, int n_results, int n_constant_rows);
void code_free(Code *code);

/* The machine's numbers. */
double *code_numbers(const Code *code, const double *constants, double time_step);
