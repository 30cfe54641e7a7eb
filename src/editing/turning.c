#include "editing/turning.h"

#include "base/number.h"
#include "render/renderer.h"

/* A drag across the canvas's shorter side turns by so many degrees. */
static const double degrees_per_side = 200;

static const char turning_gesture = 0;

typedef struct {
  double turn, tilt;
} Angles;

/* `turned` is a copy of `seen` with another lens. */
static void commit_in_place(const Viewport *viewport, const Scene *seen, Scene *turned,
                            gconstpointer gesture) {
  if (!scene_is_framed_steadily(seen) && viewport->body.radius > 0 &&
      !scenes_share_lens(seen, turned)) {
    const Lens before = lens_new(seen, &viewport->body), after = lens_new(turned, &viewport->body);
    const Vector shift =
        vector_minus(lens_project(&after, viewport->pivot), lens_project(&before, viewport->pivot));
    View view =
        scene_is_keyword(seen, SCENE_SPAN) ? viewport->view : view_resolve(seen, NULL, 0, 0);
    view.center.x = number_round(view.center.x + shift.x, view.span * 1e-6);
    view.center.y = number_round(view.center.y + shift.y, view.span * 1e-6 / fabs(view.stretch));
    if (isfinite(view.center.x + view.center.y))
      view_store(&view, turned);
  }
  document_commit(viewport->document, turned, gesture);
}

void turning_set(const Viewport *viewport, SceneParam index, double number, gconstpointer gesture) {
  g_autoptr(Scene) turned = scene_copy(viewport_scene(viewport));
  scene_set_number(turned, index, number);
  if (index == SCENE_FRAMING || index == SCENE_EVEN_AXES) {
    renderer_reset_framing(turned);
    document_commit(viewport->document, turned, gesture);
  } else {
    commit_in_place(viewport, viewport_scene(viewport), turned, gesture);
  }
}

static void turn_to(const Viewport *viewport, const Scene *seen, Angles angles,
                    gconstpointer gesture) {
  if (!scene_has(seen, TRAIT_SPACE))
    return;
  g_autoptr(Scene) turned = scene_copy(seen);
  scene_set_number(turned, SCENE_TURN, number_round(remainder(angles.turn, 360), 0.1));
  scene_set_number(turned, SCENE_TILT, number_round(angles.tilt, 0.1));
  /* A jump has no scale to keep, so automatic framing goes on. */
  if (!gesture && scene_is_keyword(seen, SCENE_SPAN))
    document_commit(viewport->document, turned, NULL);
  else
    commit_in_place(viewport, seen, turned, gesture);
}

/* It rotates and flips as the view does, in a picture of size 1. */
static Camera unit_camera(const View *view) {
  return camera_new(
      &(View){.span = 1, .stretch = copysign(1, view->stretch), .rotation = view->rotation}, 1, 1);
}

/* The near side follows the pointer, however the view rotates or flips the picture. */
static void turn_by(const Viewport *viewport, const Scene *seen, Point degrees) {
  const Camera unit = unit_camera(&viewport->view);
  const Point way = camera_to_world(&unit, (Point){0.5 + degrees.x, 0.5 + degrees.y});
  const double tilt = scene_number(seen, SCENE_TILT), most = MAX(fabs(tilt), 90);
  turn_to(viewport, seen,
          (Angles){scene_number(seen, SCENE_TURN) + way.x, CLAMP(tilt - way.y, -most, most)},
          &turning_gesture);
}

void turning_drag(const Viewport *viewport, const Scene *seen, Point shift) {
  const double per_pixel = degrees_per_side / MIN(viewport->size.x, viewport->size.y);
  turn_by(viewport, seen, (Point){shift.x * per_pixel, shift.y * per_pixel});
}

void turning_step(const Viewport *viewport, Point degrees) {
  turn_by(viewport, viewport_scene(viewport), degrees);
}

void turning_look_from(const Viewport *viewport, SeenFrom side) {
  static const Angles angles[N_SEEN_FROM] = {
      [SEEN_FROM_SIDE] = {.turn = 90}, [SEEN_FROM_TOP] = {.tilt = 90}};
  turn_to(viewport, viewport_scene(viewport), angles[side], NULL);
}

static void draw_axis(const Marks *marks, Point origin, Vector tip, const char *name,
                      guint32 color) {
  const double length = 22, opacity = 0.75 + 0.25 * tip.z;
  const Point end = {origin.x + length * tip.x, origin.y + length * tip.y};
  marks_line(marks, origin, end, color_faded(color, opacity), 2);
  /* One that points at the viewer has its name beside the others' feet. */
  const double seen = hypot(tip.x, tip.y), distance = length * seen + 9;
  const Point way =
      seen > 0.15 ? (Point){tip.x / seen, tip.y / seen} : (Point){-M_SQRT1_2, M_SQRT1_2};
  marks_text(marks, (Point){origin.x + distance * way.x, origin.y + distance * way.y}, name, 12,
             color_faded(color, opacity));
}

void turning_draw_axes(const Marks *marks, const char *const names[3]) {
  static const guint32 colors[] = {0xf0554cff, 0x3cb85cff, MARK_ACCENT};
  const Lens lens = lens_of_angles(viewport_scene(marks->viewport));
  const Camera unit = unit_camera(&marks->viewport->view);
  const Point origin = {48, 48};
  marks_disc(marks, origin, 41, color_faded(screen_ground(viewport_scene(marks->viewport)), 0.8),
             0);
  /* The far ones first. */
  for (int is_near = 0; is_near < 2; is_near++) {
    for (int axis = 0; axis < 3; axis++) {
      Vector along = {0};
      along.of[axis] = 1;
      const Vector seen = lens_turn(&lens, along);
      const Point tip = camera_to_pixel(&unit, vector_flat(seen));
      if ((seen.z > 0) == is_near)
        draw_axis(marks, origin, (Vector){tip.x - 0.5, tip.y - 0.5, seen.z}, names[axis],
                  colors[axis]);
    }
  }
}
