/* Fractint's .ifs files, and the choice of an entry. */
#include "fuzz.h"

FUZZ_TARGET("fractint") {
  g_autoptr(Source) source = memchr(data, '{', size) ? fuzz_open(data, size) : NULL;
  const char *const names[] = {NULL, "tree"};
  for (size_t i = 0; source && i < G_N_ELEMENTS(names); i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(Scene) scene = source_scene(source, names[i], &error);
    fuzz_check_outcome(scene != NULL, error);
  }
}
