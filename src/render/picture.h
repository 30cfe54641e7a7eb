/* What a run has drawn so far, with a look. The window and every export paint through this.
 * Reference counted, and immutable once it has all its bands. */
#pragma once

#include "base/progress.h"
#include "paint/shapes.h"
#include "paint/srgb.h"
#include "paint/treatment.h"
#include "render/run.h"

typedef struct Picture Picture;

typedef enum { SHAPES_LEVELS, SHAPES_DOTS, SHAPES_TILES } ShapeKind;

typedef struct {
  ShapeKind kind;
  double n;
} ShapeCount;

typedef struct {
  /* Takes in the run's band. The picture has the run's view and position already. */
  gboolean (*add_run)(Picture *picture, Run *run, GError **error);
  /* A picture of the same result for `scene`, which differs in its look. */
  Picture *(*restyle)(const Picture *picture, const Scene *scene);
  /* Cairo's pixels, for `rows` rows from `top`. Many threads call it at once. */
  void (*paint)(const Picture *picture, int top, int rows, guint32 *pixels);
  /* Whether the view shows nothing of the figure. `is_final` says that the run is done. */
  gboolean (*misses_figure)(const Picture *picture, gboolean is_final);
  /* Frees what the renderer has added to the Picture. */
  void (*clear)(Picture *picture);
  /* The rest are optional. */
  /* As `paint`, for a picture that has more tones than 8 bits tell apart. */
  void (*paint_deep)(const Picture *picture, int top, int rows, DeepPixel *pixels);
  /* Adds the picture's own shapes, and may stop once there are more than `most`. FALSE, with
   * nothing added, if its pixels are better traced. */
  gboolean (*trace)(const Picture *picture, guint most, Shapes *shapes);
  /* What `trace` would give for `page`, of which this is a small sample, and which has `growth`
   * times its detail. */
  ShapeCount (*foresee_trace)(const Picture *picture, const Scene *page, double growth, guint most);
  /* Why there is no figure in any view; or NULL. */
  const char *(*explain_blank)(const Picture *picture);
  /* What orbits do at a pixel of a field. */
  Verdict (*verdict_at)(const Picture *picture, int column, int row);
} PictureClass;

/* Each renderer's picture begins with this. */
struct Picture {
  const PictureClass *class;
  Scene *scene; /* with the number of points so far: rendering it gives this picture */
  View view;
  Verdict verdict;
  int width, height;
  double share_in_view; /* of the points plotted; 1 where no points are */
  Treatment own;        /* what its points alone ask for */

  /* For a frame of an animation, these are set before the bands are added. */
  Treatment given;  /* in place of `own`, unless it is for no picture */
  gboolean softens; /* as for developer_new() */
};

/* A picture that waits for its bands. With `on_disk`, it keeps them in a temporary file. */
Picture *picture_new(const Scene *scene, gboolean on_disk, GError **error);

/* Bands are added from the top. */
gboolean picture_add_run(Picture *picture, Run *run, GError **error);

/* Both of the above, for a run of the whole picture. */
Picture *picture_of_run(Run *run, GError **error);

/* Runs the scene to its end first. */
Picture *picture_render(const Scene *scene, GError **error);

/* The same for `scene`, which has its counts, but perhaps another look or title. */
Picture *picture_restyle(const Picture *picture, const Scene *scene);

/* For renderers: `size` zeroed bytes that begin with a Picture. */
Picture *picture_allocate(gsize size, const PictureClass *class, const Scene *scene);

Picture *picture_ref(Picture *picture);
void picture_unref(Picture *picture);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Picture, picture_unref)

/* Whether it shows nothing but the points of a cycle. */
gboolean picture_is_only_dots(const Picture *picture);

/* How many rows to paint at a time, so that they take little memory however wide they are. */
int picture_strip_rows(const Picture *picture);

/* How many rows one thread paints at a time. Asked for no more, the painters start no others. */
int picture_task_rows(const Picture *picture);

/* What they paint with is part of the budget's overhead, so there are only so many. */
int picture_painters(void);

gboolean picture_is_opaque(const Picture *picture);

/* `rows` rows from `top`: as Cairo's pixels, or with 16 bits. */
void picture_paint_pixels(const Picture *picture, int top, int rows, guint32 *pixels);
void picture_paint_deep(const Picture *picture, int top, int rows, DeepPixel *pixels);

/* An image surface of such rows, or of all. It fails for a side of over CAIRO_MOST_SIDE. */
cairo_surface_t *picture_paint_rows(const Picture *picture, int top, int rows, GError **error);
cairo_surface_t *picture_paint(const Picture *picture, GError **error);

/* NULL if the picture needs more than `most` shapes, even with few levels of color, or if
 * `progress` is cancelled. */
Shapes *picture_shapes(const Picture *picture, guint most, const Progress *progress);

/* The whole of `scene` in a picture of that size, with fewer points in proportion. */
Picture *picture_thumbnail(const Scene *scene, int width, int height, GError **error);
