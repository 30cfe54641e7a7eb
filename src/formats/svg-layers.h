/* A Drawing as SVG's elements. Cairo's would take twice the room, and have no layers. */
#pragma once

#include "paint/drawing.h"

/* For the root element. Editors and plotters' programs know layers by Inkscape's attributes. */
#define SVG_LAYERS_NAMESPACE "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\""

typedef void (*TextSink)(gpointer data, const char *text, gsize size);

void svg_layers_write(const Drawing *drawing, TextSink put, gpointer data);
