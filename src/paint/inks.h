/* A scene's colors, as they lie on its background. */
#pragma once

#include "paint/srgb.h"
#include "scene/scene.h"

/* All 0 if it is transparent. */
void scene_ground_rgba(const Scene *scene, double rgba[4]);
Light scene_ground(const Scene *scene);

/* Changes a color to what is seen of it over the background, with that share of its opacity. */
void lay_over_ground(const Scene *scene, double rgba[4], double opacity);

/* The same for the palette at `position`. */
Light scene_ink(const Scene *scene, double position, double opacity);

/* The color of a tint. Tints begin past the palette's first color, if that would hardly show. */
void tint_ink(const Scene *scene, int tint, double rgba[4]);

/* Faint parts fade into the background, whatever its color. */
double tone_opacity(double value, double opaque_from);

/* The palette's last color, or its first if the last is lost in the background. */
double scene_flat_position(const Scene *scene);
Light scene_flat_ink(const Scene *scene);

gboolean rgba_is_bright(const double rgba[4]);

/* The background; or for a transparent one, a gray on which the palette shows. */
guint32 screen_ground(const Scene *scene);
