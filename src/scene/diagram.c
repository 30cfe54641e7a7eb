#include "scene/diagram.h"

#include "base/error.h"
#include "scene/coefficients.h"

/* Every column or pixel takes them, and a column cannot be interrupted. */
enum { MOST_SKIPPED = 100000 };

static const char *const coordinates[] = {"x", "y", "z", "w"};
static const char *const start_keys[] = {"start-x", "start-y", "start-z", "start-w"};

static const char *axis_text(const Scene *scene, Axis axis) {
  return value_text(&scene->values[axis_key(axis)]);
}

static gboolean is_auto(const Scene *scene, Axis axis) {
  return strcmp(axis_text(scene, axis), "auto") == 0;
}

static gboolean has_coordinate(const Scene *scene, Axis axis) {
  return axis == AXIS_UP && scene_draw(scene) == DRAW_BIFURCATION;
}

static gboolean is_offered(const Scene *scene, int index) {
  return scene_param(scene, index)->can_be_axis && scene_param_applies(scene, index);
}

static int named_param(const Scene *scene, Axis axis) {
  const int index = scene_find(scene, axis_text(scene, axis));
  return index >= 0 && is_offered(scene, index) ? index : -1;
}

static int n_coordinates(const Scene *scene) {
  int n = 0;
  while (n < MAX_COORDINATES && scene_find(scene, start_keys[n]) >= 0 &&
         is_offered(scene, scene_find(scene, start_keys[n])))
    n++;
  return n;
}

static int named_coordinate(const Scene *scene) {
  for (int i = 0; i < n_coordinates(scene); i++)
    if (strcmp(axis_text(scene, AXIS_UP), coordinates[i]) == 0)
      return i;
  return -1;
}

static int named_or_first(const Scene *scene, Axis axis, int taken) {
  int index = named_param(scene, axis);
  for (int i = SCENE_N_COMMON; index < 0 && i < scene_n_params(scene); i++)
    if (i != taken && is_offered(scene, i))
      index = i;
  return index;
}

int diagram_param(const Scene *scene, Axis axis) {
  if (has_coordinate(scene, axis))
    return -1;
  const int across = named_or_first(scene, AXIS_ACROSS, named_param(scene, AXIS_UP));
  return axis == AXIS_ACROSS ? across : named_or_first(scene, AXIS_UP, across);
}

gboolean diagram_has_two_keys(const Scene *scene) {
  int n = 0;
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene) && n < 2; i++)
    n += is_offered(scene, i);
  return n == 2;
}

int diagram_coordinate(const Scene *scene) {
  const int named = named_coordinate(scene);
  return MAX(named, 0);
}

const char *diagram_axis_name(const Scene *scene, Axis axis) {
  return has_coordinate(scene, axis) ? coordinates[diagram_coordinate(scene)]
                                     : scene_param(scene, diagram_param(scene, axis))->key;
}

const char *diagram_axis_label(const Scene *scene, Axis axis) {
  const int index = diagram_param(scene, axis);
  return scene_is_typed_constant(scene, index) ? scene_param(scene, index)->label
                                               : diagram_axis_name(scene, axis);
}

GPtrArray *diagram_axis_choices(const Scene *scene, Axis axis) {
  GPtrArray *names = g_ptr_array_new();
  if (has_coordinate(scene, axis)) {
    for (int i = 0; i < n_coordinates(scene); i++)
      g_ptr_array_add(names, (gpointer)coordinates[i]);
    return names;
  }
  for (int i = SCENE_N_COMMON; i < scene_n_params(scene); i++)
    if (is_offered(scene, i))
      g_ptr_array_add(names, (gpointer)scene_param(scene, i)->key);
  return names;
}

static double number_or(double number, double otherwise) {
  return isnan(number) ? otherwise : number;
}

static Range ends_of(const Scene *scene, Axis axis) {
  const int index = diagram_param(scene, axis);
  const Range usual =
      index < 0 ? (Range){NAN, NAN}
                : coefficient_range(scene_param(scene, index), scene->values[index].number);
  return (Range){number_or(scene_number(scene, axis_key(axis) + 1), usual.low),
                 number_or(scene_number(scene, axis_key(axis) + 2), usual.high)};
}

Bounds diagram_box(const Scene *scene) {
  const Range across = ends_of(scene, AXIS_ACROSS), up = ends_of(scene, AXIS_UP);
  return (Bounds){across.low, across.high, up.low, up.high};
}

Bounds diagram_box_or(const Scene *scene, const Bounds *found) {
  Bounds box = diagram_box(scene);
  box.bottom = number_or(box.bottom, found->bottom);
  box.top = number_or(box.top, found->top);
  if (!diagram_ends_differ(box.bottom, box.top))
    box.top = box.bottom + 1 + fabs(box.bottom);
  return box;
}

void diagram_set_box(Scene *scene, const Bounds *box) {
  scene_set_number(scene, SCENE_ACROSS_FROM, box->left);
  scene_set_number(scene, SCENE_ACROSS_TO, box->right);
  scene_set_number(scene, SCENE_UP_FROM, box->bottom);
  scene_set_number(scene, SCENE_UP_TO, box->top);
}

void diagram_reset_box(Scene *scene) {
  diagram_set_box(scene, &(Bounds){NAN, NAN, NAN, NAN});
}

gboolean diagram_box_is_auto(const Scene *scene) {
  return scene_is_keyword(scene, SCENE_ACROSS_FROM) && scene_is_keyword(scene, SCENE_ACROSS_TO) &&
         scene_is_keyword(scene, SCENE_UP_FROM) && scene_is_keyword(scene, SCENE_UP_TO);
}

gboolean diagram_ends_differ(double from, double to) {
  return !(fabs(to - from) < 1e-12 * MAX(1, MAX(fabs(from), fabs(to))));
}

double diagram_zoom(const Scene *scene) {
  double zoom = 0;
  for (Axis axis = 0; axis < N_AXES && !has_coordinate(scene, axis); axis++) {
    const Range slider = scene_param(scene, diagram_param(scene, axis))->slider;
    const Range ends = ends_of(scene, axis);
    zoom = MAX(zoom, (slider.high - slider.low) / fabs(ends.high - ends.low));
  }
  return zoom;
}

gboolean diagrams_are_alike(const Scene *a, const Scene *b) {
  gboolean are_alike =
      a->system == b->system && scene_is_diagram(a) && scene_draw(a) == scene_draw(b);
  for (Axis axis = 0; are_alike && axis < N_AXES; axis++)
    are_alike = strcmp(diagram_axis_name(a, axis), diagram_axis_name(b, axis)) == 0;
  return are_alike;
}

gboolean diagram_ignores(const Scene *a, const Scene *b, int index) {
  if (!scene_is_diagram(a) && !scene_is_diagram(b))
    return scene_param(a, index)->group == GROUP_DIAGRAM;
  if (!diagrams_are_alike(a, b))
    return FALSE;
  for (Axis axis = 0; axis < N_AXES; axis++) {
    const Range first = ends_of(a, axis), second = ends_of(b, axis);
    const int own = index - (int)axis_key(axis);
    if (own == 0)
      return TRUE;
    if (own == 1 || own == 2 || index == diagram_param(a, axis))
      return first.low == second.low && first.high == second.high;
  }
  return (scene_param(a, index)->needs & TRAIT_FIGURE) != 0;
}

static void reset_axis(Scene *scene, Axis axis, gboolean keeps_name) {
  for (int i = keeps_name; i <= 2; i++)
    scene_reset(scene, (int)axis_key(axis) + i);
}

void diagram_drop_lost_axes(Scene *scene) {
  for (Axis axis = 0; axis < N_AXES; axis++)
    if (!is_auto(scene, axis) && named_param(scene, axis) < 0 &&
        !(axis == AXIS_UP && named_coordinate(scene) >= 0))
      reset_axis(scene, axis, FALSE);
}

void diagram_follow(Scene *scene, const Scene *before, int index) {
  if (value_equal(&scene->values[index], &before->values[index]) ||
      !scene_has(scene, TRAIT_DIAGRAMS) || !diagram_has_two_keys(scene))
    return;
  if (index == SCENE_DRAW && scene_is_diagram(scene)) {
    scene_reset(scene, SCENE_SKIP);
    if (has_coordinate(scene, AXIS_UP) ? named_coordinate(scene) < 0
                                       : named_param(scene, AXIS_UP) < 0)
      reset_axis(scene, AXIS_UP, FALSE);
  }
  for (Axis axis = 0; axis < N_AXES; axis++) {
    const Axis other = axis == AXIS_UP ? AXIS_ACROSS : AXIS_UP;
    if (index != (int)axis_key(axis) ||
        strcmp(diagram_axis_name(scene, axis), diagram_axis_name(before, axis)) == 0)
      continue;
    reset_axis(scene, axis, TRUE);
    /* Choosing what the other axis has exchanges the two. */
    if (diagram_param(scene, axis) == diagram_param(before, other) && scene_is_diagram(before)) {
      value_set_text(scene_edit(scene, axis_key(other)), diagram_axis_name(before, axis));
      reset_axis(scene, other, TRUE);
    }
  }
}

static gboolean check_axis(const Scene *scene, Axis axis, GError **error) {
  const char *key = scene_param(scene, axis_key(axis))->key;
  const gboolean is_param = named_param(scene, axis) >= 0 && !has_coordinate(scene, axis);
  const gboolean is_coordinate =
      axis == AXIS_UP && named_coordinate(scene) >= 0 && scene_draw(scene) != DRAW_CHAOS_MAP;
  if (!is_auto(scene, axis) && !is_param && !is_coordinate) {
    g_autoptr(GPtrArray) choices = diagram_axis_choices(scene, axis);
    g_ptr_array_add(choices, NULL);
    g_autofree char *names = g_strjoinv(", ", (char **)choices->pdata);
    g_autofree char *excerpt = error_excerpt(axis_text(scene, axis));
    return fail_input(error, _("%s cannot be “%s”: use %s"), key, excerpt, names);
  }
  const Range ends = ends_of(scene, axis);
  return !scene_is_diagram(scene) || diagram_ends_differ(ends.low, ends.high) ||
         fail_input(
             error,
             _("the two edges of an axis, %s-from and %s-to, must differ in their first 12 digits"),
             key, key);
}

gboolean diagram_check(const Scene *scene, GError **error) {
  if (!scene_has(scene, TRAIT_DIAGRAMS))
    return (!scene_is_diagram(scene) && is_auto(scene, AXIS_ACROSS) && is_auto(scene, AXIS_UP) &&
            diagram_box_is_auto(scene)) ||
           fail_input(error, _("%s has no diagrams: only the strange attractors do"),
                      scene->system->name);
  if (scene_draw(scene) == DRAW_CHAOS_MAP && !diagram_has_two_keys(scene))
    return fail_input(error, _("a chaos map needs two different keys for across and up"));
  if (!check_axis(scene, AXIS_ACROSS, error) || !check_axis(scene, AXIS_UP, error))
    return FALSE;
  if (!scene_is_diagram(scene))
    return TRUE;
  if (diagram_param(scene, AXIS_ACROSS) == diagram_param(scene, AXIS_UP))
    return fail_input(error, _("a chaos map needs two different keys for across and up"));
  return !(scene_number(scene, SCENE_SKIP) > MOST_SKIPPED) ||
         fail_input(error, _("in a diagram, skip can be at most %d"), MOST_SKIPPED);
}

Scene *scene_copy_as_figure(const Scene *scene) {
  Scene *figure = scene_copy(scene);
  scene_reset(figure, SCENE_DRAW);
  return figure;
}
