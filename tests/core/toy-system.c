#include "toy-system.h"

#include "base/error.h"
#include "orbits/surveys.h"

enum { TERMS, FIRST_COEFFICIENT, MOST_TERMS = 8 };

typedef struct {
  Program program;
  int n_terms;
  double coefficients[MOST_TERMS];
} Toy;

static OrbitPoint step(const Program *program, OrbitPoint at) {
  const Toy *toy = (const Toy *)program;
  double f = 0;
  for (int i = toy->n_terms; i-- > 0;)
    f = f * at.z + toy->coefficients[i];
  return (OrbitPoint){f + 0.3 * at.w, at.z, at.x, at.y};
}

static int trace(const Program *program, Orbit *orbit, int steps, OrbitPoint *points) {
  for (int i = 0; i < steps; i++) {
    orbit->at = step(program, orbit->at);
    if (orbit_point_escaped(&orbit->at))
      return i;
    if (points)
      points[i] = orbit->at;
  }
  return steps;
}

static void advance(const Program *program, CpuLevel level G_GNUC_UNUSED, Chunk *chunk,
                    Chore *chore G_GNUC_UNUSED) {
  for (int i = 0; i < CHUNK_POINTS; i++) {
    const OrbitPoint next = step(program, chunk_point(chunk, i));
    chunk_put_point(chunk, LANES + i, &next);
  }
}

/* Every other point belongs to one orbit of the map of the plane. */
static Verdict judge(const Program *program, const OrbitPoint *points, int n_points) {
  const Toy *toy = (const Toy *)program;
  Point tangent = {1, 0};
  double sum = 0;
  for (int i = 0; i < n_points; i += 2) {
    double slope = 0;
    for (int power = toy->n_terms - 1; power > 0; power--)
      slope = slope * points[i].x + power * toy->coefficients[power];
    const Point next = {slope * tangent.x + 0.3 * tangent.y, tangent.x};
    const double growth = hypot(next.x, next.y);
    tangent = (Point){next.x / growth, next.y / growth};
    sum += log(growth);
  }
  const double exponent = sum / n_points;
  return (Verdict){exponent > 0.01 ? BEHAVIOR_CHAOTIC : BEHAVIOR_QUASIPERIODIC,
                   .lyapunov = exponent};
}

static void free_program(Program *program) {
  g_free(program);
}

static GStrv terms_of(const Value *values) {
  return g_strsplit(value_text(&values[TERMS]), " ", MOST_TERMS);
}

static Program *compile(const System *system G_GNUC_UNUSED, const Value *values,
                        guint64 seed G_GNUC_UNUSED, GError **error G_GNUC_UNUSED) {
  static const ProgramClass class = {.trace = trace,
                                     .advance = advance,
                                     .survey = survey_attractor,
                                     .free = free_program,
                                     .judge = judge};
  g_auto(GStrv) terms = terms_of(values);
  Toy *toy = g_new(Toy, 1);
  *toy = (Toy){{.class = &class, .n_coordinates = 4, .start = {0.1, 0.1, 0.2, 0}},
               (int)g_strv_length(terms)};
  for (int i = 0; i < toy->n_terms; i++)
    toy->coefficients[i] = values[FIRST_COEFFICIENT + i].number;
  return &toy->program;
}

/* A term whose name is a key already, as “seed” is, gets the key “term-seed”. */
static gboolean add_params(const Value *values, ParamTable *table, GError **error) {
  g_auto(GStrv) terms = terms_of(values);
  for (char **term = terms; *term; term++) {
    g_auto(GStrv) parts = g_strsplit(*term, ":", 2);
    if (g_strv_length(parts) != 2)
      return fail_input(error, "the term “%s” has no default", *term);
    const char *name = parts[0], *initial = parts[1];
    g_autofree char *long_key = g_strconcat("term-", name, NULL);
    const char *key = param_table_find(table, name) < 0 ? name : long_key;
    if (param_table_find(table, key) >= 0)
      return fail_input(error, "there are too many terms “%s”", name);
    param_table_add(table, &(Param){key, name, "A coefficient", initial, .range = {-9, 9},
                                    .slider = {-1.5, 1.5}, .search = SEARCH_DRAWS});
  }
  return TRUE;
}

static const Param params[] = {
    [TERMS] = {"terms", "Terms", "name:default, from the constant up", "one:1 slope:0 bend:-1.4",
               .type = PARAM_TEXT, .max_length = 100, .defines_params = TRUE},
};

static const SystemKind toy_kind = {.renderer = RENDERER_POINTS, .traits = TRAIT_POINTS};

const System system_toy = {
    .name = "toy",
    .label = "Toy",
    .kind = &toy_kind,
    .params = params,
    .n_params = G_N_ELEMENTS(params),
    .compile = compile,
    .add_params = add_params,
};
