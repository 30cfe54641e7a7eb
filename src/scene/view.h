/* Where the world lands in the picture. */
#pragma once

#include "base/vector.h"
#include "scene/scene.h"

/* A scene's view with every `auto` worked out. y is stretched first, and then all is rotated. */
typedef struct {
  Point center;
  double span, stretch;
  double rotation; /* degrees counterclockwise */
} View;

/* A view applied to a picture of some size. Pixel rows count downward. */
typedef struct {
  Point center;
  double xx, xy, yx, yy;
  double half_width, half_height;
} Camera;

Camera camera_new(const View *view, double width, double height);
Point camera_to_pixel(const Camera *camera, Point world);
Point camera_to_world(const Camera *camera, Point pixel);

/* The scene's view; if its span is auto, the one that shows the x and y of `points` inside its
 * margin, with the share `room` of that left free on each side. */
View view_resolve(const Scene *scene, const Vector *points, int n_points, double room);

/* The view in which a picture of that size shows just `box`, and the way back. Where the left edge
 * has the greater number, the span is negative. */
View view_of_box(const Bounds *box, double width, double height);
Bounds view_box(const View *view, double width, double height);

/* Writes the view into the scene as numbers. */
void view_store(const View *view, Scene *scene);

/* Magnified by `factor` with `pixel` staying put, as far as double precision allows. `whole_span`
 * is the span that shows the whole figure. */
View view_zoom(const View *view, double width, double height, Point pixel, double factor,
               double whole_span);

/* With the figure moved by `shift` pixels. */
View view_pan(const View *view, double width, double height, Point shift);
