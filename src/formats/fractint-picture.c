#include "formats/fractint-picture.h"

#include "base/error.h"
#include "base/number.h"
#include "scene/palette.h"
#include "scene/view.h"

/* Height over width of Fractint's screen. */
static const double screen_shape = 0.75;

int par_numbers(const char *text, double *numbers, int most) {
  g_auto(GStrv) parts = g_strsplit(text, "/", most + 1);
  int n = 0;
  for (; parts[n]; n++)
    if (n == most || !number_parse(parts[n], &numbers[n]))
      return -1;
  return n;
}

/* FALSE for a view that we cannot show. */
static gboolean set_view(Scene *scene, const View *view) {
  g_autoptr(GArray) settings = settings_new();
  settings_add_number(settings, "center-x", view->center.x);
  settings_add_number(settings, "center-y", view->center.y);
  settings_add_number(settings, "span", view->span);
  settings_add_number(settings, "stretch", view->stretch);
  settings_add_number(settings, "rotation", view->rotation);
  return scene_apply(scene, settings, NULL, NULL);
}

/* x, y, magnification, a factor on that for x, rotation and skew. At 1, the screen is 2 high. */
static gboolean take_center(Scene *scene, const char *text) {
  double n[6] = {[3] = 1};
  /* Fractint stretches after it rotates, and we do before. */
  return par_numbers(text, n, 6) >= 3 && fabs(n[5]) < 1e-6 &&
         (n[4] == 0 || fabs(n[3] - 1) < 1e-3) &&
         set_view(scene, &(View){{n[0], n[1]}, 2 / (n[2] * n[3]), 1 / n[3], remainder(n[4], 360)});
}

static gboolean take_corners(Scene *scene, const char *text) {
  double n[4];
  if (par_numbers(text, n, 4) != 4)
    return FALSE;
  const double span = screen_shape * (n[1] - n[0]);
  return set_view(scene,
                  &(View){{(n[0] + n[1]) / 2, (n[2] + n[3]) / 2}, span, span / (n[3] - n[2])});
}

/* Three characters of six bits each. */
static gboolean decode_color(const char *text, double rgba[4]) {
  static const char digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz";
  rgba[3] = 1;
  for (int i = 0; i < 3; i++) {
    const char *digit = text[i] ? strchr(digits, text[i]) : NULL;
    if (!digit)
      return FALSE;
    rgba[i] = (double)(digit - digits) / 63;
  }
  return TRUE;
}

/* "<7>" stands for seven colors between its neighbors. Returns how many there are; 0 on failure. */
static int decode_colors(const char *text, double colors[PALETTE_MAX_COLORS]) {
  int n = 0;
  for (double rgba[4]; *text; text += 3) {
    guint64 between = 0;
    if (*text == '<') {
      char *end = NULL;
      between = g_ascii_strtoull(text + 1, &end, 10);
      if (*end != '>' || n == 0)
        return 0;
      text = end + 1;
    }
    if (between >= (guint64)(PALETTE_MAX_COLORS - n) || !decode_color(text, rgba))
      return 0;
    const double ends[] = {n > 0 ? colors[n - 1] : 0, color_pack(rgba)};
    for (guint64 i = 1; i <= between + 1; i++) {
      palette_sample(ends, 2, BLEND_SRGB, (double)i / (double)(between + 1), rgba);
      colors[n++] = color_pack(rgba);
    }
  }
  return n;
}

/* The first color is the screen's. */
static gboolean take_colors(Scene *scene, const char *text) {
  double colors[PALETTE_MAX_COLORS];
  const int n = decode_colors(text, colors);
  if (n < 2)
    return FALSE;
  scene_edit(scene, SCENE_BACKGROUND)->number = colors[0];
  value_set_list(scene_edit(scene, SCENE_COLORS), colors + 1, n - 1);
  value_set_text(scene_edit(scene, SCENE_PALETTE), PALETTE_CUSTOM);
  return TRUE;
}

/* Fractint follows an orbit for 1024 times that many steps. */
static gboolean take_length(Scene *scene, const char *text) {
  const int index = scene_find(scene, "orbit-length");
  double most = 0;
  if (index >= 0 && par_numbers(text, &most, 1) == 1)
    scene_set_number(scene, index, 1024 * most);
  return TRUE;
}

char *par_take_picture(Scene *scene, const GArray *commands) {
  static const struct {
    const char *key;
    gboolean (*take)(Scene *scene, const char *text);
    gboolean is_view;
  } takers[] = {{"corners", take_corners, TRUE},
                {"center-mag", take_center, TRUE},
                {"colors", take_colors},
                {"maxiter", take_length}};
  /* Fractint has a projection of its own for a figure in space. */
  const gboolean is_flat = !scene_has(scene, TRAIT_SPACE);
  g_autoptr(GString) missed = g_string_new(NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(takers); i++) {
    const Setting *command = settings_find(commands, takers[i].key);
    if (command && !((is_flat || !takers[i].is_view) && takers[i].take(scene, command->text)))
      g_string_append_printf(missed, "%s%s", missed->len ? ", " : "", takers[i].key);
  }
  return missed->len ? g_strdup_printf(_("Fractint’s setting “%s” is not honored"), missed->str)
                     : NULL;
}
