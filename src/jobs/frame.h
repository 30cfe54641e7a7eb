/* What a live run looks like at one moment: all that the window needs to show it. Immutable once
 * it is handed over, and reference counted. */
#pragma once

#include "render/picture.h"

enum { FRAME_TRAIL = 256 };

typedef enum { LIVE_RUNNING, LIVE_PAUSED, LIVE_DONE, LIVE_FAILED } LiveState;

typedef struct {
  Scene *scene; /* as it was asked for */
  LiveState state;
  char *problem;      /* why it failed */
  gboolean can_retry; /* the failure may pass, as when memory ran out or the user stopped it */

  gboolean is_watched; /* it is stepped, or held to a pace */

  Verdict verdict; /* of a diagram, at its marker; after a failure, only whether it diverges */

  /* The rest is unset after a failure. The picture may lag behind the numbers. */
  Picture *picture;
  cairo_surface_t *surface;
  gboolean is_draft; /* a quick first look: coarser, and with few points */
  Bounds bounds;     /* of the figure, in the plane of the view */
  Body body;         /* of one in space */
  Vector pivot;      /* about which to turn it in this view */
  View whole;        /* shows all of the figure */

  guint64 position, goal;
  double seconds; /* spent computing */
  double rate;    /* steps a second, lately; 0 if unknown */
  gboolean is_long, is_paced, is_deep_zoom;
  gboolean can_bring_back; /* a long run of this scene was restarted */
  char *unsaved;           /* why a long run could not be checkpointed */

  /* The orbit's last points, oldest first, when it is slow enough to watch. */
  OrbitPoint trail[FRAME_TRAIL];
  int n_trail;
} Frame;

/* With a copy of `scene`, and nothing else set. */
Frame *frame_new(const Scene *scene);

/* Fills in what the run itself can tell. */
void frame_describe_run(Frame *frame, const Run *run);

Frame *frame_ref(Frame *frame);
void frame_unref(Frame *frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Frame, frame_unref)
