#include "orbits/settling.h"

#include "orbits/drift.h"
#include "orbits/nudged-program.h"
#include "orbits/surveys.h"

enum {
  QUICK_MAP_SETTLING = 1 << 20, /* chaos can last this long and still end */
  SLOW_MAP_SETTLING = 1 << 16,
};

/* A stretch of an orbit, with its verdict. */
typedef struct {
  Orbit before, after;
  OrbitPoint *samples;
  Verdict verdict;
  int taken; /* steps since the start */
} Look;

static void look_clear(Look *look) {
  g_free(look->samples);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Look, look_clear)

static int settling_steps(const Program *program) {
  return program->is_quick ? QUICK_MAP_SETTLING : SLOW_MAP_SETTLING;
}

/* Goes on from `look->after`. */
static gboolean look_on(Look *look, const Program *program, int skipped, GError **error) {
  look->before = look->after;
  if (!survey_advance(&look->before, program, skipped, NULL, &look->taken, error))
    return FALSE;
  look->after = look->before;
  if (!look->samples)
    look->samples = g_new(OrbitPoint, FIGURE_SAMPLES);
  if (!survey_advance(&look->after, program, FIGURE_SAMPLES, look->samples, &look->taken, error))
    return FALSE;
  look->verdict = program_judge(program, look->samples, FIGURE_SAMPLES);
  return TRUE;
}

static void swap(Look *a, Look *b) {
  const Look first = *a;
  *a = *b;
  *b = first;
}

/* Chaos may be ending within the samples, or only pausing. A later look tells which. */
static void look_again(Look *look, const Program *program) {
  g_auto(Look) later = {.after = look->after, .taken = look->taken};
  if (!look_on(&later, program, settling_steps(program), NULL))
    return;
  const double exponent = later.verdict.lyapunov;
  const gboolean has_calmed = look->verdict.lyapunov > 0.01 && exponent < 2e-4;
  const gboolean was_only_arriving = look->verdict.lyapunov < -1e-3;
  if (later.verdict.period || has_calmed || was_only_arriving)
    swap(look, &later);
}

/* The lines on which the two coordinates of a symmetric map round alike. */
static int mirror_lines_through(const OrbitPoint *point) {
  return (point->x == 0) | (point->y == 0) << 1 | (point->x == point->y) << 2 |
         (point->x == -point->y) << 3;
}

static int mirror_lines_along(const Look *look) {
  int lines = ~0;
  for (int i = FIGURE_SAMPLES - 64; i < FIGURE_SAMPLES; i++)
    lines &= mirror_lines_through(&look->samples[i]);
  return lines;
}

/* Whether the orbit has come to lie exactly on such a line. If that attracts, nothing is wrong. */
static gboolean is_on_mirror_line(const Look *look, const Program *program) {
  return (mirror_lines_along(look) & ~mirror_lines_through(&program->start)) != 0 &&
         !look->verdict.period;
}

static gboolean is_off_mirror_lines(const Look *look) {
  int n_off = 0;
  for (const OrbitPoint *p = look->samples; p < look->samples + FIGURE_SAMPLES; p++) {
    const double x = fabs(p->x), y = fabs(p->y);
    n_off += fmin(fmin(x, y), fabs(x - y)) > 1e-3 * (x + y);
  }
  return n_off > 0;
}

/* A cycle may lie on the very edge of the figure, as 0 does for x' = 4 x (1 - x). A nudge over that
 * edge leads to infinity, so the other way is tried too. */
static gboolean release(Look *look, Figure *figure, GError **error) {
  const gboolean is_on_cycle = verdict_is_caught(&look->verdict);
  const OrbitPoint start = figure->program->start;
  for (int side = 1; side >= -1; side -= 2) {
    const Point anchor = {start.x + side * 0.0137, start.y + side * 0.0071};
    figure->program = nudged_program_new(figure->program, anchor);
    /* The first nudge is larger, since a cycle may repel only feebly. */
    g_auto(Look) nudged = {.after = look->after, .taken = look->taken};
    const Point moved = point_between((Point){look->after.at.x, look->after.at.y}, anchor, 1e-3);
    nudged.after.at.x = moved.x;
    nudged.after.at.y = moved.y;
    const gboolean stays = look_on(&nudged, figure->program, settling_steps(figure->program),
                                   is_on_cycle && side < 0 ? error : NULL);
    if (stays && (is_on_cycle || is_off_mirror_lines(&nudged))) {
      swap(look, &nudged);
      return TRUE;
    }
    figure->program = nudged_program_unwrap(figure->program);
    if (stays)
      break;
  }
  return !is_on_cycle;
}

static void skip_to_cycle(Look *look, const Program *program) {
  g_auto(Look) there = {.after = look->after};
  if (look->verdict.behavior != BEHAVIOR_CHAOTIC && program->class->foresee_cycle &&
      program->class->foresee_cycle(program, look->samples, FIGURE_SAMPLES, look->verdict.period,
                                    &there.after.at) &&
      look_on(&there, program, 0, NULL) && there.verdict.period &&
      !verdict_is_caught(&there.verdict))
    swap(look, &there);
}

gboolean figure_settle(Figure *figure, Orbit *end, GError **error) {
  g_auto(Look) look = {.after = figure->lead, .samples = g_steal_pointer(&figure->samples)};
  if (!look_on(&look, figure->program, settling_steps(figure->program), error))
    return FALSE;
  if (look.verdict.is_settling)
    look_again(&look, figure->program);
  if ((verdict_is_caught(&look.verdict) || is_on_mirror_line(&look, figure->program)) &&
      !release(&look, figure, error))
    return FALSE;
  skip_to_cycle(&look, figure->program);
  if (look.verdict.lyapunov > -1e-3 &&
      !drift_check(figure->program, look.samples, FIGURE_SAMPLES, error))
    return FALSE;
  /* An orbit that starts on such a line truly stays there, however hard the line repels. */
  if (mirror_lines_along(&look) && figure->program->n_coordinates == 2)
    look.verdict.dimension = fmin(look.verdict.dimension, 1);
  figure->lead = look.before;
  figure->samples = g_steal_pointer(&look.samples);
  figure->verdict = look.verdict;
  *end = look.after;
  return TRUE;
}
