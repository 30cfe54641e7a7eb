#include "base/paths.h"

#include "config.h"

#include <glib.h>

char *data_path(DataPath which) {
  static const struct {
    const char *in_build, *in_prefix;
  } places[] = {[PATH_LOCALE] = {"po", LOCALE_DIR},
                [PATH_SCHEMAS] = {"data", DATA_DIR "/glib-2.0/schemas"},
                [PATH_MANUAL] = {"data/docs/manual.html", DATA_DIR "/doc/stipple/manual.html"}};
  /* The program is in src/ of a build folder, or in bin/ of a prefix that may have been moved. */
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = program ? g_path_get_dirname(program) : NULL;
  g_autofree char *root = folder ? g_path_get_dirname(folder) : g_strdup(PREFIX);
  g_autofree char *marker = g_build_filename(root, "build.ninja", NULL);
  return g_canonicalize_filename(g_file_test(marker, G_FILE_TEST_EXISTS) ? places[which].in_build
                                                                         : places[which].in_prefix,
                                 root);
}
