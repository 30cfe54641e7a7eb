/* Tables of affine maps. */
#include "fuzz.h"

#include "formats/ifs-table.h"
#include "formats/program-text.h"

FUZZ_TARGET("table") {
  g_autofree char *text = fuzz_text(data, size);
  g_autofree char *plain = text ? program_text_plain(text) : NULL;
  g_autoptr(GArray) table = plain ? table_parse(plain) : NULL;
  if (!table || !(ifs_table_has_named_rows(table) || ifs_table_has_long_rows(table)))
    return;
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  g_autoptr(Scene) scene = ifs_table_read(table, plain, warnings, &error);
  fuzz_check_scene(scene, error);
}
