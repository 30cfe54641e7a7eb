/* Stands in for libFuzzer: gives a target every file of a folder, whole and cut short. */
#include "fuzz.h"

enum { CUTS = 50 };

static void replay(gconstpointer path) {
  g_autofree char *data = NULL;
  gsize size = 0;
  g_assert_true(g_file_get_contents(path, &data, &size, NULL));
  for (gsize cut = 0; cut <= CUTS; cut++)
    LLVMFuzzerTestOneInput((const uint8_t *)data, size * cut / CUTS);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  LLVMFuzzerInitialize(&argc, &argv);
  g_assert_cmpint(argc, ==, 3);
  g_autoptr(GDir) folder = g_dir_open(argv[2], 0, NULL);
  g_assert_nonnull(folder);
  for (const char *name = NULL; (name = g_dir_read_name(folder));) {
    g_autofree char *test = g_strconcat("/replay/", name, NULL);
    g_test_add_data_func_full(test, g_build_filename(argv[2], name, NULL), replay, g_free);
  }
  return g_test_run();
}
