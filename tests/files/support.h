/* What the tests of files and the command line share. */
#pragma once

#include "../topics.h"
#include "formats/source.h"
#include "render/picture.h"

#include <gio/gio.h>

/* Commands then find `stipple` on their PATH, and no display. */
void support_init(int *argc, char ***argv);

/* The test runs in a new, empty folder. */
void add_test(const char *name, GTestFunc test);
void add_data_test(const char *name, gconstpointer data, GTestDataFunc test);

/* Skips the test if the program is not installed. */
gboolean have_program(const char *name);

gboolean have_sanitizer(void);

/* AddressSanitizer maps terabytes, and keeps what was freed. So under it the first of these skips
 * the test, and the second gives no command in place of `ulimit -v KIBIBYTES;`. */
gboolean have_plain_memory(void);
const char *address_limit(int kibibytes);

typedef struct {
  int status;
  char *out, *err;
} Result;

void result_clear(Result *result);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Result, result_clear)

/* These take shell commands, and stop at the first that fails. */
Result shell_result(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* The command succeeds with nothing on stderr. */
void shell(const char *format, ...) G_GNUC_PRINTF(1, 2);
char *shell_output(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* The command ends with `status`, prints nothing, and gives one line that has all the `words`. */
void shell_fails(int status, const char *words, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Starts `stipple` without waiting. Signals go to the program itself. */
GSubprocess *start_stipple(const char *arguments);

/* `words` has | between them. */
void assert_has(const char *text, const char *words);

GBytes *read_bytes(const char *path);
char *read_text(const char *path);
void write_text(const char *path, const char *text);

typedef struct {
  int rows, columns;
  guint64 *cells; /* top row first */
  guint64 sum;
} Array;

/* `type` is NumPy's: "u8", "u1", or "f8", whose cells are the bits of doubles. */
Array read_npy(const char *path, const char *type);
void array_clear(Array *array);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Array, array_clear)

cairo_surface_t *read_png(const char *path);

/* Alpha, red, green or blue, as channel 0 to 3. The colors are multiplied by alpha. */
int png_channel(cairo_surface_t *surface, int x, int y, int channel);

/* Between the channels of two PNG files of one size, out of 255. */
typedef struct {
  double mean;
  int worst;
} Difference;

Difference png_difference(const char *first, const char *second);

/* A PNG file of one pixel, with one more chunk. */
GBytes *png_with_chunk(const char *type, const char *data, gsize size);

/* The file opens without a warning. */
Scene *open_scene(const char *path);
Scene *parse_scene(const char *text);
Source *parse_text(const char *text);

/* The bytes are refused as bad input, in a message that has the file's name and all the `words`. */
void assert_refused(const char *data, gsize size, const char *words);

/* `values` has key=value with | between them. */
void assert_values(const Scene *scene, const char *values);
void assert_same_scene(const Scene *actual, const Scene *expected);
