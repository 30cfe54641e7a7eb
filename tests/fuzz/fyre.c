/* The settings in Fyre's PNG files. */
#include "fuzz.h"

#include "formats/fyre.h"

FUZZ_TARGET("fyre") {
  g_autofree char *text = fuzz_text(data, size);
  if (!text)
    return;
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  g_autoptr(Scene) scene = fyre_read(text, warnings, &error);
  fuzz_check_scene(scene, error);
}
