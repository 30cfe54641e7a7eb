#include "scene/palette.h"
#include "scene/scene.h"

#include <glib/gi18n.h>

static const ParamChoice shadings[] = {{"density", N_("By density")},
                                       {"flat", N_("Flat")},
                                       {"solid", N_("Solid, with light"), TRAIT_SPACE},
                                       {0}};

static const ParamChoice colorings[] = {{"density", N_("Density")},
                                        {"corner", N_("Corner or map"), TRAIT_PICKS},
                                        {"speed", N_("Speed")},
                                        {"depth", N_("Depth"), TRAIT_SPACE},
                                        {0}};

static const ParamChoice tones[] = {
    {"log", N_("Logarithmic")}, {"linear", N_("Linear")}, {"even", N_("Even")}, {0}};

static const ParamChoice blends[] = {
    {"oklab", N_("As the eye sees")}, {"srgb", N_("In sRGB")}, {0}};

static const ParamChoice filters[] = {{"smooth", N_("Smooth")}, {"box", N_("Hard")}, {0}};

static const ParamChoice uprights[] = {{"x", "x"}, {"y", "y"}, {"z", "z"}, {0}};

static const ParamChoice framings[] = {
    {"steady", N_("Room to turn")}, {"tight", N_("For this angle")}, {0}};

static const ParamChoice drawings[] = {{"figure", N_("Figure")},
                                       {"bifurcation", N_("Bifurcation diagram")},
                                       {"chaos-map", N_("Chaos map")},
                                       {0}};

static gboolean draws_diagram(const Value *values, int index G_GNUC_UNUSED) {
  return values[SCENE_DRAW].number != DRAW_FIGURE;
}

#define DIAGRAM_MEMBERS .group = GROUP_DIAGRAM, .needs = TRAIT_DIAGRAMS, .applies = draws_diagram
#define AXIS_MEMBERS                                                                               \
  "auto", .type = PARAM_TEXT, .max_length = 200, .control = CONTROL_AXIS, DIAGRAM_MEMBERS
#define END_MEMBERS "auto", "auto", .range = {-1e12, 1e12}, .effect = EFFECT_COUNTS, DIAGRAM_MEMBERS

static gboolean shades_by_density(const Value *values, int index G_GNUC_UNUSED) {
  return values[SCENE_SHADING].number == SHADING_DENSITY;
}

static gboolean has_filter(const Value *values, int index) {
  return shades_by_density(values, index) && values[SCENE_SUPERSAMPLE].number > 1;
}

static gboolean has_tones(const Value *values, int index G_GNUC_UNUSED) {
  return values[SCENE_SHADING].number != SHADING_FLAT;
}

static gboolean is_solid(const Value *values, int index G_GNUC_UNUSED) {
  return values[SCENE_SHADING].number == SHADING_SOLID;
}

static gboolean is_not_solid(const Value *values, int index) {
  return !is_solid(values, index);
}

#define LIGHT_MEMBERS                                                                              \
  .effect = EFFECT_PAINT, .applies = is_solid, .group = GROUP_LOOK, .needs = TRAIT_SPACE
#define TONE_MEMBERS                                                                               \
  .effect = EFFECT_PAINT, .applies = shades_by_density, .group = GROUP_LOOK, .needs = TRAIT_POINTS
#define CAMERA_MEMBERS .effect = EFFECT_COUNTS, .group = GROUP_VIEW, .needs = TRAIT_SPACE

const Param scene_common_params[SCENE_N_COMMON] = {
    [SCENE_TITLE] = {"title", N_("Title"), N_("A name for the picture"), "", .type = PARAM_TEXT,
                     .max_length = 4096, .effect = EFFECT_NONE, .control = CONTROL_NONE,
                     .group = GROUP_PICTURE},
    [SCENE_SIZE] = {"size", N_("Size"), N_("Width and height of the picture in pixels"),
                    "1920x1080", .type = PARAM_SIZE, .range = {1, SCENE_MAX_SIDE},
                    .effect = EFFECT_COUNTS, .control = CONTROL_NONE, .group = GROUP_PICTURE},
    [SCENE_MARGIN] = {"margin", N_("Margin in %"),
                      N_("A blank border, in percent of the picture’s shorter side"),
                      .range = {0, 40}, .slider = {0, 25}, .effect = EFFECT_COUNTS,
                      .group = GROUP_PICTURE, .control = CONTROL_NONE},
    [SCENE_ITERATIONS] = {"iterations", N_("Points"),
                          N_("How many points to plot; raising it carries the run on"), "200M",
                          "endless", .type = PARAM_WHOLE, .range = {1, SCENE_MAX_ITERATIONS},
                          .slider = {100, 1e12}, .effect = EFFECT_GOAL,
                          .control = CONTROL_LOG_SLIDER, .group = GROUP_RUN, .needs = TRAIT_POINTS},
    [SCENE_SEED] = {"seed", N_("Seed"), N_("The same seed gives the same random choices"), "1",
                    .type = PARAM_WHOLE, .range = {0, 1e15}, .slider = {1, 100}, .is_rare = TRUE,
                    .group = GROUP_RUN},
    [SCENE_SKIP] = {"skip", N_("Skip"),
                    N_("First steps of an orbit left out while it settles; 0 shows them all"),
                    "auto", "auto", .type = PARAM_WHOLE, .range = {0, 1e7}, .slider = {0, 100},
                    .is_rare = TRUE, .group = GROUP_RUN, .needs = TRAIT_ORBITS},
    [SCENE_PALETTE] = {"palette", N_("Palette"), N_("The colors, from faint to dense"), "ember",
                       .type = PARAM_TEXT, .max_length = 256, .effect = EFFECT_PAINT,
                       .control = CONTROL_PALETTE, .group = GROUP_LOOK},
    [SCENE_COLORS] = {"colors", N_("Colors"), N_("The palette’s own colors, from faint to dense"),
                      "white", .type = PARAM_COLORS, .max_length = PALETTE_MAX_COLORS,
                      .effect = EFFECT_PAINT, .control = CONTROL_NONE, .group = GROUP_LOOK},
    [SCENE_COLOR_POSITIONS] =
        {"color-positions", N_("Positions"),
         N_("Where each color is, from 0 to 1; without any they are evenly spaced"), "",
         .type = PARAM_LIST, .range = {0, 1}, .max_length = PALETTE_MAX_COLORS,
         .effect = EFFECT_PAINT, .control = CONTROL_NONE, .group = GROUP_LOOK},
    [SCENE_BACKGROUND] = {"background", N_("Background"), N_("The color behind the figure"),
                          "black", "transparent", .type = PARAM_COLOR, .effect = EFFECT_PAINT,
                          .group = GROUP_LOOK, .control = CONTROL_BACKGROUND},
    [SCENE_BLEND] = {"blend", N_("Blending"), N_("How the palette runs from one color to the next"),
                     "oklab", .type = PARAM_CHOICE, .choices = blends, .effect = EFFECT_PAINT,
                     .is_rare = TRUE, .group = GROUP_LOOK},
    [SCENE_SHADING] =
        {"shading", N_("Shading"),
         N_("By how often a place is hit, all or nothing, or in 3-D as a lit surface"), "density",
         .type = PARAM_CHOICE, .choices = shadings, .effect = EFFECT_PAINT, .group = GROUP_LOOK},
    [SCENE_COLOR_BY] = {"color-by", N_("Color by"), N_("What picks the color from the palette"),
                        "density", .type = PARAM_CHOICE, .choices = colorings,
                        .effect = EFFECT_COUNTS, .group = GROUP_LOOK,
                        .needs = TRAIT_POINTS | TRAIT_FIGURE},
    [SCENE_FADE] = {"fade", N_("Fade"), N_("How much the far parts of a 3-D figure fade"),
                    .range = {0, 1}, .slider = {0, 1}, .effect = EFFECT_PAINT,
                    .applies = is_not_solid, .group = GROUP_LOOK, .needs = TRAIT_SPACE},
    [SCENE_LIGHT_ANGLE] = {"light-angle", N_("Light from"),
                           N_("Degrees around the picture: 0 is from the right, and 90 from above"),
                           "120", .range = {-360, 360}, .is_angle = TRUE, .slider = {-180, 180},
                           LIGHT_MEMBERS},
    [SCENE_LIGHT_HEIGHT] =
        {"light-height", N_("Light height"),
         N_("Degrees out of the picture: 0 grazes it, and 90 comes from the viewer"), "42",
         .range = {0, 90}, .slider = {0, 90}, LIGHT_MEMBERS},
    [SCENE_GLOSS] = {"gloss", N_("Gloss"), N_("How much the surface shines"), "0.4",
                     .range = {0, 1}, .slider = {0, 1}, LIGHT_MEMBERS},
    [SCENE_TONE] = {"tone", N_("Tone"),
                    N_("How brightness grows with the count; even gives each level the same area"),
                    "log", .type = PARAM_CHOICE, .choices = tones, TONE_MEMBERS},
    [SCENE_EXPOSURE] = {"exposure", N_("Exposure"), N_("A factor on the automatic exposure"), "1",
                        .range = {0.001, 1000}, .slider = {0.05, 20}, .effect = EFFECT_PAINT,
                        .control = CONTROL_LOG_SLIDER, .applies = has_tones, .group = GROUP_LOOK,
                        .needs = TRAIT_ORBITS},
    [SCENE_CONTRAST] = {"contrast", N_("Contrast"),
                        N_("Above 1 sets the dense lines off from the faint veils"), "auto", "auto",
                        .range = {0.2, 5}, .slider = {0.5, 2.5}, .control = CONTROL_LOG_SLIDER,
                        TONE_MEMBERS},
    [SCENE_GAMMA] = {"gamma", N_("Gamma"), N_("Above 1 brings out the faint parts"), "1",
                     .range = {0.1, 10}, .slider = {0.33, 3}, .effect = EFFECT_PAINT,
                     .control = CONTROL_LOG_SLIDER, .is_rare = TRUE, .applies = has_tones,
                     .group = GROUP_LOOK, .needs = TRAIT_ORBITS},
    [SCENE_ROLL_OFF] = {"roll-off", N_("Highlights"),
                        N_("How gently the densest parts near the last color; 0 clips them"), "0.5",
                        .range = {0, 1}, .slider = {0, 1}, .is_rare = TRUE, TONE_MEMBERS},
    [SCENE_DENOISE] = {"denoise", N_("Denoise"),
                       N_("Smooths the grain of sparse parts; auto leaves few points as dots"),
                       "auto", "auto", .range = {0, 1}, .slider = {0, 1}, TONE_MEMBERS},
    [SCENE_POINT_SIZE] = {"point-size", N_("Point size"),
                          N_("A point’s diameter in pixels; auto is larger the fewer there are"),
                          "auto", "auto", .range = {0.1, 64}, .slider = {0.5, 10},
                          .effect = EFFECT_PAINT, .group = GROUP_LOOK, .needs = TRAIT_POINTS},
    [SCENE_SUPERSAMPLE] = {"supersample", N_("Smoothing"),
                           N_("Samples along each side of a pixel: more are smoother and slower"),
                           "2", .type = PARAM_WHOLE, .range = {1, 4}, .slider = {1, 4},
                           .effect = EFFECT_COUNTS, .is_rare = TRUE, .group = GROUP_LOOK,
                           .needs = TRAIT_POINTS},
    [SCENE_FILTER] =
        {"filter", N_("Filter"),
         N_("Whether neighboring samples are blended, which takes the stairs out of lines"),
         "smooth", .type = PARAM_CHOICE, .choices = filters, .effect = EFFECT_PAINT,
         .applies = has_filter, .is_rare = TRUE, .group = GROUP_LOOK, .needs = TRAIT_POINTS},
    [SCENE_SPAN] = {"span", N_("Span"),
                    N_("World units across the shorter side; auto frames the whole figure"), "auto",
                    "auto", .range = {1e-14, 1e15}, .effect = EFFECT_COUNTS,
                    .control = CONTROL_NONE, .group = GROUP_VIEW, .needs = TRAIT_FIGURE},
    [SCENE_CENTER_X] = {"center-x", N_("Center x"),
                        N_("The middle of the picture, once span is a number"),
                        .range = {-1e15, 1e15}, .effect = EFFECT_COUNTS, .control = CONTROL_NONE,
                        .group = GROUP_VIEW, .needs = TRAIT_FIGURE},
    [SCENE_CENTER_Y] = {"center-y", N_("Center y"),
                        N_("The middle of the picture, once span is a number"),
                        .range = {-1e15, 1e15}, .effect = EFFECT_COUNTS, .control = CONTROL_NONE,
                        .group = GROUP_VIEW, .needs = TRAIT_FIGURE},
    [SCENE_STRETCH] = {"stretch", N_("Stretch"),
                       N_("Magnifies y, and flips it if negative; auto fills the picture"), "1",
                       "auto", .range = {-1e9, 1e9}, .slider = {0.1, 4}, .effect = EFFECT_COUNTS,
                       .group = GROUP_VIEW, .needs = TRAIT_FIGURE},
    [SCENE_ROTATION] = {"rotation", N_("Rotation"),
                        N_("Degrees by which the figure is turned counterclockwise"),
                        .range = {-360, 360}, .slider = {-180, 180}, .is_angle = TRUE,
                        .effect = EFFECT_COUNTS, .group = GROUP_VIEW,
                        .needs = TRAIT_POINTS | TRAIT_FIGURE},
    [SCENE_TURN] = {"turn", N_("Turn"), N_("Degrees by which a 3-D figure is turned sideways"),
                    .range = {-360, 360}, .slider = {-180, 180}, .is_angle = TRUE, CAMERA_MEMBERS},
    [SCENE_TILT] = {"tilt", N_("Tilt"), N_("Degrees by which a 3-D figure is tilted forward"),
                    .range = {-360, 360}, .slider = {-90, 90}, .is_angle = TRUE, CAMERA_MEMBERS},
    [SCENE_PERSPECTIVE] =
        {"perspective", N_("Perspective"),
         N_("How much larger the near parts look; 0 keeps parallel lines parallel"),
         .range = {0, 1}, .slider = {0, 1}, CAMERA_MEMBERS},
    [SCENE_UPRIGHT] = {"upright", N_("Upright axis"),
                       N_("The axis that points up, and about which the figure turns"), "y",
                       .type = PARAM_CHOICE, .choices = uprights, .is_rare = TRUE, CAMERA_MEMBERS},
    [SCENE_FRAMING] = {"framing", N_("Framing"),
                       N_("Whether an automatic span suits every angle, or just this one"),
                       "steady", .type = PARAM_CHOICE, .choices = framings, .is_rare = TRUE,
                       CAMERA_MEMBERS},
    [SCENE_EVEN_AXES] =
        {"even-axes", N_("Same size in x, y and z"),
         N_("Scales the axes before turning, for variables that have no common scale"), "false",
         .type = PARAM_FLAG, .is_rare = TRUE, CAMERA_MEMBERS},
    [SCENE_DRAW] = {"draw", N_("Draw"),
                    N_("The figure, or a diagram of how it depends on its coefficients"), "figure",
                    .type = PARAM_CHOICE, .choices = drawings, .group = GROUP_DIAGRAM,
                    .needs = TRAIT_DIAGRAMS},
    [SCENE_ACROSS] = {"across", N_("Across"), N_("The coefficient that runs from left to right"),
                      AXIS_MEMBERS},
    [SCENE_ACROSS_FROM] = {"across-from", N_("Left edge"),
                           N_("The value at the diagram’s left edge"), END_MEMBERS},
    [SCENE_ACROSS_TO] = {"across-to", N_("Right edge"), N_("The value at the diagram’s right edge"),
                         END_MEMBERS},
    [SCENE_UP] =
        {"up", N_("Up"),
         N_("What runs upward: a coefficient in a chaos map, a variable in a bifurcation diagram"),
         AXIS_MEMBERS},
    [SCENE_UP_FROM] = {"up-from", N_("Bottom edge"), N_("The value at the diagram’s bottom edge"),
                       END_MEMBERS},
    [SCENE_UP_TO] = {"up-to", N_("Top edge"), N_("The value at the diagram’s top edge"),
                     END_MEMBERS},
};
