#include "paint/codes.h"

void census_add(Census *census, const CensusPart *part) {
  for (int grade = 1; grade < N_GRADES; grade++) {
    const guint32 cells = part->cells[0][grade] + part->cells[1][grade];
    if (cells)
      __atomic_fetch_add(&census->cells[grade], cells, __ATOMIC_RELAXED);
  }
}

double census_occupied(const Census *census) {
  guint64 cells = 0;
  for (int grade = 1; grade < N_GRADES; grade++)
    cells += census->cells[grade];
  return (double)cells;
}

double census_count_at_rank(const Census *census, double n) {
  double count = 1, above = 0;
  for (int grade = N_GRADES - 1; grade > 0 && above < n; grade--) {
    if (census->cells[grade] > 0)
      count = grade_count(grade);
    above += (double)census->cells[grade];
  }
  return count;
}
