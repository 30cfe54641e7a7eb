/* Typed formulas. A mistake has a place in the text. What is understood steps, saves, and reads
 * back from the text with its present values. */
#include "fuzz.h"

#include "scene/survey.h"
#include "systems/typed.h"

static void check_steps(const Scene *scene) {
  g_autoptr(Program) program = scene_compile(scene, NULL);
  Orbit orbit = orbit_start(program, 1);
  orbit_advance(&orbit, program, 2, NULL);
  Matrix slopes;
  program->class->slopes(program, &program->start, 1, &slopes);
  Chunk chunk = {0};
  program->class->advance(program, cpu_level(), &chunk, NULL);
}

static void check_current_text(Scene *scene, const Formula *formula) {
  const int n = (int)formula->constants->len, first = SCENE_N_COMMON + TYPED_CONSTANTS;
  for (int i = 0; i < n; i++)
    scene_set_number(scene, first + i, -0.5 - i);
  g_autofree char *text = typed_current_text(scene_system_values(scene));
  g_auto(Mistake) mistake = {0};
  g_autoptr(Formula) again = formula_parse(text, &mistake);
  g_assert_cmpstr(mistake.message, ==, NULL);
  g_assert_cmpstr(again->understood, ==, formula->understood);
}

FUZZ_TARGET("formula") {
  g_autofree char *text = g_strndup(size > 0 ? (const char *)data : "", size);
  g_auto(Mistake) mistake = {0};
  g_autoptr(Formula) formula = formula_parse(text, &mistake);
  g_assert_true(!formula != !mistake.message);
  g_assert_true(mistake.place.from >= 0 && mistake.place.from <= mistake.place.to &&
                g_utf8_validate(text, mistake.place.from, NULL) &&
                g_utf8_validate(text, mistake.place.to, NULL));
  g_autoptr(Scene) scene = scene_new(NULL);
  g_autoptr(GError) error = NULL;
  const gboolean is_set = scene_set(scene, "equations", text, &error);
  fuzz_check_scene(is_set ? scene : NULL, error);
  if (is_set) {
    scene_set_all(scene, "time-step=0.01");
    check_steps(scene);
    check_current_text(scene, formula);
  }
}
