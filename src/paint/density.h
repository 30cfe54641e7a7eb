/* Counts reduced to what painting needs: a logarithmic code for each cell, its tint and its depth.
 * It knows nothing of the look, so a new look needs no new one. Reference counted. */
#pragma once

#include "engine/counts.h"
#include "paint/row-store.h"

enum {
  DENSITY_CODES_PER_OCTAVE = 128,
  DENSITY_CODES = 64 * DENSITY_CODES_PER_OCTAVE, /* 0 is an empty cell */
};

/* What a cell has beside its code. */
typedef struct {
  int color_bytes; /* for nothing, a tint, or a tint and shares */
  DepthKind depth;
} DensityParts;

typedef struct {
  int width, height; /* in cells */
  DensityParts parts;
  guint64 hits;                     /* points in view */
  guint64 histogram[DENSITY_CODES]; /* cells with each code above 0 */
  RowStore rows;                    /* each is its codes, its depths, its tints and its shares */
} Density;

DensityParts density_parts_of(const Scene *scene);

gsize density_bytes(int width, int height, DensityParts parts);

Density *density_new(int width, int height, DensityParts parts, gboolean on_disk, GError **error);
Density *density_ref(Density *density);
void density_unref(Density *density);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Density, density_unref)

/* Fills in the band that begins at row `top`. */
gboolean density_add(Density *density, const Counts *counts, int top, GError **error);

typedef struct {
  const guint16 *codes;
  const guint8 *nearness; /* the mean, from 0 to 255; or NULL */
  const guint8 *tints;
  /* For each cell, each bin's share of it, from 0 to 255; all 0 if its tint is its color. NULL if
   * there are no bins. */
  const guint8 *shares;
} DensityRow;

/* `scratch` has density_bytes() for one row, and may hold the result. */
DensityRow density_row(const Density *density, int row, guint8 *scratch);

/* Reads `n` cells of a row, from `column` on. For a density with DEPTH_NEAREST. */
void density_read_blips(const Density *density, int row, int column, int n, Blip *blips);

/* The least count that has this code. */
double density_code_count(int code);

guint64 density_occupied_cells(const Density *density);
