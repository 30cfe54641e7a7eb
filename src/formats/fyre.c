#include "formats/fyre.h"

#include "base/error.h"
#include "base/number.h"
#include "formats/scene-text.h"
#include "scene/view.h"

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
  N_NUMBERS
} FyreNumber;

/* Fyre writes only what differs from these defaults. */
static const struct {
  const char *key;
  double initial;
} known[N_NUMBERS] = {{"a", 2.38767},  {"b", -1.22713},   {"c", -0.39595},    {"d", -4.67104},
                      {"zoom", 1},     {"aspect", 1},     {"xoffset", 0},     {"yoffset", 0},
                      {"rotation", 0}, {"width", 600},    {"height", 600},    {"exposure", 0.05},
                      {"gamma", 1},    {"oversample", 1}, {"fgalpha", 65535}, {"bgalpha", 65535}};

typedef struct {
  double numbers[N_NUMBERS];
  guint32 ink, ground;
} Fyre;

static gboolean read_setting(Fyre *fyre, const Setting *setting, GPtrArray *warnings,
                             GError **error) {
  g_autofree char *key = error_excerpt(setting->key);
  g_autofree char *text = error_excerpt(setting->text);
  guint32 *color = strcmp(key, "fgcolor") == 0   ? &fyre->ink
                   : strcmp(key, "bgcolor") == 0 ? &fyre->ground
                                                 : NULL;
  /* Our tones always end at the ink's color. */
  if (strcmp(key, "clamped") == 0)
    return TRUE;
  /* The picture is then another one altogether, which comes first among the warnings. */
  if (strcmp(key, "emphasize-transient") == 0 && g_ascii_strcasecmp(text, "true") == 0) {
    g_ptr_array_insert(warnings, 0,
                       g_strdup(_("Fyre’s setting “emphasize-transient” is not honored: Fyre drew "
                                  "how orbits begin, and this is where they end")));
    return TRUE;
  }
  FyreNumber number = A;
  while (number < N_NUMBERS && strcmp(key, known[number].key) != 0)
    number++;
  if (!color && number == N_NUMBERS) {
    g_ptr_array_add(warnings,
                    g_strdup_printf(_("Fyre’s setting “%s = %s” is not honored"), key, text));
    return TRUE;
  }
  return (color ? color_parse(setting->text, color)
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

static void add_look(GArray *settings, const Fyre *fyre, GPtrArray *warnings) {
  const double *n = fyre->numbers;
  const guint32 alpha = (guint32)CLAMP(n[FG_ALPHA] / 257, 0, 255);
  const gboolean is_clear = n[BG_ALPHA] < 32768;
  g_autofree char *ink = color_format((fyre->ink & ~0xffU) | alpha);
  g_autofree char *faint = color_format(fyre->ink & ~0xffU);
  g_autofree char *ground = color_format(fyre->ground | 0xff);
  g_autofree char *colors = g_strjoin(";", faint, ink, NULL);
  settings_add(settings, "colors", colors, 0);
  settings_add(settings, "background", is_clear ? "transparent" : ground, 0);
  if (n[BG_ALPHA] != 0 && n[BG_ALPHA] != known[BG_ALPHA].initial)
    g_ptr_array_add(warnings,
                    g_strdup(_("Fyre’s setting “bgalpha” is rounded to opaque or transparent")));
  /* Fyre's tones are linear and ours logarithmic, so these match only in their direction. */
  settings_add_number(settings, "exposure",
                      CLAMP(0.4 * n[EXPOSURE] / known[EXPOSURE].initial, 0.001, 1000));
  settings_add_number(settings, "gamma", CLAMP(n[GAMMA], 0.1, 10));
  settings_add_number(settings, "supersample", CLAMP(round(n[OVERSAMPLE]), 1, 4));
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
  add_look(ours, &fyre, warnings);
  g_autoptr(Scene) scene = scene_new(NULL);
  return scene_apply(scene, ours, NULL, error) ? g_steal_pointer(&scene) : NULL;
}
