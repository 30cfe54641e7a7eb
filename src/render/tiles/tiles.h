/* The renderer of the automaton. A run has all its cells from the start, and its position is the
 * number of rows that are shown. The parts of a row are its active tiles. Its trail is the one tile
 * that was laid last, with the column for x and the row for y; before any, y is 0 or -1. */
#pragma once

#include "paint/tiles.h"
#include "render/renderer.h"

typedef struct {
  Run run;
  Cells *cells;
} TileRun;

typedef struct {
  Picture picture;
  Tiles tiles;
} TilePicture;

extern const Renderer tile_renderer;

/* Members of the Renderer that have files of their own. */
Picture *tile_picture_new(const Scene *scene, gboolean on_disk, GError **error);
/* What a run's cells take. */
gsize tiles_bytes(const Scene *scene);

Drawing *tiles_draw(const DrawingRequest *request, GError **error);
gboolean tiles_suit_drawing(const Scene *scene);
gboolean tiles_are_good(const Scene *scene, const Demands *demands);
