/* The color of a lit surface, for each tint and each level of light. Levels go as the eye does:
 * twice the level is about four times the light. */
#pragma once

#include "engine/pieces.h"
#include "paint/srgb.h"

/* The most that a surface without gloss gets. Above it, colors pale toward white. */
enum { MATTE_LEVEL = 208 };

typedef struct {
  guint8 tint_mask; /* 0 if tints make no difference */
  Light lights[][G_MAXUINT8 + 1];
} Materials;

/* For g_free(). */
Materials *materials_new(const Scene *scene);

static inline Light materials_light(const Materials *materials, guint8 tint, int level) {
  return materials->lights[tint & materials->tint_mask][level];
}
