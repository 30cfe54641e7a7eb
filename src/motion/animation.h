/* A plain value that says how a scene moves. Threads share only those that no longer change. */
#pragma once

#include "scene/scene.h"

enum { ANIMATION_MOST_KEYFRAMES = 200 };

/* Where the movement comes from: the keyframes, or a ready loop of the scene. */
typedef enum {
  MOTION_KEYFRAMES,
  MOTION_DRIFT,
  MOTION_TURN,
  MOTION_GROW,
  MOTION_DIVE,
  N_MOTIONS
} Motion;

typedef enum { EASE_SMOOTH, EASE_LINEAR } Ease;
typedef enum { WINDOWS_BRIDGE, WINDOWS_SHOW } PeriodicWindows;

typedef enum {
  ANIMATION_MOTION,
  ANIMATION_SECONDS,
  ANIMATION_FPS,
  ANIMATION_LOOP,
  ANIMATION_GROW,
  ANIMATION_EASE,
  ANIMATION_BLUR,
  ANIMATION_WINDOWS,
  N_ANIMATION_PARAMS
} AnimationParam;

extern const Param animation_params[N_ANIMATION_PARAMS];

typedef struct {
  Scene *scene;
  double time;       /* in seconds, within those of the animation */
  gboolean fades_in; /* it is reached by a cross-fade, even where it could blend */
} Keyframe;

typedef struct {
  double values[N_ANIMATION_PARAMS];
  GArray *keyframes; /* in the order of their times. A ready loop leaves them aside. */
} Animation;

/* With every default, and no keyframes. */
Animation *animation_new(void);
Animation *animation_copy(const Animation *animation);

/* For one that is not changed any more. Each holder frees it. NULL gives NULL. */
Animation *animation_share(const Animation *animation);
void animation_free(Animation *animation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Animation, animation_free)

/* Either may be NULL. */
gboolean animation_equal(const Animation *a, const Animation *b);

static inline Motion animation_motion(const Animation *animation) {
  return (Motion)animation->values[ANIMATION_MOTION];
}

static inline double animation_seconds(const Animation *animation) {
  return animation->values[ANIMATION_SECONDS];
}

static inline gboolean animation_loops(const Animation *animation) {
  return animation->values[ANIMATION_LOOP] != 0;
}

static inline int animation_length(const Animation *animation) {
  return (int)animation->keyframes->len;
}

static inline Keyframe *animation_keyframe(const Animation *animation, int index) {
  return &g_array_index(animation->keyframes, Keyframe, index);
}

/* Whether it has neither keyframes nor a ready loop. */
gboolean animation_is_empty(const Animation *animation);

/* Sets a value, and keeps the keyframes in step: they spread over other seconds, and make room for
 * the way back of a loop. */
void animation_set(Animation *animation, AnimationParam index, double value);

/* The same from a text. An error calls the parameter by its key, after `prefix`. */
gboolean animation_parse(Animation *animation, AnimationParam index, const char *text,
                         const char *prefix, GError **error);

/* These return the keyframe's index. The first puts it after any others at that time. */
int animation_insert(Animation *animation, const Scene *scene, double time);
int animation_retime(Animation *animation, int index, double time);

/* As far after the last as they are apart, for which the animation gets longer. */
int animation_append(Animation *animation, const Scene *scene);

/* The animation gets shorter if that was the first or the last. */
void animation_remove(Animation *animation, int index);

/* The two keep their times, and change all else. */
void animation_swap(Animation *animation, int first, int second);
void animation_replace(Animation *animation, int index, const Scene *scene);

/* Gives all keyframes the same time to the next. */
void animation_space_evenly(Animation *animation);

/* Frames count from 0 here. The last is at the end, unless the next would begin a loop again. */
int animation_n_frames(const Animation *animation);
double animation_frame_seconds(const Animation *animation);
double animation_frame_time(const Animation *animation, int frame);
