/* What the renderers of diagrams share. */
#pragma once

#include "render/renderer.h"
#include "scene/diagram.h"

/* For these a diagram is as good as its figure, and has its figure's findings. The second takes the
 * diagram's box, and writes it and the names of the axes into the scene. */
gboolean diagram_is_good(const Scene *scene, const Demands *demands);
gboolean diagram_inspect(Scene *scene, const Bounds *box, Findings *findings, GError **error);

Verdict diagram_judge_values(const Scene *scene);

/* The steps that an orbit takes before it is looked at. It settles slowly near a bifurcation, and
 * the closer the view, the more pixels that would blur: so `skip=auto` gives `per_zoom` steps times
 * the zoom, within `limits`. */
int diagram_settling(const Scene *scene, double per_zoom, Range limits);
