/* Counts reduced to what painting needs: a logarithmic code for each cell, its tint and its depth.
 * It knows nothing of the look, so a new look needs no new one. Reference counted. */
#pragma once

#include "engine/counts.h"
#include "paint/codes.h"
#include "paint/row-store.h"

/* What a cell has beside its code. */
typedef struct {
  gboolean has_tints;
  int n_bins;
  DepthKind depth;
} DensityParts;

typedef struct {
  int width, height; /* in cells */
  DensityParts parts;
  guint64 hits; /* points in view */
  Census census;
  RowStore rows; /* each is its codes, its depths, its tints and its shares */
} Density;

DensityParts density_parts_of(const Scene *scene);

gsize density_bytes(int width, int height, DensityParts parts);

Density *density_new(int width, int height, DensityParts parts, gboolean on_disk, GError **error);
Density *density_ref(Density *density);
void density_unref(Density *density);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Density, density_unref)

/* Fills in the band that begins at row `top`. */
gboolean density_add(Density *density, const Counts *counts, int top, GError **error);

/* Some cells of a row. */
typedef struct {
  const CountCode *codes;
  const guint16 *nearness, *tints; /* the means; or NULL */
  /* For each cell, each bin's share of it, from 0 to 255; all 0 if its tint is its color. NULL if
   * there are no bins. */
  const guint8 *shares;
} DensityCells;

/* `n` cells from `column` on. `scratch` has density_bytes() for a row of `n`, and may hold them. */
DensityCells density_cells(const Density *density, int row, int column, int n, guint8 *scratch);

/* Reads `n` cells of a row, from `column` on. For a density with DEPTH_NEAREST. */
void density_read_blips(const Density *density, int row, int column, int n, Blip *blips);
