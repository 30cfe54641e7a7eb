/* Values that name no system. The size of the input chooses the system that they are given to. */
#include "fuzz.h"

FUZZ_TARGET("values") {
  g_autoptr(Source) source = fuzz_open(data, size);
  if (!source || !source->values)
    return;
  const System *const *system = systems;
  for (size_t i = 0; i < size; i++)
    system = system[1] ? system + 1 : systems;
  g_autoptr(Scene) current = scene_new(*system);
  g_autoptr(GError) error = NULL;
  g_autoptr(Scene) scene = source_apply_values(source, current, TRUE, &error);
  fuzz_check_scene(scene, error);
  g_assert_true(!scene || g_utf8_validate(source->understood, -1, NULL));
}
