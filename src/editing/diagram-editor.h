/* A diagram on the canvas: its axes, and a marker at the scene's own values. */
#pragma once

#include "editing/editor.h"

extern const Editor diagram_editor;

/* Where the marker is. In a bifurcation diagram y is NaN. */
Point diagram_marker(const Scene *scene);

/* "a = 1.4 · b = 0.3 · Chaotic, exponent 0.419" */
char *diagram_describe_marker(const Scene *scene, const Verdict *verdict);

/* Goes from a diagram to the figure at its marker. */
void show_figure(Document *document);
