/* One scene of a file, which may hold several. */
#pragma once

#include "scene/scene.h"

typedef struct {
  char *name;
  Scene *scene;  /* NULL if the entry is broken */
  char *problem; /* else NULL */
  char *warning; /* about a scene that may not be as it was meant; or NULL */
} Entry;

/* An array of Entry. */
GPtrArray *entries_new(void);
