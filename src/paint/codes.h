/* A count in 16 bits, and how many cells have each size of count. */
#pragma once

#include <glib.h>

/* The last six bits of a float's exponent and the first ten of its mantissa, which rise like its
 * logarithm. It reaches from 2^-14 to 2^50, and 0 is an empty cell. */
typedef guint16 CountCode;

enum {
  CODE_SHIFT = 13,
  CODE_BIAS = (127 - 14) << 10,
  CODES_PER_GRADE = 8,
  GRADES_PER_OCTAVE = 128,
  N_GRADES = 64 * GRADES_PER_OCTAVE,
  GRADE_OF_ONE = 14 * GRADES_PER_OCTAVE,
};

/* A mean tint or nearness has so many steps between two whole ones. */
enum { MEAN_STEPS = 256 };

typedef union {
  float real;
  gint32 bits;
} FloatBits;

static inline CountCode code_of(float count) {
  const int code = ((FloatBits){count}.bits >> CODE_SHIFT) - CODE_BIAS;
  return (CountCode)CLAMP(code, 0, G_MAXUINT16);
}

/* The least count that has this code, which is not 0; and the same for a grade. */
static inline double code_count(int code) {
  return (FloatBits){.bits = (code + CODE_BIAS) << CODE_SHIFT}.real;
}

static inline double grade_count(int grade) {
  return code_count(grade * CODES_PER_GRADE);
}

typedef struct {
  guint64 cells[N_GRADES]; /* with each grade above 0 */
} Census;

/* One thread's part of a census. Neighboring cells mostly have the same grade, and additions to one
 * counter wait for each other. So even and odd cells are counted apart. */
typedef struct {
  guint32 cells[2][N_GRADES];
} CensusPart;

static inline void census_count(CensusPart *part, const CountCode *codes, int n) {
  for (int i = 0; i < n; i++)
    part->cells[i % 2][codes[i] / CODES_PER_GRADE]++;
}

/* Safe while other threads do the same. */
void census_add(Census *census, const CensusPart *part);

double census_occupied(const Census *census);

/* The least count among the `n` densest cells; 1 if there are none. */
double census_count_at_rank(const Census *census, double n);
