/* How a figure in space comes to lie in the plane that a View shows. It is turned about the origin
 * into the viewer's axes: x to the right, y up, and z toward the viewer. Perspective then magnifies
 * what is near, about the figure's center. */
#pragma once

#include "orbits/outline.h"
#include "scene/scene.h"

typedef struct {
  gboolean is_spatial;
  gboolean changes_plane; /* else a point lands at its own x and y */
  Vector axes[3];         /* the viewer's, as unit vectors in the figure's */
  Vector factors;         /* on x, y and z, before they are turned */
  Vector center;          /* the figure's, in the viewer's axes */
  double radius;
  double convergence; /* 1 over the eye's distance from the center */
} Lens;

/* Nothing that is nearer to the eye than this share of that distance is drawn. */
#define LENS_NEAREST 0.05

/* `body` is not looked at unless the scene is in space. */
Lens lens_new(const Scene *scene, const Body *body);

/* One that only turns, and so needs no survey. */
Lens lens_of_angles(const Scene *scene);

/* Into the viewer's axes. */
Vector lens_turn(const Lens *lens, Vector point);

/* Where the point lands, or NaN. The z is how far before the center it seems to be: perspective
 * magnifies that too, which keeps planes flat. */
Vector lens_project(const Lens *lens, Vector point);

/* The radius of the disc in which the figure stays at any angle. */
double lens_reach(const Lens *lens);

/* The maps as they work in the viewer's axes. */
void lens_turn_maps(const Lens *lens, AffineSet *set);

static inline gboolean lens_has_param(SceneParam index) {
  return scene_common_params[index].group == GROUP_VIEW &&
         scene_common_params[index].needs & TRAIT_SPACE;
}

/* Whether the two show a figure from the same place. */
gboolean scenes_share_lens(const Scene *a, const Scene *b);
