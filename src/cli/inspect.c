/* `info` and `points`. */
#include "cli/commands.h"

#include "base/error.h"
#include "base/number.h"
#include "render/renderer.h"

#include <stdio.h>

static void print_number(const char *key, double number) {
  g_autofree char *text = number_format(number);
  printf("%s=%s\n", key, text);
}

static void print_values(const Scene *scene) {
  printf("system=%s\n", scene->system->name);
  for (int i = 0; i < scene_n_params(scene); i++) {
    g_autofree char *text = cli_format(scene, i);
    if (*text && scene_param_applies(scene, i))
      printf("%s=%s\n", scene_param(scene, i)->key, text);
  }
}

static void print_bounds(const Findings *findings) {
  const Bounds *bounds = &findings->bounds;
  print_number("x-min", bounds->left);
  print_number("x-max", bounds->right);
  print_number("y-min", bounds->bottom);
  print_number("y-max", bounds->top);
  if (findings->has_z) {
    print_number("z-min", findings->z_range.low);
    print_number("z-max", findings->z_range.high);
  }
}

static void print_verdict(const Verdict *verdict) {
  if (verdict->behavior == BEHAVIOR_NONE)
    return;
  printf("behavior=%s\n", behavior_name(verdict->behavior));
  if (verdict->period)
    print_number("period", verdict->period);
  else if (verdict->duration > 0)
    print_number("period", number_round(verdict->duration, verdict->duration * 1e-5));
  if (verdict->behavior != BEHAVIOR_DIVERGES) {
    print_number("lyapunov", number_round(verdict->lyapunov, 1e-5));
    print_number("dimension", number_round(verdict->dimension, 1e-5));
  }
}

gboolean command_info(char **argv, GError **error) {
  const Syntax syntax = {"info [FILE]",
                         N_("Print a scene’s values, extent and behavior as key=value lines."),
                         .takes_scene = TRUE};
  g_auto(SceneArguments) arguments = {0};
  g_autoptr(Scene) scene =
      arguments_parse(&syntax, argv, &arguments, error) ? arguments_scene(&arguments, error) : NULL;
  Findings findings;
  if (!scene || !renderer_of(scene)->inspect(scene, &findings, error))
    return FALSE;
  g_autoptr(Scene) restated = scene_restated(scene, FALSE);
  print_values(restated ? restated : scene);
  if (findings.verdict.behavior != BEHAVIOR_DIVERGES)
    print_bounds(&findings);
  print_verdict(&findings.verdict);
  return TRUE;
}

/* With a lens, it prints the points as that projects them. */
static void print_orbit(const Figure *figure, const Lens *lens, guint64 n) {
  enum { AT_A_TIME = 512 };
  const gboolean has_picks = figure->program->n_picks > 0;
  Orbit orbit = figure->lead;
  const int n_axes = figure->program->is_spatial && !lens ? 3 : 2;
  printf("x,y%s%s\n", n_axes == 3 ? ",z" : "", has_picks ? ",corner" : "");
  for (guint64 done = 0; done < n && !ferror(stdout); done += AT_A_TIME) {
    OrbitPoint points[AT_A_TIME];
    figure_trace(figure, &orbit, AT_A_TIME, points);
    for (guint64 i = 0; i < MIN(n - done, AT_A_TIME); i++) {
      const Vector own = orbit_point_place(&points[i]), at = lens ? lens_project(lens, own) : own;
      char text[G_ASCII_DTOSTR_BUF_SIZE];
      for (int axis = 0; axis < n_axes; axis++)
        printf("%s%s", axis ? "," : "", g_ascii_dtostr(text, sizeof text, at.of[axis]));
      if (has_picks)
        printf(",%d", points[i].last);
      putchar('\n');
    }
  }
}

gboolean command_points(char **argv, GError **error) {
  enum { MOST_UNASKED = 100000 };
  gboolean wants_own_axes = FALSE;
  const GOptionEntry entries[] = {
      {"xyz", 0, 0, G_OPTION_ARG_NONE, &wants_own_axes,
       N_("For a 3-D IFS: its own x, y and z, and not the projected x and y"), NULL},
      {0}};
  const Syntax syntax = {
      "points [FILE]",
      N_("Print one orbit as CSV. Without a file or --iterations, it has at most 100,000 points."),
      entries, .takes_scene = TRUE};
  g_auto(SceneArguments) arguments = {0};
  g_autoptr(Scene) scene =
      arguments_parse(&syntax, argv, &arguments, error) ? arguments_scene(&arguments, error) : NULL;
  if (!scene)
    return FALSE;
  if (!scene_has(scene, TRAIT_ORBITS))
    return fail_input(error, "%s", _(renderer_of(scene)->refusals.orbit));
  g_autoptr(Figure) figure = scene_survey(scene, error);
  if (!figure)
    return FALSE;
  const gboolean is_asked = arguments.files || settings_find(arguments.settings, "iterations");
  const Lens lens = lens_new(scene, &figure->body);
  print_orbit(figure, scene->system->is_taken_as_seen && !wants_own_axes ? &lens : NULL,
              is_asked ? scene_iterations(scene) : MIN(scene_iterations(scene), MOST_UNASKED));
  return TRUE;
}
