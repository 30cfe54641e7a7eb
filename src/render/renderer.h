/* A renderer is one way of getting from a scene to a picture: by plotting points, by laying
 * tiles, or by probing each pixel of a field. All that lies above this folder works through this
 * interface, Run and Picture, and does not know which renderer it has. */
#pragma once

#include "render/budget.h"
#include "render/drawings/drawings.h"
#include "render/picture.h"

/* What a scene must have for a search to keep it. Zeros keep any that has a figure. */
typedef struct {
  double coverage;  /* the share of its frame that the figure fills, at least */
  double structure; /* how far from an even smudge it is, at least */
  gboolean needs_chaos;
} Demands;

/* What `stipple info` tells beside the values. */
typedef struct {
  Bounds bounds; /* unset if the verdict is that the orbit diverges */
  Verdict verdict;
  gboolean has_z;
  Range z_range;
} Findings;

/* What the commands say, untranslated, when they are asked for what a renderer does not have. */
typedef struct {
  const char *orbit;               /* for a scene without TRAIT_ORBITS */
  const char *shards, *checkpoint; /* for a renderer that cannot resume */
} Refusals;

typedef struct {
  /* The position at which a run of the scene is done. */
  guint64 (*goal)(const Scene *scene);
  /* These three are behind run_new(), picture_new() and budget_plan(). */
  Run *(*new_run)(const Scene *scene, const RunOptions *options, GError **error);
  Picture *(*new_picture)(const Scene *scene, gboolean on_disk, GError **error);
  gboolean (*plan)(const Scene *scene, gsize memory, RunUse use, Budget *budget, GError **error);
  /* Also replaces each `auto` of the scene that it has worked out with the number. */
  gboolean (*inspect)(Scene *scene, Findings *findings, GError **error);
  gboolean (*is_good)(const Scene *scene, const Demands *demands);
  /* The position of a run that grows before the user's eyes, after that share of the time. */
  double (*grown)(double goal, double share);
  /* "1.2 G of 5 G points", or with a goal of 0, "1.2 G points". */
  char *(*describe_position)(guint64 position, guint64 goal);

  /* This many steps are computed in a moment. So a run of no more needs no draft, and one that has
   * not got further is simply computed again for a new view or size. */
  guint64 quick_steps;

  /* The rest are optional. */
  /* The work that all runs of the scene share, whatever their view and size. */
  Figure *(*survey)(const Scene *scene, GError **error);
  /* A rough survey for a draft, with the help of an earlier scene's; NULL if it would not do. */
  Figure *(*glance)(const Scene *scene, const Figure *known);
  /* For a diagram: the verdict on the scene's own values, from a few milliseconds of work. */
  Verdict (*judge_values)(const Scene *scene);
  /* A coarse run of a few milliseconds, already computed, to show until the real one has begun. */
  Run *(*new_draft)(const Scene *scene, Figure *figure, GError **error);
  /* About how long computing takes, at `rate` points a second in a small picture. */
  double (*seconds)(const Scene *scene, const Budget *budget, double rate);
  /* These two are behind drawing_of() and drawing_suits(). */
  Drawing *(*draw)(const DrawingRequest *request, GError **error);
  gboolean (*suits_drawing)(const Scene *scene);
  gboolean can_resume; /* its runs have counts, so there are checkpoints and shards */
  gboolean is_instant; /* a new run has all of its result, and only uncovers it */
  /* Automatic framing may stretch the figure to fill the picture, even where `stretch` is 1. */
  gboolean frames_by_stretching;
  Refusals refusals;
} Renderer;

const Renderer *renderer_of(const Scene *scene);

/* Sets `figure`, unless it is set already or the scene's renderer has no survey. */
gboolean renderer_survey(const Scene *scene, Figure **figure, GError **error);

/* Goes back to automatic framing. */
void renderer_reset_framing(Scene *scene);
