/* From a scene, shards or a picture to files. Either all of them are replaced or none,
 * except that an SVG too large for shapes does not hold back the others. */
#pragma once

#include "jobs/shards.h"
#include "jobs/targets.h"
#include "render/budget.h"

typedef struct {
  const char *const *paths; /* ends with NULL; the endings choose the formats */
  FileOptions files;
  gsize memory;            /* or 0 for the default budget */
  Progress progress;       /* its `stop` is not used */
  const Checkpoint *start; /* points to go on from, if they suit the scene; or NULL */
  Shards *shards;          /* if not NULL, their sum stands in for the run */

  const char *checkpoint; /* or NULL */
  double checkpoint_seconds;
  Shard shard;
  /* Once set, an endless run is written as far as it is. Any other job is saved to its checkpoint,
   * and replaces no file. */
  const atomic_bool *stop;
} Export;

/* About how long a PNG file of the scene takes, at `rate` points a second in a small picture. */
double export_seconds(const Scene *scene, const Budget *budget, double rate);

/* If `painted` is not NULL it receives the picture, also when writing fails. */
gboolean export_scene(const Scene *scene, const Export *export, Picture **painted, GError **error);

gboolean export_picture(const Picture *picture, const Export *export, GError **error);
