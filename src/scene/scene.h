/* A plain value that describes a picture. Threads share scenes by copying them. */
#pragma once

#include "systems/system.h"

enum { SCENE_MAX_SIDE = 32767 };

#define SCENE_MAX_ITERATIONS 1e15

/* The parameters that every scene has. The system's own follow from SCENE_N_COMMON on. */
typedef enum {
  SCENE_TITLE,
  SCENE_SIZE,
  SCENE_ITERATIONS,
  SCENE_SEED,
  SCENE_SKIP,
  SCENE_PALETTE,
  SCENE_COLORS,
  SCENE_BACKGROUND,
  SCENE_SHADING,
  SCENE_COLOR_BY,
  SCENE_EXPOSURE,
  SCENE_GAMMA,
  SCENE_POINT_SIZE,
  SCENE_SUPERSAMPLE,
  SCENE_SPAN,
  SCENE_CENTER_X,
  SCENE_CENTER_Y,
  SCENE_STRETCH,
  SCENE_ROTATION,
  SCENE_N_COMMON,
} SceneParam;

typedef enum { SHADING_DENSITY, SHADING_FLAT } Shading;
typedef enum { COLOR_BY_DENSITY, COLOR_BY_CORNER, COLOR_BY_SPEED } ColorBy;

typedef struct {
  const System *system;
  Value values[SCENE_N_COMMON + SYSTEM_MAX_PARAMS];
} Scene;

extern const Param scene_common_params[SCENE_N_COMMON];

/* Keys are unique within a scene, so where a formula has a gamma, that of the look makes way. */
extern const Param scene_renamed_gamma;

/* With every default. NULL gives the first system. */
Scene *scene_new(const System *system);
Scene *scene_copy(const Scene *scene);
void scene_free(Scene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scene, scene_free)

/* Resets the system's parameters and the view, and keeps the rest. */
void scene_set_system(Scene *scene, const System *system);
void scene_reset(Scene *scene, int index);
void scene_reset_view(Scene *scene);
void scene_copy_values(Scene *to, const Scene *from, SceneParam first, SceneParam last);

int scene_n_params(const Scene *scene);
const Param *scene_param(const Scene *scene, int index);
char *scene_param_label(const Scene *scene, int index);
gboolean scene_param_applies(const Scene *scene, int index);

/* The index of `key`, or -1. */
int scene_find(const Scene *scene, const char *key);

static inline const Value *scene_system_values(const Scene *scene) {
  return scene->values + SCENE_N_COMMON;
}

static inline Value *scene_edit_system_values(Scene *scene) {
  return scene->values + SCENE_N_COMMON;
}

static inline double scene_number(const Scene *scene, SceneParam index) {
  return scene->values[index].number;
}

static inline gboolean scene_is_keyword(const Scene *scene, SceneParam index) {
  return value_is_keyword(&scene->values[index]);
}

static inline guint64 scene_seed(const Scene *scene) {
  return (guint64)scene_number(scene, SCENE_SEED);
}

int scene_width(const Scene *scene);
int scene_height(const Scene *scene);
void scene_set_size(Scene *scene, int width, int height);

/* An endless run counts as the longest there can be. */
guint64 scene_iterations(const Scene *scene);

/* What is in effect: maps have no corners, and tiles no samples. */
ColorBy scene_color_by(const Scene *scene);
int scene_supersample(const Scene *scene);

/* The title, or the system's name if there is none. */
const char *scene_display_title(const Scene *scene);

char *scene_format(const Scene *scene, int index);

/* Whether values that depend on each other agree. */
gboolean scene_check(const Scene *scene, GError **error);

/* The costliest effect among the differences; EFFECT_NONE also if there are none. If
 * `first_difference` is given, it receives the key of a difference with that effect. */
ParamEffect scene_compare(const Scene *a, const Scene *b, const char **first_difference);
gboolean scene_equal(const Scene *a, const Scene *b);
