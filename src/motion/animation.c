#include "motion/animation.h"

#include "base/error.h"
#include "base/number.h"

static const double first_gap_seconds = 3;

static const ParamChoice motions[] = {{"keyframes", N_("Keyframes")}, {"drift", N_("Drift")},
                                      {"turn", N_("Turn")},           {"grow", N_("Grow")},
                                      {"dive", N_("Dive")},           {0}},
                         eases[] = {{"smooth"}, {"linear"}, {0}},
                         windows[] = {{"bridge"}, {"show"}, {0}};

const Param animation_params[N_ANIMATION_PARAMS] = {
    [ANIMATION_MOTION] = {"motion", .initial = "keyframes", .type = PARAM_CHOICE,
                          .choices = motions},
    [ANIMATION_SECONDS] = {"seconds", N_("Seconds"), .initial = "8", .range = {0.01, 4000}},
    [ANIMATION_FPS] = {"fps", .initial = "30", .range = {0.1, 240}},
    [ANIMATION_LOOP] = {"loop", .initial = "false", .type = PARAM_FLAG},
    [ANIMATION_GROW] = {"grow", .initial = "false", .type = PARAM_FLAG},
    [ANIMATION_EASE] = {"ease", .initial = "smooth", .type = PARAM_CHOICE, .choices = eases},
    [ANIMATION_BLUR] = {"blur", .initial = "0", .range = {0, 1}},
    [ANIMATION_WINDOWS] = {"windows", .initial = "bridge", .type = PARAM_CHOICE,
                           .choices = windows},
};

static void keyframe_clear(gpointer data) {
  g_clear_pointer(&((Keyframe *)data)->scene, scene_free);
}

Animation *animation_new(void) {
  Animation *animation = g_atomic_rc_box_new0(Animation);
  animation->keyframes = g_array_new(FALSE, FALSE, sizeof(Keyframe));
  g_array_set_clear_func(animation->keyframes, keyframe_clear);
  for (AnimationParam i = 0; i < N_ANIMATION_PARAMS; i++)
    animation_parse(animation, i, animation_params[i].initial, "", NULL);
  return animation;
}

Animation *animation_copy(const Animation *animation) {
  Animation *copy = animation_new();
  memcpy(copy->values, animation->values, sizeof copy->values);
  for (int i = 0; i < animation_length(animation); i++) {
    Keyframe keyframe = *animation_keyframe(animation, i);
    keyframe.scene = scene_copy(keyframe.scene);
    g_array_append_val(copy->keyframes, keyframe);
  }
  return copy;
}

Animation *animation_share(const Animation *animation) {
  return animation ? g_atomic_rc_box_acquire((Animation *)animation) : NULL;
}

static void animation_clear(gpointer data) {
  g_array_unref(((Animation *)data)->keyframes);
}

void animation_free(Animation *animation) {
  g_atomic_rc_box_release_full(animation, animation_clear);
}

gboolean animation_equal(const Animation *a, const Animation *b) {
  if (!a || !b || a == b)
    return a == b;
  gboolean is_equal = animation_length(a) == animation_length(b);
  for (AnimationParam i = 0; i < N_ANIMATION_PARAMS; i++)
    is_equal &= a->values[i] == b->values[i];
  for (int i = 0; is_equal && i < animation_length(a); i++)
    is_equal = animation_keyframe(a, i)->time == animation_keyframe(b, i)->time &&
               animation_keyframe(a, i)->fades_in == animation_keyframe(b, i)->fades_in &&
               scene_equal(animation_keyframe(a, i)->scene, animation_keyframe(b, i)->scene);
  return is_equal;
}

gboolean animation_is_empty(const Animation *animation) {
  return animation_length(animation) == 0 && animation_motion(animation) == MOTION_KEYFRAMES;
}

static double last_time(const Animation *animation) {
  const int n = animation_length(animation);
  return n > 0 ? animation_keyframe(animation, n - 1)->time : 0;
}

/* So that a file has 0.4, and not 0.4000000000000001. */
static double tidy_time(const Animation *animation, double time) {
  return MIN(number_round(time, 1e-13), animation_seconds(animation));
}

/* What was at `from` comes to be at `to`. */
static void scale_times(Animation *animation, double from, double to) {
  for (int i = 0; from > 0 && i < animation_length(animation); i++) {
    Keyframe *keyframe = animation_keyframe(animation, i);
    keyframe->time = tidy_time(animation, keyframe->time / from * to);
  }
}

/* Where the last keyframe belongs if all are evenly spaced. */
static double usual_last_time(const Animation *animation) {
  const int n = animation_length(animation);
  return animation_seconds(animation) * (animation_loops(animation) && n > 0 ? (n - 1.0) / n : 1);
}

void animation_set(Animation *animation, AnimationParam index, double value) {
  const double old = animation->values[index];
  animation->values[index] = value;
  if (index == ANIMATION_SECONDS)
    scale_times(animation, old, value);
  else if (index == ANIMATION_LOOP && value != old)
    scale_times(animation, last_time(animation), usual_last_time(animation));
}

gboolean animation_parse(Animation *animation, AnimationParam index, const char *text,
                         const char *prefix, GError **error) {
  g_autofree char *name = g_strconcat(prefix, animation_params[index].key, NULL);
  Param named = animation_params[index];
  named.key = name;
  Value value = {0};
  if (!param_parse(&named, text, &value, error))
    return FALSE;
  animation_set(animation, index, value.number);
  return TRUE;
}

int animation_insert(Animation *animation, const Scene *scene, double time) {
  const Keyframe keyframe = {scene_copy(scene), CLAMP(time, 0, animation_seconds(animation))};
  int index = animation_length(animation);
  while (index > 0 && animation_keyframe(animation, index - 1)->time > keyframe.time)
    index--;
  g_array_insert_val(animation->keyframes, index, keyframe);
  return index;
}

int animation_retime(Animation *animation, int index, double time) {
  Keyframe *keyframe = animation_keyframe(animation, index);
  if (keyframe->time == CLAMP(time, 0, animation_seconds(animation)))
    return index;
  g_autoptr(Scene) scene = g_steal_pointer(&keyframe->scene);
  const gboolean fades_in = keyframe->fades_in;
  g_array_remove_index(animation->keyframes, index);
  index = animation_insert(animation, scene, time);
  animation_keyframe(animation, index)->fades_in = fades_in;
  return index;
}

int animation_append(Animation *animation, const Scene *scene) {
  if (animation_length(animation) == 0)
    return animation_insert(animation, scene, 0);
  const double taken = last_time(animation) - animation_keyframe(animation, 0)->time;
  const double gap = taken > 0
                         ? number_round(MAX(taken / (animation_length(animation) - 1), 0.1), 0.1)
                         : first_gap_seconds;
  const double time = last_time(animation) + gap;
  animation->values[ANIMATION_SECONDS] = param_clamp(&animation_params[ANIMATION_SECONDS],
                                                     time + (animation_loops(animation) ? gap : 0));
  return animation_insert(animation, scene, time);
}

void animation_remove(Animation *animation, int index) {
  const double removed = animation_keyframe(animation, index)->time;
  g_array_remove_index(animation->keyframes, index);
  const int n = animation_length(animation);
  if (n < 2 && n > 0)
    animation_keyframe(animation, 0)->time = 0;
  if (n < 2 || (index > 0 && index < n))
    return;
  const double gap = index == 0 ? animation_keyframe(animation, 0)->time - removed
                                : removed - last_time(animation);
  if (animation_seconds(animation) - gap < animation_params[ANIMATION_SECONDS].range.low)
    return;
  animation->values[ANIMATION_SECONDS] -= gap;
  for (int i = 0; i < n; i++) {
    double *time = &animation_keyframe(animation, i)->time;
    *time = CLAMP(*time - (index == 0 ? gap : 0), 0, animation_seconds(animation));
  }
}

void animation_swap(Animation *animation, int first, int second) {
  Keyframe *a = animation_keyframe(animation, first), *b = animation_keyframe(animation, second);
  const Keyframe was_a = *a;
  *a = (Keyframe){b->scene, a->time, b->fades_in};
  *b = (Keyframe){was_a.scene, b->time, was_a.fades_in};
}

void animation_replace(Animation *animation, int index, const Scene *scene) {
  Scene *copy = scene_copy(scene);
  scene_free(animation_keyframe(animation, index)->scene);
  animation_keyframe(animation, index)->scene = copy;
}

void animation_space_evenly(Animation *animation) {
  const int n = animation_length(animation);
  for (int i = 0; i < n; i++)
    animation_keyframe(animation, i)->time =
        tidy_time(animation, i / MAX(n - 1.0, 1) * usual_last_time(animation));
}

int animation_n_frames(const Animation *animation) {
  return (int)MAX(lround(animation_seconds(animation) * animation->values[ANIMATION_FPS]), 1);
}

static int n_intervals(const Animation *animation) {
  return MAX(animation_n_frames(animation) - !animation_loops(animation), 1);
}

double animation_frame_seconds(const Animation *animation) {
  return animation_seconds(animation) / n_intervals(animation);
}

double animation_frame_time(const Animation *animation, int frame) {
  return (double)frame / n_intervals(animation) * animation_seconds(animation);
}
