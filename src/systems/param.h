/* A parameter is declared once; the sidebar, files, --set, `list` and mutation read the table. */
#pragma once

#include "base/curve.h"
#include "base/geometry.h"

/* Numbers, choices, flags and colors are in `number`; texts and lists are in `data`. */
typedef struct {
  double number; /* NaN stands for the parameter's keyword */
  GBytes *data;
} Value;

typedef enum {
  PARAM_REAL,
  PARAM_WHOLE,
  PARAM_CHOICE,
  PARAM_FLAG,
  PARAM_COLOR,
  PARAM_SIZE,
  PARAM_TEXT,
  PARAM_LIST,   /* numbers; in rows, if `parse_row` is set */
  PARAM_COLORS, /* a list of colors */
  PARAM_CODE,   /* Sprott's letters: stands for other values and is not stored */
} ParamType;

/* What a parameter is about. It decides the section in the sidebar and in a scene's file. */
typedef enum {
  GROUP_SYSTEM,
  GROUP_PICTURE, /* its title, size and margin */
  GROUP_RUN,
  GROUP_LOOK,
  GROUP_VIEW,
  GROUP_DIAGRAM,
} ParamGroup;

/* How much work a change throws away. These are ranks, from all of it to none. */
typedef enum {
  EFFECT_FIGURE, /* the survey, and all that follows it */
  EFFECT_COUNTS, /* the points counted so far */
  EFFECT_GOAL,   /* nothing, but the run ends sooner or later */
  EFFECT_PAINT,  /* the painted pixels */
  EFFECT_NONE,
} ParamEffect;

/* What a scene may have. A parameter or a choice that needs one applies only there. */
typedef enum {
  TRAIT_POINTS = 1 << 0,   /* its picture is made of the points of orbits */
  TRAIT_PICKS = 1 << 1,    /* each step picks one of several maps */
  TRAIT_DIAGRAMS = 1 << 2, /* lanes can differ in its coefficients, so chaos can be looked for */
  /* A kind of system does not name these. They follow from what the scene draws. */
  TRAIT_ORBITS = 1 << 3, /* its picture comes from orbits, and has tones */
  TRAIT_FIGURE = 1 << 4, /* it is no diagram */
  TRAIT_SPACE = 1 << 5,  /* it is a figure in three dimensions */
} Traits;

/* What the search for good scenes may do to a number, within its slider's range. */
typedef enum {
  SEARCH_KEEPS,
  SEARCH_NUDGES,       /* Variations move it a little */
  SEARCH_DRAWS,        /* and Surprise draws it anew */
  SEARCH_DRAWS_TENTHS, /* in tenths, which Sprott's letters can spell */
} ParamSearch;

/* The control for a parameter, where its type's usual one will not do. */
typedef enum {
  CONTROL_USUAL,
  CONTROL_NONE, /* the window edits it in some other way */
  CONTROL_LOG_SLIDER,
  CONTROL_COEFFICIENT, /* a slider that shows where the chaos is */
  CONTROL_AXIS,
  CONTROL_MULTIPLIER,
  CONTROL_CHAOS_RULE,
  CONTROL_WEIGHTS,
  CONTROL_CASES,
  CONTROL_MAPS,
  CONTROL_EQUATIONS,
  CONTROL_PALETTE,
  CONTROL_BACKGROUND,
  N_CONTROLS,
} ParamControl;

typedef struct {
  const char *name;
  const char *label;
  Traits needs;
} ParamChoice;

enum { PARAM_LONGEST_ROW = 13 };

typedef struct {
  const char *key;
  const char *label;
  const char *tooltip;
  const char *initial;        /* the default, as text; 0 if absent */
  const char *keyword;        /* a word allowed in place of a number, such as "auto" */
  const char *alphabet;       /* the characters that a text may have, if not all */
  const ParamChoice *choices; /* ends with a NULL name */
  Range range;                /* of a number or a list's numbers */
  Range slider;               /* empty: an entry only */
  ParamType type;
  ParamGroup group;
  Traits needs;
  ParamSearch search;
  ParamEffect effect;
  ParamControl control;
  int max_length;    /* rows of a list, bytes of a text */
  int binary_digits; /* a whole number may also be typed as exactly this many; or 0 */
  int row_length;    /* numbers that a list stores for each row; 0 for a plain list */
  gboolean is_open_range, is_whole_list;
  gboolean is_angle;          /* in degrees */
  gboolean is_rare;           /* folded away in the sidebar */
  gboolean is_basic_in_space; /* but not for a figure in space */
  gboolean can_be_axis;       /* lanes can differ in it */
  /* Its value decides what further parameters there are. It has EFFECT_FIGURE and SEARCH_KEEPS. */
  gboolean defines_params;
  gboolean is_stated; /* such a value says what its default is */
  gboolean renumbers; /* its value decides what other keys mean, so it is set before them */
  /* For lists whose rows have several spellings: fill in a row of `n` typed numbers, and shorten
   * a stored row for writing. Both work in place; `parse_row` refuses by returning FALSE. */
  gboolean (*parse_row)(double *row, int n);
  int (*shorten_row)(double *row);
  const char *row_help;
  /* For a list whose rows do not pass from keyframe to keyframe number by number. */
  void (*blend_row)(const double *const rows[N_ANCHORS], const Curve *curve, double *row);
  /* Whether it has any effect just now. For a system's parameter, `values` are the system's and
   * `index` counts among those. */
  gboolean (*applies)(const Value *values, int index);
} Param;

static inline gboolean value_is_keyword(const Value *value) {
  return isnan(value->number);
}

void value_clear(Value *value);
void value_copy(Value *to, const Value *from);
gboolean value_equal(const Value *a, const Value *b);
const char *value_text(const Value *value);
void value_set_text(Value *value, const char *text);
const double *value_list(const Value *value, int *length);
void value_set_list(Value *value, const double *numbers, int length);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Value, value_clear)

/* Colors are 0xRRGGBBAA. */
gboolean color_parse(const char *text, guint32 *color);
char *color_format(guint32 color);

/* Leaves `value` alone on failure; the error names the key, the text and what is allowed. */
gboolean param_parse(const Param *param, const char *text, Value *value, GError **error);
char *param_format(const Param *param, const Value *value);
char *param_describe_allowed(const Param *param);
double param_clamp(const Param *param, double number);
