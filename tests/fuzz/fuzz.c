#include "fuzz.h"

#include "base/error.h"
#include "formats/scene-text.h"
#include "formats/text.h"

enum { MOST_TARGETS = 64 };

static struct {
  const char *name;
  FuzzTarget target;
} targets[MOST_TARGETS];
static int n_targets;
static FuzzTarget chosen;

void fuzz_register(const char *name, FuzzTarget target) {
  g_assert_cmpint(n_targets, <, MOST_TARGETS);
  targets[n_targets].name = name;
  targets[n_targets++].target = target;
}

/* libFuzzer passes over an argument that begins with two dashes. */
int LLVMFuzzerInitialize(const int *argc, char **const *argv) {
  const char *const option = "--target=";
  for (int i = 0; *argc > 1 && g_str_has_prefix((*argv)[1], option) && i < n_targets; i++)
    if (strcmp((*argv)[1] + strlen(option), targets[i].name) == 0)
      chosen = targets[i].target;
  if (!chosen)
    g_error("begin with --target= and the name of a folder in tests/fuzz/seeds");
  g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  chosen(data, size);
  return 0;
}

char *fuzz_text(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  g_autoptr(GError) error = NULL;
  char *text = text_decode(bytes, &error);
  fuzz_check_outcome(text != NULL, error);
  return text;
}

void fuzz_check_outcome(gboolean succeeded, const GError *error) {
  if (succeeded) {
    g_assert_no_error(error);
    return;
  }
  g_assert_true(g_error_matches(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT));
  g_assert_true(g_utf8_validate(error->message, -1, NULL));
  g_assert_null(strchr(error->message, '\n'));
  g_assert_cmpuint(strlen(error->message), <, 1000);
}

void fuzz_check_scene(const Scene *scene, const GError *error) {
  fuzz_check_outcome(scene != NULL, error);
  if (!scene)
    return;
  g_autofree char *text = scene_to_text(scene);
  g_autoptr(GError) problem = NULL;
  g_autoptr(Scene) again = scene_from_text(text, NULL, &problem);
  g_assert_no_error(problem);
  g_autofree char *text_again = scene_to_text(again);
  g_assert_cmpstr(text_again, ==, text);
  g_assert_true(scene_equal(again, scene));
}

void fuzz_check_entries(const GPtrArray *entries) {
  for (guint i = 0; i < entries->len; i++) {
    const Entry *entry = entries->pdata[i];
    g_assert_true(!entry->scene != !entry->problem);
    if (entry->scene)
      fuzz_check_scene(entry->scene, NULL);
  }
}

Source *fuzz_open(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  g_autoptr(GError) error = NULL;
  Source *source = source_parse(bytes, "input", &error);
  fuzz_check_outcome(source != NULL, error);
  if (source)
    fuzz_check_entries(source->entries);
  return source;
}
