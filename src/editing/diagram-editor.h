/* A diagram on the canvas: its axes, and a marker at the scene's own values. */
#pragma once

#include "editing/editor.h"

extern const Editor diagram_editor;

/* Where the marker is. In a bifurcation diagram y is NaN. */
Point diagram_marker(const Scene *scene);
