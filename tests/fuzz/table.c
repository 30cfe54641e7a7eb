/* Tables of affine maps. */
#include "fuzz.h"

#include "formats/ifs-table.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autofree char *text = fuzz_text(data, size);
  g_autoptr(GArray) table = text ? table_parse(text) : NULL;
  if (!table || !ifs_table_matches(table))
    return 0;
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  g_autoptr(Scene) scene = ifs_table_read(table, warnings, &error);
  fuzz_check_scene(scene, error);
  return 0;
}
