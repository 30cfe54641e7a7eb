/* The counts of the releases, bit for bit. Users' checkpoints go on from those counts, so a failure
 * here means that the code is wrong: the pins are never recorded again. */
#include "support.h"

#include "formats/scene-text.h"
#include "formats/source.h"
#include "jobs/export.h"

#include <float.h>
#include <glib/gstdio.h>

/* The columns of counts.tsv. There is one of checksums for each CPU level. */
enum { NAME, ROUNDING, CHECKSUMS, SCENE = CHECKSUMS + N_CPU_LEVELS, N_COLUMNS };

enum { NPY_HEADER_BYTES = 128, CHECKSUM_DIGITS = 12, X86_LONG_DOUBLE_BITS = 64 };

/* One row of a release's counts.tsv, at one CPU level. */
typedef struct {
  int format;
  CpuLevel level;
  GStrv row;
  char *checkpoint; /* the path of one from partway through the run; or NULL */
} Pin;

static void pin_free(gpointer data) {
  Pin *pin = data;
  g_strfreev(pin->row);
  g_free(pin->checkpoint);
  g_free(pin);
}

static char *frozen(int format, const char *name) {
  g_autofree char *folder = g_strdup_printf("format-%d", format);
  return g_test_build_filename(G_TEST_DIST, "files", folder, name, NULL);
}

static Scene *pinned_scene(const Pin *pin) {
  g_autofree char *text = g_strdup_printf("format=%d|%s", pin->format, pin->row[SCENE]);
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

static void assert_pinned(Run *run, const Pin *pin) {
  static const Channel channels[] = {CHANNEL_HITS, CHANNEL_TINTS, CHANNEL_DEPTH};
  const Counts *counts = run_counts(run);
  const gsize n_cells = (gsize)counts->width * counts->rows;
  g_autofree guint64 *cells = g_new(guint64, n_cells);
  g_auto(GStrv) pinned = g_strsplit(pin->row[CHECKSUMS + pin->level], "+", G_N_ELEMENTS(channels));
  for (gsize i = 0; i < G_N_ELEMENTS(channels) && pinned[i]; i++) {
    if (strcmp(pinned[i], "-") == 0)
      continue;
    for (int row = 0; row < counts->rows; row++)
      counts_read_row(counts, channels[i], row, cells + (gsize)row * counts->width);
    g_autofree char *counted = checksum(cells, n_cells * sizeof *cells);
    g_assert_cmpstr(counted, ==, pinned[i]);
  }
}

/* Chooses the pin's level, or skips the test where this build cannot give the pin's counts.
 *
 * Above the baseline the compiler chooses which multiplications and additions to fuse. Where the
 * difference grows along an orbit, only the release's compiler and options give its counts; in
 * other builds it is maps.c that holds those levels, against plain loops.
 *
 * Deep zoom sorts its sequences by their chances, in long doubles. Under unequal weights rounding
 * decides between equal chances, so those pins need long doubles as wide as on x86. */
static gboolean can_check(const Pin *pin) {
  const char *rounding = pin->row[ROUNDING];
  if (!use_level(pin->level))
    g_test_skip("this processor lacks the CPU level");
  else if (strcmp(rounding, "reorders") == 0 && LDBL_MANT_DIG != X86_LONG_DOUBLE_BITS)
    g_test_skip("long doubles have another width here");
  else if (strcmp(rounding, "grows") == 0 && pin->level != CPU_BASELINE && !FUSES_AS_RELEASED)
    g_test_skip("only a default build by GCC 12 fuses operations as the release did");
  else
    return TRUE;
  return FALSE;
}

static void test_counts(gconstpointer data) {
  const Pin *pin = data;
  if (!can_check(pin))
    return;
  g_autoptr(Scene) scene = pinned_scene(pin);
  const char *pinned = pin->row[CHECKSUMS + pin->level];
  if (strchr(pinned, '+')) {
    g_autoptr(Run) run = run_of(scene, NULL);
    run_finish(run);
    assert_pinned(run, pin);
  } else {
    g_autofree char *written = npy_checksum(scene);
    g_assert_cmpstr(written, ==, pinned);
  }
}

static Run *resume(const char *path, const Scene *scene) {
  g_autoptr(Checkpoint) checkpoint = source_open_checkpoint(path, NULL);
  g_assert_nonnull(checkpoint);
  Run *run = checkpoint_resume(checkpoint, scene, NULL, NULL);
  g_assert_nonnull(run);
  return run;
}

static void test_resumes(gconstpointer data) {
  const Pin *pin = data;
  if (!can_check(pin))
    return;
  g_autoptr(Scene) scene = pinned_scene(pin);
  g_autoptr(Run) run = resume(pin->checkpoint, scene);
  g_assert_true(run->position > 0 && run->position + 1000000 < run_goal(run));
  run_finish(run);
  assert_pinned(run, pin);
}

static void test_old_shard_fits_new(gconstpointer data) {
  const Pin *pin = data;
  if (!can_check(pin))
    return;
  g_autoptr(Scene) scene = pinned_scene(pin);
  g_autoptr(Run) old = resume(pin->checkpoint, scene);
  g_autoptr(Histogram) second = histogram_so_far(old);
  g_autoptr(Histogram) sum = histogram_of(scene, &(RunOptions){.shard = {0, 2}});
  histogram_add(sum, second, 0);
  g_autofree char *hits = checksum(sum->hits, sizeof(guint64) * sum->width * sum->height);
  g_assert_cmpstr(hits, ==, pin->row[CHECKSUMS + pin->level]);
}

/* With an `ending`, only if the release's folder has a file of the row's name with that ending. */
static void add_pin_test(const char *kind, const Pin *pin, const char *ending, GTestDataFunc test) {
  g_autofree char *name = ending ? g_strconcat(pin->row[NAME], ending, NULL) : NULL;
  g_autofree char *file = name ? frozen(pin->format, name) : NULL;
  if (file && !g_file_test(file, G_FILE_TEST_EXISTS))
    return;
  Pin *own = g_new(Pin, 1);
  *own = (Pin){pin->format, pin->level, g_strdupv(pin->row), g_steal_pointer(&file)};
  g_autofree char *path = g_strdup_printf("/pins/format-%d/%s/%s/%s", pin->format, kind,
                                          pin->row[NAME], cpu_level_name(pin->level));
  g_test_add_data_func_full(path, own, test, pin_free);
}

static void add_release(int format) {
  g_autofree char *path = frozen(format, "counts.tsv"), *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  for (char **line = lines; *line; line++) {
    if (!**line || **line == '#')
      continue;
    g_auto(GStrv) row = g_strsplit(*line, "\t", -1);
    g_assert_cmpuint(g_strv_length(row), ==, N_COLUMNS);
    for (CpuLevel level = 0; level < N_CPU_LEVELS; level++) {
      const Pin pin = {format, level, row};
      g_autofree char *ending = g_strdup_printf(".%s.checkpoint", cpu_level_name(level));
      add_pin_test("counts", &pin, NULL, test_counts);
      /* The checkpoints of format 1 are all of the baseline, and their names do not say so. */
      if (format > 1) {
        add_pin_test("resumes", &pin, ending, test_resumes);
      } else if (level == CPU_BASELINE) {
        add_pin_test("resumes", &pin, ".checkpoint", test_resumes);
        add_pin_test("old-shard-fits-new", &pin, "-shard-2.checkpoint", test_old_shard_fits_new);
      }
    }
  }
}

TEST_TOPIC("pins") {
  add_release(1);
  add_release(2);
}
