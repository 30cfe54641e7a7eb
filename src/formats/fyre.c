#include "formats/fyre.h"

#include "base/error.h"
#include "base/number.h"
#include "formats/scene-text.h"
#include "scene/palette.h"
#include "scene/view.h"
#include "systems/start-params.h"

typedef enum {
  A,
  B,
  C,
  D,
  ZOOM,
  ASPECT,
  X_OFFSET,
  Y_OFFSET,
  ROTATION,
  WIDTH,
  HEIGHT,
  EXPOSURE,
  GAMMA,
  OVERSAMPLE,
  FG_ALPHA,
  BG_ALPHA,
  TRANSIENT_STEPS,
  X_SCALE,
  Y_SCALE,
  X_START,
  Y_START,
  BLUR_RATIO, /* it has no effect without a radius, and that is not honored */
  N_NUMBERS
} FyreNumber;

/* Fyre writes only what differs from these defaults. */
static const struct {
  const char *key;
  double initial;
} known[N_NUMBERS] = {{"a", 2.38767},
                      {"b", -1.22713},
                      {"c", -0.39595},
                      {"d", -4.67104},
                      {"zoom", 1},
                      {"aspect", 1},
                      {"xoffset", 0},
                      {"yoffset", 0},
                      {"rotation", 0},
                      {"width", 600},
                      {"height", 600},
                      {"exposure", 0.05},
                      {"gamma", 1},
                      {"oversample", 1},
                      {"fgalpha", 65535},
                      {"bgalpha", 65535},
                      {"transient-iterations", 50},
                      {"initial-xscale", 1},
                      {"initial-yscale", 1},
                      {"initial-xoffset", 0},
                      {"initial-yoffset", 0},
                      {"blur-ratio", 1}};

static const ParamChoice their_clouds[] = {
    [CLOUD_DISC] = {"circular_uniform"}, [CLOUD_SQUARE] = {"square_uniform"},
    [CLOUD_GAUSSIAN] = {"gaussian"},     [CLOUD_RADIAL] = {"radial"},
    [CLOUD_SPHERE] = {"sphere"},         {0}};

typedef enum { CLAMPED, TRANSIENT, CLOUD, N_WORDS } FyreWord;

static const Param words[N_WORDS] = {
    {"clamped", .type = PARAM_FLAG},
    {"emphasize-transient", .type = PARAM_FLAG},
    {"initial-conditions", .type = PARAM_CHOICE, .choices = their_clouds}};

typedef struct {
  double numbers[N_NUMBERS];
  Value words[N_WORDS];
  guint32 ink, ground;
} Fyre;

static gboolean read_setting(Fyre *fyre, const Setting *setting, GPtrArray *warnings,
                             GError **error) {
  g_autofree char *key = error_excerpt(setting->key);
  g_autofree char *text = error_excerpt(setting->text);
  guint32 *color = strcmp(key, "fgcolor") == 0   ? &fyre->ink
                   : strcmp(key, "bgcolor") == 0 ? &fyre->ground
                                                 : NULL;
  FyreNumber number = A;
  while (number < N_NUMBERS && strcmp(key, known[number].key) != 0)
    number++;
  FyreWord word = CLAMPED;
  while (word < N_WORDS && strcmp(key, words[word].key) != 0)
    word++;
  if (!color && number == N_NUMBERS && word == N_WORDS) {
    g_ptr_array_add(warnings,
                    g_strdup_printf(_("Fyre’s setting “%s = %s” is not honored"), key, text));
    return TRUE;
  }
  return (color            ? color_parse(setting->text, color)
          : word < N_WORDS ? param_parse(&words[word], setting->text, &fyre->words[word], NULL)
                           : number_parse(setting->text, &fyre->numbers[number])) ||
         fail_input(error, _("line %d: Fyre’s setting “%s = %s” cannot be read"), setting->line,
                    key, text);
}

/* Fyre scales x by the aspect and y by its inverse, rotates, and shifts; its y points down. */
static void add_view(GArray *settings, const double *n) {
  const double c = cos(n[ROTATION]), s = sin(n[ROTATION]);
  const double u = s * n[Y_OFFSET] - c * n[X_OFFSET], v = -s * n[X_OFFSET] - c * n[Y_OFFSET];
  settings_add_number(settings, "center-x", u / n[ASPECT]);
  settings_add_number(settings, "center-y", v * n[ASPECT]);
  settings_add_number(settings, "span",
                      MIN(n[WIDTH], n[HEIGHT]) * 5 / (n[WIDTH] * n[ZOOM] * n[ASPECT]));
  settings_add_number(settings, "stretch", -1 / (n[ASPECT] * n[ASPECT]));
  settings_add_number(settings, "rotation", remainder(n[ROTATION] * 180 / G_PI, 360));
}

static void add_cloud(GArray *settings, const Fyre *fyre) {
  const double *n = fyre->numbers;
  settings_add(settings, "orbits", "many", 0);
  settings_add(settings, "cloud", cloud_choices[(int)fyre->words[CLOUD].number].name, 0);
  settings_add_number(settings, "orbit-length", MAX(n[TRANSIENT_STEPS], 1));
  settings_add_number(settings, "spread", fabs(n[X_SCALE]));
  if (n[Y_SCALE] != n[X_SCALE])
    settings_add_number(settings, "spread-y", fabs(n[Y_SCALE]));
  settings_add_number(settings, "start-x", n[X_START]);
  settings_add_number(settings, "start-y", n[Y_START]);
}

/* Fyre's tones run straight from the ground to the ink. Unless they are clamped they run on past
 * it, until each channel is at its end. This is how far, in quarters of the way to the ink. */
static int tone_quarters(const Fyre *fyre, const double ink[4], const double ground[4]) {
  enum { MOST_QUARTERS = 12 };
  double end = 1;
  for (int i = 0; fyre->words[CLAMPED].number == 0 && ink[3] == 1 && ground[3] == 1 && i < 3; i++)
    if (fabs(ink[i] - ground[i]) > 0.1)
      end = MAX(end, ((ink[i] > ground[i]) - ground[i]) / (ink[i] - ground[i]));
  return (int)MIN(ceil(4 * end - 0.1), MOST_QUARTERS);
}

static char *format_tones(const double ink[4], const double ground[4], int quarters) {
  GString *colors = g_string_new(NULL);
  for (int stop = 0; stop <= quarters; stop += quarters == 4 ? 4 : 1) {
    double rgba[4] = {ink[0], ink[1], ink[2], ink[3] * MIN(stop, 4) / 4};
    for (int i = 0; stop > 4 && i < 3; i++)
      rgba[i] = ground[i] + (ink[i] - ground[i]) * stop / 4;
    g_autofree char *color = color_format(color_pack(rgba));
    g_string_append_printf(colors, "%s%s", stop > 0 ? ";" : "", color);
  }
  return g_string_free(colors, FALSE);
}

static void add_look(GArray *settings, const Fyre *fyre, GPtrArray *warnings) {
  const double *n = fyre->numbers;
  const guint32 alpha = (guint32)CLAMP(n[FG_ALPHA] / 257, 0, 255);
  const gboolean is_clear = n[BG_ALPHA] < 32768;
  double ink_rgba[4], ground_rgba[4];
  color_unpack((fyre->ink & ~0xffU) | alpha, ink_rgba);
  color_unpack(is_clear ? 0 : fyre->ground | 0xff, ground_rgba);
  const int quarters = tone_quarters(fyre, ink_rgba, ground_rgba);
  g_autofree char *ground = color_format(fyre->ground | 0xff);
  g_autofree char *colors = format_tones(ink_rgba, ground_rgba, quarters);
  settings_add(settings, "colors", colors, 0);
  settings_add(settings, "background", is_clear ? "transparent" : ground, 0);
  if (n[BG_ALPHA] != 0 && n[BG_ALPHA] != known[BG_ALPHA].initial)
    g_ptr_array_add(warnings,
                    g_strdup(_("Fyre’s setting “bgalpha” is rounded to opaque or transparent")));
  const double gamma = CLAMP(n[GAMMA], 0.1, 10);
  const double exposure = n[EXPOSURE] / known[EXPOSURE].initial / pow(quarters / 4.0, gamma);
  settings_add(settings, "tone", "linear", 0);
  settings_add_number(settings, "exposure",
                      CLAMP(number_round(exposure, fabs(exposure) * 1e-4 + 1e-9), 0.001, 1000));
  settings_add_number(settings, "gamma", gamma);
  settings_add_number(settings, "supersample", CLAMP(round(n[OVERSAMPLE]), 1, 4));
  settings_add_plain_look(settings);
}

Scene *fyre_read(const char *text, GPtrArray *warnings, GError **error) {
  g_autoptr(GArray) theirs = settings_from_text(text, error);
  if (!theirs)
    return NULL;
  Fyre fyre = {.ink = 0x000000ff, .ground = 0xffffffff};
  for (FyreNumber i = A; i < N_NUMBERS; i++)
    fyre.numbers[i] = known[i].initial;
  for (guint i = 0; i < theirs->len; i++)
    if (!read_setting(&fyre, &g_array_index(theirs, Setting, i), warnings, error))
      return NULL;

  g_autoptr(GArray) ours = settings_new();
  g_autofree char *size = g_strdup_printf("%.0fx%.0f", fyre.numbers[WIDTH], fyre.numbers[HEIGHT]);
  settings_add(ours, "system", "de-jong", 0);
  settings_add(ours, "size", size, 0);
  for (FyreNumber i = A; i <= D; i++)
    settings_add_number(ours, known[i].key, fyre.numbers[i]);
  add_view(ours, fyre.numbers);
  if (fyre.words[TRANSIENT].number != 0)
    add_cloud(ours, &fyre);
  add_look(ours, &fyre, warnings);
  g_autoptr(Scene) scene = scene_new(NULL);
  return scene_apply(scene, ours, NULL, error) ? g_steal_pointer(&scene) : NULL;
}
