/* Iterated function systems: any affine maps, each with a weight. */
#pragma once

#include "systems/system.h"

enum { IFS_MAX_MAPS = 128 };

typedef enum { IFS_MAPS } IfsParam;

/* A row of `maps`, in the order of Fractint's 3-D entries. */
typedef struct {
  double matrix[3][3];
  double offset[3];
  double weight;
} IfsMap;

#define IFS_BY_AREA (-1.0) /* the weight of a map that has none given */

extern const System system_ifs;

IfsMap ifs_map_of_affine(const Affine *affine, double weight);
Affine ifs_map_affine(const IfsMap *map);
const IfsMap *ifs_maps(const Value *values, int *n_maps);
void ifs_set_maps(Value *values, const IfsMap *maps, int n_maps);
gboolean ifs_is_spatial(const Value *values);

/* Replaces map `index`, appends if that is the count, or removes it if `map` is NULL. */
void ifs_replace_map(Value *values, int index, const IfsMap *map);

/* For a row that begins "a b c d". */
gboolean ifs_matrix_contracts(const double *row);

/* From a row of `n` numbers as `maps` takes them: 6 or 7 in the plane, 12 or 13 in space. */
gboolean ifs_map_of_row(const double *row, int n, IfsMap *map);
