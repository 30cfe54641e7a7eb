/* The ways in which affine maps are written, besides a row "a b c d e f" for x' = a x + b y + e,
 * y' = c x + d y + f. */
#pragma once

#include <glib.h>

typedef enum {
  AFFINE_A,
  AFFINE_B,
  AFFINE_C,
  AFFINE_D,
  AFFINE_E,
  AFFINE_F,
  AFFINE_P,
  AFFINE_COLUMNS,
  AFFINE_NO_COLUMN = -1,
} AffineColumn;

/* Turns matrices, SVG's transforms and records such as {a: 0.5, …} into such rows. */
void affine_notation_flatten(char **text);

/* The letters that a text gives to the columns from AFFINE_A to AFFINE_F. */
typedef struct {
  char of_column[AFFINE_P + 1];
} AffineLetters;

/* They are "abcdef", unless the text has the two formulas with others. */
AffineLetters affine_letters_in(const char *text);

/* Fills in the column of each heading, by the way of naming that knows most of them. */
void affine_name_columns(const AffineLetters *letters, char *const *headings, int n,
                         AffineColumn *columns);
