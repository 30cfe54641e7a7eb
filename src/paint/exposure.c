#include "paint/exposure.h"

/* A picture's cells, as a census has them. */
typedef struct {
  const Census *census;
  double side; /* the shorter one */
  double occupied;
  gboolean is_smooth; /* else its counts are whole points */
} Cells;

/* The geometric mean of the counts that points find around themselves, with none above `cap`. */
static double neighbors_count(const Cells *cells, double cap) {
  double points = 0, log_neighbors = 0;
  for (int grade = 1; grade < N_GRADES; grade++) {
    if (cells->census->cells[grade] == 0)
      continue;
    const double count = MIN(grade_count(grade), cap),
                 own = count * (double)cells->census->cells[grade];
    points += own;
    /* A point is not its own neighbor. */
    log_neighbors += own * log(cells->is_smooth ? count : MAX(count - 1, 0.7));
  }
  return points > 0 ? exp(log_neighbors / points) : 1;
}

/* A grade's cells are taken to lie evenly between its count and the one before. */
static void find_steps(const Census *census, double least, double steps[EXPOSURE_STEPS + 1]) {
  const int first = MAX(code_of((float)least) / CODES_PER_GRADE, 1);
  double all = 0, below = 0, before = 0;
  for (int grade = first; grade < N_GRADES; grade++)
    all += (double)census->cells[grade];
  int step = 0;
  for (int grade = first; grade < N_GRADES; grade++) {
    const double own = (double)census->cells[grade], count = grade_count(grade);
    if (own == 0)
      continue;
    before = before > 0 ? before : count / 8;
    for (; step <= EXPOSURE_STEPS && step * all <= (below + own) * EXPOSURE_STEPS; step++)
      steps[step] = before + (count - before) * (step * all / EXPOSURE_STEPS - below) / own;
    below += own;
    before = count;
  }
  for (; step <= EXPOSURE_STEPS; step++)
    steps[step] = 1;
}

/* `typical` grows in step with the run, so the picture does not change as the run goes on. The
 * densest cells are capped first, so that a few hot ones cannot darken the rest. */
static Exposure measure(const Cells *cells) {
  const Census *census = cells->census;
  const double peak = census_count_at_rank(census, MAX(3, cells->occupied * 0.002));
  /* An orbit may spend nearly all its time in short stretches of a thin line. Half of such a line,
   * or as much as would cross the picture a few times, must still show. */
  const double line = fmin(cells->occupied / 2, cells->side * fmin(8, cells->side / 50));
  const double typical =
      fmin(neighbors_count(cells, census_count_at_rank(census, MAX(3, cells->occupied * 0.02))),
           4 * census_count_at_rank(census, line));
  Exposure exposure = {typical, CLAMP(peak, 2.2 * typical, 12 * typical)};
  find_steps(census, cells->is_smooth ? typical / 100 : 0, exposure.steps);
  return exposure;
}

/* Most of a cloud's points are soon on the attractor, and the veil around it fills in only slowly.
 * So the cells that it will come to occupy are counted from the start. */
static double occupied_of(const Scene *scene, double occupied, double all) {
  return scene_has_many_orbits(scene) ? CLAMP(all / 3, occupied, 12 * occupied) : occupied;
}

/* Without the faint halo that smoothing leaves around a figure. */
static double occupied_smoothly(const Cells *cells) {
  const double least = neighbors_count(cells, INFINITY) / 30;
  double occupied = 0;
  for (int grade = N_GRADES - 1; grade > 0 && grade_count(grade) >= least; grade--)
    occupied += (double)cells->census->cells[grade];
  return occupied;
}

static double toward(double own, double smoothed, double share) {
  return own * pow(smoothed / 4 / own, share);
}

Exposure exposure_measure(const Scene *scene, const Density *density) {
  const double all = (double)density->width * density->height;
  Exposure exposure = measure(&(Cells){&density->census, MIN(density->width, density->height),
                                       occupied_of(scene, census_occupied(&density->census), all)});
  exposure.mean = (double)density->hits / all;
  exposure.cover = census_occupied(&density->census) / all;
  exposure.grain = 1;
  return exposure;
}

double exposure_breadth(const Exposure *exposure) {
  return MIN(exposure->cover / 0.1, 1);
}

Exposure exposure_of_census(const Census *census, double points) {
  const double occupied = census_occupied(census);
  Exposure exposure = measure(&(Cells){census, occupied, occupied});
  /* A figure covers about a quarter of its picture. */
  exposure.cover = 0.25;
  exposure.mean = points / occupied * exposure.cover;
  exposure.grain = 1;
  return exposure;
}

/* From 1 for a count of `sparse` or less to 0 for an `ample` one. */
static double sparseness(double count, double sparse, double ample) {
  return CLAMP(log(ample / count) / log(ample / sparse), 0, 1);
}

void exposure_follow_veil(Exposure *exposure, const Scene *scene, const Census *smoothed,
                          double strength) {
  const double share = MIN(2 * strength, 1) * sparseness(exposure->typical, 0.8, 5);
  /* The faint parts are sparse for much longer. */
  const double faint_share =
      MIN(2 * strength, 1) * sparseness(exposure->steps[EXPOSURE_STEPS / 8], 1.5, 6);
  if (share == 0 && faint_share == 0)
    return;
  const double across = scene_cells_across(scene) / 2.0, down = scene_cells_down(scene) / 2.0;
  Cells cells = {smoothed, MIN(across, down), .is_smooth = TRUE};
  const double occupied = occupied_smoothly(&cells);
  cells.occupied = occupied_of(scene, occupied, across * down);
  const Exposure other = measure(&cells);
  exposure->grain = 1 - share;
  exposure->cover += share * (occupied / across / down - exposure->cover);
  exposure->typical = toward(exposure->typical, other.typical, share);
  exposure->white = toward(exposure->white, other.white, share);
  for (int step = 0; step <= EXPOSURE_STEPS; step++)
    exposure->steps[step] = toward(exposure->steps[step], other.steps[step], faint_share);
}
