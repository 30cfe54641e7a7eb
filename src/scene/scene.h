/* A plain value that describes a picture. Threads share scenes by copying them. */
#pragma once

#include "scene/palette.h"
#include "systems/system.h"

enum { SCENE_MAX_SIDE = 65535 };

#define SCENE_MAX_ITERATIONS 1e15

/* The parameters that every scene has, in the order in which they are listed. The system's own
 * follow from SCENE_N_COMMON on. */
typedef enum {
  SCENE_TITLE,
  SCENE_SIZE,
  SCENE_MARGIN,
  SCENE_ITERATIONS,
  SCENE_SEED,
  SCENE_SKIP,
  SCENE_PALETTE,
  SCENE_COLORS,
  SCENE_COLOR_POSITIONS,
  SCENE_BACKGROUND,
  SCENE_BLEND,
  SCENE_SHADING,
  SCENE_COLOR_BY,
  SCENE_FADE,
  SCENE_LIGHT_ANGLE,
  SCENE_LIGHT_HEIGHT,
  SCENE_GLOSS,
  SCENE_TONE,
  SCENE_EXPOSURE,
  SCENE_CONTRAST,
  SCENE_GAMMA,
  SCENE_ROLL_OFF,
  SCENE_DENOISE,
  SCENE_POINT_SIZE,
  SCENE_SUPERSAMPLE,
  SCENE_FILTER,
  SCENE_SPAN,
  SCENE_CENTER_X,
  SCENE_CENTER_Y,
  SCENE_STRETCH,
  SCENE_ROTATION,
  SCENE_TURN,
  SCENE_TILT,
  SCENE_PERSPECTIVE,
  SCENE_UPRIGHT,
  SCENE_FRAMING,
  SCENE_EVEN_AXES,
  SCENE_DRAW,
  SCENE_ACROSS,
  SCENE_ACROSS_FROM,
  SCENE_ACROSS_TO,
  SCENE_UP,
  SCENE_UP_FROM,
  SCENE_UP_TO,
  SCENE_N_COMMON,
} SceneParam;

typedef enum { SHADING_DENSITY, SHADING_FLAT, SHADING_SOLID } Shading;
typedef enum { COLOR_BY_DENSITY, COLOR_BY_CORNER, COLOR_BY_SPEED, COLOR_BY_DEPTH } ColorBy;
typedef enum { UPRIGHT_X, UPRIGHT_Y, UPRIGHT_Z } Upright;
typedef enum { FRAMING_STEADY, FRAMING_TIGHT } FramingKind;
typedef enum { TONE_LOG, TONE_LINEAR, TONE_EVEN } ToneCurve;
typedef enum { FILTER_SMOOTH, FILTER_BOX } EdgeFilter;
typedef enum { DRAW_FIGURE, DRAW_BIFURCATION, DRAW_CHAOS_MAP } Draw;

/* What each cell must keep of its points' depths. */
typedef enum { DEPTH_NONE, DEPTH_MEAN, DEPTH_NEAREST } DepthKind;

typedef struct {
  const System *system;
  ParamTable *table;
  const Value *values; /* one for each parameter in the table; change them through scene_edit() */
} Scene;

extern const Param scene_common_params[SCENE_N_COMMON];

/* With every default. NULL gives the first system. */
Scene *scene_new(const System *system);
Scene *scene_copy(const Scene *scene);
void scene_free(Scene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scene, scene_free)

/* Resets the system's parameters, the view and the diagram, and keeps the rest. */
void scene_set_system(Scene *scene, const System *system);
void scene_reset(Scene *scene, int index);
void scene_reset_group(Scene *scene, ParamGroup group);

/* These are for the common parameters, which have the same index in every scene. */
void scene_copy_value(Scene *to, const Scene *from, SceneParam index);
void scene_copy_group(Scene *to, const Scene *from, ParamGroup group);

/* Call this after changing a value that `defines_params`. A parameter that still has the same key
 * and default keeps its value, unless it `is_stated`; so does one that no longer is. Pointers to
 * the scene's parameters and values do not last. After a failure the scene is fit only to be freed.
 */
gboolean scene_update_params(Scene *scene, GError **error);

static inline int scene_n_params(const Scene *scene) {
  return param_table_length(scene->table);
}

/* Those from this index on come and go with the values that define them. */
static inline int scene_n_fixed_params(const Scene *scene) {
  return SCENE_N_COMMON + scene->system->n_params;
}

static inline const Param *scene_param(const Scene *scene, int index) {
  return param_table_get(scene->table, index);
}

/* The index of `key`, or -1. */
static inline int scene_find(const Scene *scene, const char *key) {
  return param_table_find(scene->table, key);
}

char *scene_param_label(const Scene *scene, int index);

/* Whether the scene has all these. */
gboolean scene_has(const Scene *scene, Traits traits);

/* Whether the parameter has any effect on this scene. */
gboolean scene_param_applies(const Scene *scene, int index);

static inline Value *scene_edit(Scene *scene, int index) {
  return (Value *)&scene->values[index];
}

static inline const Value *scene_system_values(const Scene *scene) {
  return scene->values + SCENE_N_COMMON;
}

static inline Value *scene_edit_system_values(Scene *scene) {
  return scene_edit(scene, SCENE_N_COMMON);
}

static inline double scene_number(const Scene *scene, SceneParam index) {
  return scene->values[index].number;
}

/* Brings `number` into the parameter's range. NaN sets its keyword. Not for a parameter that
 * `defines_params`. */
void scene_set_number(Scene *scene, int index, double number);

static inline gboolean scene_is_keyword(const Scene *scene, SceneParam index) {
  return value_is_keyword(&scene->values[index]);
}

static inline Draw scene_draw(const Scene *scene) {
  return (Draw)scene_number(scene, SCENE_DRAW);
}

static inline gboolean scene_is_diagram(const Scene *scene) {
  return scene_draw(scene) != DRAW_FIGURE;
}

static inline guint64 scene_seed(const Scene *scene) {
  return (guint64)scene_number(scene, SCENE_SEED);
}

int scene_width(const Scene *scene);
int scene_height(const Scene *scene);
void scene_set_size(Scene *scene, int width, int height);

/* For a canvas, which has its own size and no margin. */
void scene_set_screen(Scene *scene, int width, int height);

/* The size and the margin. */
void scene_copy_page(Scene *to, const Scene *from);

/* The size in cells: pixels times the supersampling. */
int scene_cells_across(const Scene *scene);
int scene_cells_down(const Scene *scene);

gboolean scene_has_many_orbits(const Scene *scene);

/* `index` may be -1. */
gboolean scene_is_typed_constant(const Scene *scene, int index);

/* Whether its orbits are lines in time. */
gboolean scene_is_flow(const Scene *scene);

gboolean scene_is_endless(const Scene *scene);

/* An endless run counts as the longest there can be. */
guint64 scene_iterations(const Scene *scene);

/* What is in effect. Where the value does not apply, these are density, 1 and 0. */
Shading scene_shading(const Scene *scene);
ColorBy scene_color_by(const Scene *scene);
int scene_supersample(const Scene *scene);
double scene_rotation(const Scene *scene);
double scene_fade(const Scene *scene);

DepthKind scene_depth_kind(const Scene *scene);

/* The width of the blank border, in pixels, and the size of what it leaves. Neither is rounded. */
double scene_margin(const Scene *scene);
Point scene_inner_size(const Scene *scene);

gboolean scene_has_built_in_palette(const Scene *scene);

static inline Blending scene_blend(const Scene *scene) {
  return (Blending)scene_number(scene, SCENE_BLEND);
}

/* As palette_sample(), with the colors where the scene has put them. */
void scene_sample_palette(const Scene *scene, double position, double rgba[4]);

/* The palette's name, colors and positions, and the background. */
void scene_copy_colors(Scene *to, const Scene *from);
gboolean scene_has_same_colors(const Scene *a, const Scene *b);

/* An equal scene whose equations state the values that its constants have now. The range of a
 * constant's slider follows from the stated value, and a diagram or an animation goes by that
 * range. So for a diagram, or with `keeps_sliders`, this is NULL if a range would change. */
Scene *scene_restated(const Scene *scene, gboolean keeps_sliders);

/* The title, or the system's name if there is none. */
const char *scene_display_title(const Scene *scene);

char *scene_format(const Scene *scene, int index);

/* Whether values that depend on each other agree. */
gboolean scene_check(const Scene *scene, GError **error);

/* A warning about values that are allowed but look mistyped; or NULL. */
char *scene_doubt(const Scene *scene);

/* The costliest effect among the differences; EFFECT_NONE also if there are none. If
 * `first_difference` is given, it receives the key of a difference with that effect. */
ParamEffect scene_compare(const Scene *a, const Scene *b, const char **first_difference);
gboolean scene_equal(const Scene *a, const Scene *b);

/* Whether the points counted for one of them hold for the other too. */
static inline gboolean scene_keeps_counts(const Scene *a, const Scene *b,
                                          const char **first_difference) {
  return scene_compare(a, b, first_difference) >= EFFECT_GOAL;
}
