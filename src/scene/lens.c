#include "scene/lens.h"

/* At a perspective of 1, the eye is so many radii from the center. */
static const double nearest_eye = 1.8;

/* For a direction in axes whose y is up: the same in the figure's. */
static Vector uprighted(Vector v, Upright upright) {
  if (upright == UPRIGHT_X)
    return (Vector){v.y, v.z, v.x};
  return upright == UPRIGHT_Z ? (Vector){v.x, -v.z, v.y} : v;
}

Lens lens_new(const Scene *scene, const Body *body) {
  Lens lens = {.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, .factors = {1, 1, 1}};
  if (!scene_has(scene, TRAIT_SPACE))
    return lens;
  const double turn = scene_number(scene, SCENE_TURN) * G_PI / 180,
               tilt = scene_number(scene, SCENE_TILT) * G_PI / 180;
  const Vector axes[] = {{cos(turn), 0, sin(turn)},
                         {sin(tilt) * sin(turn), cos(tilt), -sin(tilt) * cos(turn)},
                         {-cos(tilt) * sin(turn), sin(tilt), cos(tilt) * cos(turn)}};
  const Upright upright = (Upright)scene_number(scene, SCENE_UPRIGHT);
  const gboolean is_even = scene_number(scene, SCENE_EVEN_AXES) != 0;
  for (int i = 0; i < 3; i++)
    lens.axes[i] = uprighted(axes[i], upright);
  lens.factors = is_even ? body->evening : lens.factors;
  lens.center = lens_turn(&lens, body->center);
  lens.radius = is_even ? body->even_radius : body->radius;
  lens.convergence = scene_number(scene, SCENE_PERSPECTIVE) / (nearest_eye * lens.radius);
  lens.is_spatial = TRUE;
  lens.changes_plane =
      turn != 0 || tilt != 0 || upright != UPRIGHT_Y || is_even || lens.convergence > 0;
  return lens;
}

Lens lens_of_angles(const Scene *scene) {
  Lens lens = lens_new(scene, &(Body){.radius = 1, .evening = {1, 1, 1}, .even_radius = 1});
  lens.convergence = 0;
  return lens;
}

Vector lens_turn(const Lens *lens, Vector point) {
  const Vector scaled = vector_scaled(point, lens->factors);
  return (Vector){vector_dot(lens->axes[0], scaled), vector_dot(lens->axes[1], scaled),
                  vector_dot(lens->axes[2], scaled)};
}

Vector lens_project(const Lens *lens, Vector point) {
  if (!lens->is_spatial)
    return (Vector){point.x, point.y, 0};
  const Vector turned = lens_turn(lens, point), way = vector_minus(turned, lens->center);
  if (lens->convergence == 0)
    return (Vector){turned.x, turned.y, way.z};
  const double distance = 1 - lens->convergence * way.z;
  const Vector seen = vector_times(way, distance > LENS_NEAREST ? 1 / distance : NAN);
  return (Vector){lens->center.x + seen.x, lens->center.y + seen.y, seen.z};
}

double lens_reach(const Lens *lens) {
  const double sine = lens->radius * lens->convergence;
  return lens->radius / sqrt(1 - sine * sine);
}

static Affine turned_map(const Lens *lens, const Affine *map) {
  const Vector *axes = lens->axes;
  const double *factors = lens->factors.of;
  Affine seen = {0};
  for (int i = 0; i < 3; i++) {
    for (int k = 0; k < 3; k++) {
      const double out = axes[i].of[k] * factors[k];
      seen.m[i][3] += out * map->m[k][3];
      for (int j = 0; j < 9; j++)
        seen.m[i][j / 3] += out * map->m[k][j % 3] * axes[j / 3].of[j % 3] / factors[j % 3];
    }
  }
  return seen;
}

void lens_turn_maps(const Lens *lens, AffineSet *set) {
  for (int i = 0; lens->changes_plane && i < set->n_maps; i++)
    set->maps[i] = turned_map(lens, &set->maps[i]);
}

gboolean scenes_share_lens(const Scene *a, const Scene *b) {
  for (SceneParam i = 0; i < SCENE_N_COMMON; i++)
    if (lens_has_param(i) && !value_equal(&a->values[i], &b->values[i]))
      return FALSE;
  return TRUE;
}
