/* Palette files and lists of colors. Any that is read can be given to a scene. */
#include "fuzz.h"

FUZZ_TARGET("palette") {
  g_autoptr(Source) source = fuzz_open(data, size);
  if (!source || !source->palette.colors)
    return;
  g_autoptr(GArray) settings = settings_new();
  g_autoptr(Scene) scene = scene_new(NULL);
  g_autoptr(GError) error = NULL;
  if (source_add_palette(source, settings, &error))
    scene_apply(scene, settings, NULL, &error);
  fuzz_check_scene(scene, error);
}
