/* The counts of the release a9b43ab, bit for bit. Users' checkpoints go on from those counts, so a
 * failure here means that the code is wrong: the pins are never recorded again. */
#include "support.h"

#include "formats/scene-text.h"
#include "formats/source.h"
#include "jobs/export.h"

#include <float.h>
#include <glib/gstdio.h>

/* The columns of counts.tsv. There is one of checksums for each CPU level. */
enum { NAME, ROUNDING, CHECKSUMS, SCENE = CHECKSUMS + N_CPU_LEVELS, N_COLUMNS };

enum { NPY_HEADER_BYTES = 128, CHECKSUM_DIGITS = 12, X86_LONG_DOUBLE_BITS = 64 };

static GPtrArray *pins; /* of rows */

static const char *frozen(const char *name) {
  return g_test_get_filename(G_TEST_DIST, "files", "format-1", name, NULL);
}

static void read_pins(void) {
  g_autofree char *path =
      g_test_build_filename(G_TEST_DIST, "files", "format-1", "counts.tsv", NULL);
  g_autofree char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  pins = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
  for (char **line = lines; *line; line++) {
    if (!**line || **line == '#')
      continue;
    GStrv row = g_strsplit(*line, "\t", -1);
    g_assert_cmpuint(g_strv_length(row), ==, N_COLUMNS);
    g_ptr_array_add(pins, row);
  }
}

static char *const *pin_named(const char *name) {
  for (guint i = 0; i < pins->len; i++)
    if (strcmp(((char **)pins->pdata[i])[NAME], name) == 0)
      return pins->pdata[i];
  g_error("there is no pin %s", name);
}

static Scene *pinned_scene(char *const *pin) {
  g_autofree char *text = g_strconcat("format=1|", pin[SCENE], NULL);
  Scene *scene = scene_from_text(g_strdelimit(text, "|", '\n'), NULL, NULL);
  g_assert_nonnull(scene);
  return scene;
}

static char *checksum(gconstpointer data, gsize size) {
  char *digits = g_compute_checksum_for_data(G_CHECKSUM_SHA256, data, size);
  digits[CHECKSUM_DIGITS] = '\0';
  return digits;
}

static char *npy_checksum(const Scene *scene) {
  g_autofree char *path = NULL, *data = NULL;
  gsize size = 0;
  g_close(g_file_open_tmp("stipple-test-XXXXXX.npy", &path, NULL), NULL);
  g_assert_true(export_scene(scene, &(Export){(const char *const[]){path, NULL}}, NULL, NULL));
  g_assert_true(g_file_get_contents(path, &data, &size, NULL));
  g_unlink(path);
  return checksum(data + NPY_HEADER_BYTES, size - NPY_HEADER_BYTES);
}

static void assert_pinned(const Histogram *drawn, const char *pinned) {
  const gsize size = sizeof(guint64) * drawn->width * drawn->height;
  g_autofree char *hits = checksum(drawn->hits, size), *tints = checksum(drawn->tints, size);
  g_autofree char *both = g_strconcat(hits, "+", tints, NULL);
  g_assert_cmpstr(strchr(pinned, '+') ? both : hits, ==, pinned);
}

/* Above the baseline the compiler chooses which multiplications and additions to fuse. Where the
 * difference grows along an orbit, only the release's compiler and options give its counts; in
 * other builds it is maps.c that holds those levels, against plain loops.
 *
 * Deep zoom sorts its sequences by their chances, in long doubles. Under unequal weights rounding
 * decides between equal chances, so those pins need long doubles as wide as on x86. */
static gboolean is_reproducible(char *const *pin, CpuLevel level) {
  if (strcmp(pin[ROUNDING], "reorders") == 0)
    return LDBL_MANT_DIG == X86_LONG_DOUBLE_BITS;
  return FUSES_AS_RELEASED || level == CPU_BASELINE || strcmp(pin[ROUNDING], "fades") == 0;
}

static void test_counts(gconstpointer data) {
  char *const *pin = data;
  if (!is_reproducible(pin, CPU_BASELINE)) {
    g_test_skip("long doubles have another width here");
    return;
  }
  g_autoptr(Scene) scene = pinned_scene(pin);
  for (CpuLevel level = 0; is_reproducible(pin, level) && use_level(level); level++) {
    const char *pinned = pin[CHECKSUMS + level];
    g_test_message("%s", cpu_level_name(level));
    if (strchr(pinned, '+')) {
      g_autoptr(Histogram) drawn = histogram_of(scene, NULL);
      assert_pinned(drawn, pinned);
    } else {
      g_autofree char *written = npy_checksum(scene);
      g_assert_cmpstr(written, ==, pinned);
    }
  }
}

/* The release wrote these checkpoints at the baseline level. */
static Run *resume(const char *file, const Scene *scene) {
  use_level(CPU_BASELINE);
  g_autoptr(Checkpoint) checkpoint = source_open_checkpoint(frozen(file), NULL);
  g_assert_nonnull(checkpoint);
  Run *run = checkpoint_resume(checkpoint, scene, NULL, NULL);
  g_assert_nonnull(run);
  return run;
}

static void test_resumes(gconstpointer name) {
  char *const *pin = pin_named(name);
  g_autoptr(Scene) scene = pinned_scene(pin);
  g_autofree char *file = g_strconcat(name, ".checkpoint", NULL);
  g_autoptr(Run) run = resume(file, scene);
  g_assert_true(run->position > 0 && run->position + 1000000 < run_goal(run));
  run_finish(run);
  g_autoptr(Histogram) drawn = histogram_so_far(run);
  assert_pinned(drawn, pin[CHECKSUMS + CPU_BASELINE]);
}

static void test_old_shard_fits_new(void) {
  char *const *pin = pin_named("quadratic");
  g_autoptr(Scene) scene = pinned_scene(pin);
  g_autoptr(Run) old = resume("quadratic-shard-2.checkpoint", scene);
  g_autoptr(Histogram) second = histogram_so_far(old);
  g_autoptr(Histogram) sum = histogram_of(scene, &(RunOptions){.shard = {0, 2}});
  histogram_add(sum, second, 0);
  assert_pinned(sum, pin[CHECKSUMS + CPU_BASELINE]);
}

int main(int argc, char **argv) {
  static const char *const checkpoints[] = {
      "by-corner", "rule-6", "deep-zoom-rule", "fern", "de-jong-by-speed", "hopalong-short-orbits"};
  g_test_init(&argc, &argv, NULL);
  read_pins();
  for (guint i = 0; i < pins->len; i++) {
    g_autofree char *path = g_strconcat("/pins/counts/", ((char **)pins->pdata[i])[NAME], NULL);
    g_test_add_data_func(path, pins->pdata[i], test_counts);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(checkpoints); i++) {
    g_autofree char *path = g_strconcat("/pins/resumes/", checkpoints[i], NULL);
    g_test_add_data_func(path, checkpoints[i], test_resumes);
  }
  g_test_add_func("/pins/old-shard-fits-new", test_old_shard_fits_new);
  return g_test_run();
}
