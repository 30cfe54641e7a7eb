#include "support.h"

#include "base/error.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <zlib.h>

void support_init(int *argc, char ***argv) {
  g_autofree char *folder = g_path_get_dirname(STIPPLE_PATH);
  g_autofree char *path = g_strconcat(folder, ":", g_getenv("PATH"), NULL);
  g_setenv("PATH", path, TRUE);
  g_unsetenv("DISPLAY");
  g_unsetenv("WAYLAND_DISPLAY");
  g_test_init(argc, argv, NULL);
}

typedef struct {
  GTestFunc plain;
  GTestDataFunc with_data;
  gconstpointer data;
} Test;

/* The folder of a test that fails is left to be looked at. */
static void run_in_folder(gconstpointer data) {
  const Test *test = data;
  g_autofree char *before = g_get_current_dir();
  g_autofree char *folder = g_dir_make_tmp("stipple-test-XXXXXX", NULL);
  g_assert_cmpint(g_chdir(folder), ==, 0);
  if (test->plain)
    test->plain();
  else
    test->with_data(test->data);
  g_assert_cmpint(g_chdir(before), ==, 0);
  g_autofree char *quoted = g_shell_quote(folder);
  shell("rm -r %s", quoted);
}

void add_test(const char *name, GTestFunc test) {
  g_test_add_data_func_full(name, g_memdup2(&(Test){test}, sizeof(Test)), run_in_folder, g_free);
}

void add_data_test(const char *name, gconstpointer data, GTestDataFunc test) {
  g_test_add_data_func_full(name, g_memdup2(&(Test){NULL, test, data}, sizeof(Test)), run_in_folder,
                            g_free);
}

gboolean have_program(const char *name) {
  g_autofree char *path = g_find_program_in_path(name);
  if (!path)
    g_test_skip_printf("%s is not installed", name);
  return path != NULL;
}

gboolean have_sanitizer(void) {
#ifdef __SANITIZE_ADDRESS__
  return TRUE;
#else
  return FALSE;
#endif
}

gboolean have_plain_memory(void) {
  if (have_sanitizer())
    g_test_skip("a sanitizer takes memory of its own");
  return !have_sanitizer();
}

const char *address_limit(int kibibytes) {
  g_autofree char *command = g_strdup_printf("ulimit -v %d;", kibibytes);
  return have_sanitizer() ? "" : g_intern_string(command);
}

void result_clear(Result *result) {
  g_free(result->out);
  g_free(result->err);
}

/* A `status` of -1 allows any. */
G_GNUC_PRINTF(2, 0) static Result run(int status, const char *format, va_list arguments) {
  g_autofree char *command = g_strdup_vprintf(format, arguments);
  const char *argv[] = {"sh", "-ec", command, NULL};
  Result result = {0};
  int raw = 0;
  /* With nothing to close, GLib need not fork, which is slow in a process with a window. */
  const GSpawnFlags flags =
      G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN | G_SPAWN_CLOEXEC_PIPES;
  g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL, flags, NULL, NULL, &result.out, &result.err,
                             &raw, NULL));
  result.status = WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
  if (status >= 0 && (result.status != status || (status == 0 && *result.err)))
    g_error("%s\nended with %d and: %s%.500s", command, result.status, result.err, result.out);
  return result;
}

#define RUN(result, status, format)                                                                \
  do {                                                                                             \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    (result) = run(status, format, arguments);                                                     \
    va_end(arguments);                                                                             \
  } while (0)

Result shell_result(const char *format, ...) {
  Result result;
  RUN(result, -1, format);
  return result;
}

void shell(const char *format, ...) {
  Result result;
  RUN(result, 0, format);
  result_clear(&result);
}

char *shell_output(const char *format, ...) {
  Result result;
  RUN(result, 0, format);
  g_free(result.err);
  return result.out;
}

void shell_fails(int status, const char *words, const char *format, ...) {
  g_auto(Result) result = {0};
  RUN(result, status, format);
  assert_has(result.err, words);
  g_assert_true(g_str_has_prefix(result.err, "stipple: "));
  g_assert_cmpstr(strchr(result.err, '\n'), ==, "\n");
  g_assert_cmpstr(result.out, ==, "");
}

/* An endless run must not outlive a test that fails, nor inherit the effect of nohup. */
static void prepare_child(gpointer data G_GNUC_UNUSED) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  signal(SIGHUP, SIG_DFL);
}

GSubprocess *start_stipple(const char *arguments) {
  g_autofree char *command = g_strconcat("exec stipple ", arguments, NULL);
  g_autoptr(GSubprocessLauncher) launcher =
      g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_subprocess_launcher_set_child_setup(launcher, prepare_child, NULL, NULL);
  GSubprocess *process = g_subprocess_launcher_spawn(launcher, NULL, "sh", "-c", command, NULL);
  g_assert_nonnull(process);
  return process;
}

void assert_has(const char *text, const char *words) {
  g_auto(GStrv) list = g_strsplit(words, "|", -1);
  for (char **word = list; *word; word++)
    if (!text || !strstr(text, *word))
      g_error("\"%s\" is not in \"%s\"", *word, text ? text : "");
}

GBytes *read_bytes(const char *path) {
  g_autoptr(GError) error = NULL;
  char *data = NULL;
  gsize size = 0;
  g_file_get_contents(path, &data, &size, &error);
  g_assert_no_error(error);
  return g_bytes_new_take(data, size);
}

char *read_text(const char *path) {
  char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return text;
}

void write_text(const char *path, const char *text) {
  FILE *file = fopen(path, "wb");
  g_assert_true(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

Array read_npy(const char *path, const char *type) {
  g_autoptr(GBytes) bytes = read_bytes(path);
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  g_assert_cmpmem(data, 8, "\x93NUMPY\x01\x00", 8);
  const gsize start = 10 + data[8] + (gsize)256 * data[9], item = type[1] - '0';
  g_assert_cmpuint(start % 64, ==, 0);
  g_autofree char *header = g_strndup((const char *)data + 10, start - 10);
  g_autofree char *pattern = g_strdup_printf(
      "^{'descr': '[<>|]%s', 'fortran_order': False, 'shape': \\(\\d+, \\d+\\),? ?} *\n\\z", type);
  g_assert_true(g_regex_match_simple(pattern, header, 0, 0));
  char *end = NULL;
  Array array = {.rows = (int)strtol(strchr(header, '(') + 1, &end, 10)};
  array.columns = (int)strtol(end + 1, NULL, 10);
  const gsize n = (gsize)array.rows * array.columns;
  g_assert_cmpuint(size, ==, start + n * item);
  array.cells = g_new0(guint64, n);
  const gboolean is_big_endian = strchr(header, '>') != NULL;
  for (gsize i = 0; i < n; i++) {
    for (gsize k = 0; k < item; k++)
      array.cells[i] |= (guint64)data[start + i * item + (is_big_endian ? item - 1 - k : k)]
                        << 8 * k;
    array.sum += array.cells[i];
  }
  return array;
}

void array_clear(Array *array) {
  g_free(array->cells);
}

cairo_surface_t *read_png(const char *path) {
  g_autoptr(cairo_surface_t) surface = cairo_image_surface_create_from_png(path);
  g_assert_cmpint(cairo_surface_status(surface), ==, CAIRO_STATUS_SUCCESS);
  const cairo_format_t format = cairo_image_surface_get_format(surface);
  if (format == CAIRO_FORMAT_RGB24 || format == CAIRO_FORMAT_ARGB32)
    return g_steal_pointer(&surface);
  /* From Cairo 1.18 on, 16 bits are loaded as floats. */
  cairo_surface_t *bytes = cairo_image_surface_create(
      cairo_surface_get_content(surface) == CAIRO_CONTENT_COLOR ? CAIRO_FORMAT_RGB24
                                                                : CAIRO_FORMAT_ARGB32,
      cairo_image_surface_get_width(surface), cairo_image_surface_get_height(surface));
  g_autoptr(cairo_t) cr = cairo_create(bytes);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_paint(cr);
  cairo_surface_flush(bytes);
  return bytes;
}

int png_channel(cairo_surface_t *surface, int x, int y, int channel) {
  if (channel == 0 && cairo_image_surface_get_format(surface) == CAIRO_FORMAT_RGB24)
    return 255;
  return (int)(surface_row(surface, y)[x] >> (24 - 8 * channel) & 0xff);
}

static void add_chunk(GString *png, const char *type, const char *data, gsize size) {
  const guint32 length = GUINT32_TO_BE(size);
  g_string_append_len(png, (const char *)&length, 4);
  g_string_append_len(g_string_append(png, type), data, (gssize)size);
  const guint32 sum = GUINT32_TO_BE(crc32(0, (Bytef *)png->str + png->len - size - 4, size + 4));
  g_string_append_len(png, (const char *)&sum, 4);
}

GBytes *png_with_chunk(const char *type, const char *data, gsize size) {
  GString *png = g_string_new("\x89PNG\r\n\x1a\n");
  add_chunk(png, "IHDR", "\0\0\0\1\0\0\0\1\x08\0\0\0\0", 13);
  add_chunk(png, "IDAT", "\x78\x9c\x63\x60\0\0\0\x02\0\x01", 10);
  add_chunk(png, type, data, size);
  add_chunk(png, "IEND", "", 0);
  return g_string_free_to_bytes(png);
}

static Scene *only_scene(const Source *source) {
  if (source->warnings->len > 0)
    g_error("%s", (const char *)source->warnings->pdata[0]);
  Scene *scene = source_scene(source, NULL, NULL);
  g_assert_nonnull(scene);
  return scene;
}

Scene *open_scene(const char *path) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Source) source = source_open(path, &error);
  g_assert_no_error(error);
  return only_scene(source);
}

Source *parse_text(const char *text) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(GError) error = NULL;
  Source *source = source_parse(bytes, "typed", &error);
  g_assert_no_error(error);
  return source;
}

Scene *parse_scene(const char *text) {
  g_autoptr(Source) source = parse_text(text);
  return only_scene(source);
}

void assert_refused(const char *data, gsize size, const char *words) {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(Source) source = source_parse(bytes, "bad", &error);
  if (source)
    g_error("not refused with \"%s\"", words);
  g_assert_error(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT);
  g_assert_true(g_str_has_prefix(error->message, "bad: "));
  assert_has(error->message, words);
}

void assert_values(const Scene *scene, const char *values) {
  g_auto(GStrv) list = g_strsplit(values, "|", -1);
  for (char **item = list; *item; item++) {
    g_autofree char *key = g_strndup(*item, strcspn(*item, "="));
    const int index = scene_find(scene, key);
    g_assert_true(index >= 0 || strcmp(key, "system") == 0);
    g_autofree char *text = index < 0 ? g_strdup(scene->system->name) : scene_format(scene, index);
    g_autofree char *actual = g_strconcat(key, "=", text, NULL);
    g_assert_cmpstr(actual, ==, *item);
  }
}

void assert_same_scene(const Scene *actual, const Scene *expected) {
  g_assert_cmpstr(actual->system->name, ==, expected->system->name);
  for (int i = 0; i < scene_n_params(expected); i++)
    if (!value_equal(&actual->values[i], &expected->values[i]))
      g_error("%s is \"%s\", not \"%s\"", scene_param(expected, i)->key, scene_format(actual, i),
              scene_format(expected, i));
}

Difference png_difference(const char *first, const char *second) {
  g_autoptr(cairo_surface_t) a = read_png(first);
  g_autoptr(cairo_surface_t) b = read_png(second);
  const int width = cairo_image_surface_get_width(a), height = cairo_image_surface_get_height(a);
  g_assert_cmpint(cairo_image_surface_get_width(b), ==, width);
  g_assert_cmpint(cairo_image_surface_get_height(b), ==, height);
  double sum = 0;
  int most = 0;
  for (int y = 0; y < height; y++) {
    for (int i = 0; i < 4 * width; i++) {
      const int difference = abs(png_channel(a, i / 4, y, i % 4) - png_channel(b, i / 4, y, i % 4));
      sum += difference;
      most = MAX(most, difference);
    }
  }
  return (Difference){sum / (4.0 * width * height), most};
}
