#pragma once

#include "scene/scene.h"

/* Turns and tilts a figure in space so that it shows the most of itself. It leaves other scenes
 * alone. */
void choose_telling_angle(Scene *scene);
