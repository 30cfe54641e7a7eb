#include "motion/passage.h"

#include "motion/camera-path.h"
#include "motion/color-path.h"

static int list_length(const Value *value) {
  int length = 0;
  value_list(value, &length);
  return length;
}

static gboolean is_number(const Param *param) {
  return param->type == PARAM_REAL ||
         (param->type == PARAM_WHOLE && param->control == CONTROL_LOG_SLIDER);
}

/* For a parameter in which the two differ. */
static gboolean can_blend(const Scene *a, const Scene *b, int index) {
  const Param *param = scene_param(a, index);
  const Value *from = &a->values[index], *to = &b->values[index];
  if (index == SCENE_STRETCH && from->number * to->number < 0)
    return FALSE;
  if (param->type == PARAM_LIST && !color_path_has_param(index))
    return !param->is_whole_list && list_length(from) == list_length(to);
  return (is_number(param) || index == SCENE_SKIP || color_path_has_param(index)) &&
         !value_is_keyword(from) && !value_is_keyword(to);
}

static gboolean matters(const Scene *a, const Scene *b, int index) {
  const Param *param = scene_param(a, index);
  return param->group != GROUP_PICTURE && !param->defines_params &&
         !value_equal(&a->values[index], &b->values[index]) &&
         (scene_param_applies(a, index) || scene_param_applies(b, index));
}

/* Automatic values of these are worked out before anything is drawn. */
static gboolean is_resolved_later(const Scene *a, const Scene *b, int index) {
  const Param *param = scene_param(a, index);
  const gboolean is_framing = param->group == GROUP_VIEW || param->group == GROUP_DIAGRAM;
  return param->type == PARAM_REAL && (is_framing || strcmp(param->key, "time-step") == 0) &&
         (value_is_keyword(&a->values[index]) || value_is_keyword(&b->values[index]));
}

static gboolean have_same_params(const Scene *a, const Scene *b) {
  if (a->system != b->system || scene_n_params(a) != scene_n_params(b))
    return FALSE;
  for (int i = SCENE_N_COMMON; i < scene_n_fixed_params(a); i++)
    if (scene_param(a, i)->defines_params && !value_equal(&a->values[i], &b->values[i]))
      return a->system->have_same_form &&
             a->system->have_same_form(scene_system_values(a), scene_system_values(b));
  return TRUE;
}

static void liken(Scene *scene, const Scene *other) {
  if (scene->system == other->system && scene->system->liken)
    scene->system->liken(scene_edit_system_values(scene), scene_system_values(other),
                         scene_seed(scene));
}

static PassageKind kind_between(const Scene *a, const Scene *b) {
  if (!have_same_params(a, b) || scene_has(a, TRAIT_SPACE) != scene_has(b, TRAIT_SPACE))
    return PASSAGE_FADES_WHOLE;
  PassageKind kind = PASSAGE_BLENDS;
  for (int i = 0; i < scene_n_params(a); i++)
    if (matters(a, b, i) && !can_blend(a, b, i) && !is_resolved_later(a, b, i))
      kind = MAX(kind,
                 scene_param(a, i)->group == GROUP_LOOK ? PASSAGE_FADES_LOOK : PASSAGE_FADES_WHOLE);
  return kind;
}

/* Copies of the two, written alike unless they fade whole. */
static PassageKind pair_up(const Scene *a, const Scene *b, gboolean must_fade, Scene **own_a,
                           Scene **own_b) {
  g_autoptr(Scene) like_b = scene_copy(a), like_a = scene_copy(b);
  liken(like_b, b);
  liken(like_a, a);
  const PassageKind kind = must_fade ? PASSAGE_FADES_WHOLE : kind_between(like_b, like_a);
  *own_a = scene_copy(kind == PASSAGE_FADES_WHOLE ? a : like_b);
  *own_b = scene_copy(kind == PASSAGE_FADES_WHOLE ? b : like_a);
  return kind;
}

static double seconds_after(const Animation *animation, int index) {
  const double time = animation_keyframe(animation, index)->time;
  if (index + 1 < animation_length(animation))
    return animation_keyframe(animation, index + 1)->time - time;
  return animation_loops(animation)
             ? animation_seconds(animation) - time + animation_keyframe(animation, 0)->time
             : 0;
}

static Scene *neighbor_of(const Scene *anchor, const Scene *neighbor, gboolean must_fade) {
  g_autoptr(Scene) own = NULL, other = NULL;
  return pair_up(anchor, neighbor, must_fade, &own, &other) == PASSAGE_FADES_WHOLE
             ? scene_copy(anchor)
             : g_steal_pointer(&other);
}

Passage *passage_new(const Animation *animation, int index) {
  const int n = animation_length(animation), before = (index + n - 1) % n;
  const double seconds = seconds_after(animation, index);
  const int to = index + 1 < n || seconds > 0 ? (index + 1) % n : index;
  Passage *self = g_new(Passage, 1);
  *self = (Passage){.from = index, .to = to, .start = animation_keyframe(animation, index)->time};
  self->end = self->start + seconds;
  self->curve = (Curve){.is_smooth = animation->values[ANIMATION_EASE] == EASE_SMOOTH,
                        .before = seconds > 0 ? seconds_after(animation, before) / seconds : 0,
                        .after = seconds > 0 ? seconds_after(animation, to) / seconds : 0};
  Scene **anchors = self->anchors;
  const Keyframe *first = animation_keyframe(animation, index),
                 *last = animation_keyframe(animation, to),
                 *next = animation_keyframe(animation, (to + 1) % n);
  self->kind = pair_up(first->scene, last->scene, last != first && last->fades_in,
                       &anchors[ANCHOR_FROM], &anchors[ANCHOR_TO]);
  anchors[ANCHOR_BEFORE] = neighbor_of(
      anchors[ANCHOR_FROM], animation_keyframe(animation, before)->scene, first->fades_in);
  anchors[ANCHOR_AFTER] = neighbor_of(anchors[ANCHOR_TO], next->scene, next->fades_in);
  return self;
}

void passage_free(Passage *passage) {
  for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++)
    scene_free(passage->anchors[anchor]);
  g_free(passage);
}

int passage_find(const Animation *animation, double time, double *share) {
  const double rounding = 1e-10 * animation_seconds(animation);
  const double first = animation_keyframe(animation, 0)->time;
  *share = 0;
  if (time < first - rounding && !animation_loops(animation))
    return 0;
  time += time < first - rounding ? animation_seconds(animation) : 0;
  int index = animation_length(animation) - 1;
  while (index > 0 && animation_keyframe(animation, index)->time > time + rounding)
    index--;
  const double since = time - animation_keyframe(animation, index)->time;
  if (since > rounding && seconds_after(animation, index) > 0)
    *share = MIN(since / seconds_after(animation, index), 1);
  return index;
}

Curve passage_curve(const Passage *passage, double share) {
  Curve curve = passage->curve;
  curve.share = share;
  return curve;
}

/* A neighbor that has nothing to go by counts as equal to the keyframe next to it. */
static void gather(const Passage *passage, int index, const Value *values[N_ANCHORS]) {
  for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++) {
    const Scene *own = passage->anchors[anchor],
                *end = passage->anchors[CLAMP(anchor, ANCHOR_FROM, ANCHOR_TO)];
    values[anchor] = &(own == end || can_blend(own, end, index) ? own : end)->values[index];
  }
}

double passage_number(const Passage *passage, double share, int index) {
  const Param *param = scene_param(passage->anchors[ANCHOR_FROM], index);
  const Curve curve = passage_curve(passage, share);
  const Value *values[N_ANCHORS];
  gather(passage, index, values);
  double numbers[N_ANCHORS];
  gboolean goes_by_factors =
      param->control == CONTROL_LOG_SLIDER || index == SCENE_SPAN || index == SCENE_STRETCH;
  for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++) {
    numbers[anchor] = values[anchor]->number;
    goes_by_factors &= numbers[anchor] != 0;
  }
  if (param->is_angle) {
    const double angle = curve_angle(&curve, numbers);
    return fabs(angle) < 360 ? angle : remainder(angle, 360);
  }
  const double number = (goes_by_factors ? curve_factor : curve_value)(&curve, numbers);
  return param->type == PARAM_WHOLE ? round(number) : number;
}

static void blend_list(const Passage *passage, const Curve *curve, int index, Value *value) {
  const Param *param = scene_param(passage->anchors[ANCHOR_FROM], index);
  const Value *values[N_ANCHORS];
  gather(passage, index, values);
  const int n = list_length(values[ANCHOR_FROM]), step = param->blend_row ? param->row_length : 1;
  g_autofree double *list = g_new(double, n);
  for (int i = 0; i < n; i += step) {
    const double *rows[N_ANCHORS];
    double firsts[N_ANCHORS];
    for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++) {
      rows[anchor] = value_list(values[anchor], &(int){0}) + i;
      firsts[anchor] = *rows[anchor];
    }
    if (param->blend_row)
      param->blend_row(rows, curve, list + i);
    else
      list[i] = curve_value(curve, firsts);
  }
  for (int i = 0; i < n; i++)
    list[i] = param_clamp(param, list[i]) + 0.0;
  value_set_list(value, list, n);
}

Scene *passage_scene(const Passage *passage, double share, Anchor side, const Vector *middle) {
  Scene *scene = scene_copy(passage->anchors[side]);
  if (passage->kind == PASSAGE_FADES_WHOLE || (share == 0 && side == ANCHOR_FROM))
    return scene;
  const Scene *from = passage->anchors[ANCHOR_FROM], *to = passage->anchors[ANCHOR_TO];
  const Curve curve = passage_curve(passage, share);
  for (int i = 0; i < scene_n_params(scene); i++) {
    if (!matters(from, to, i) || !can_blend(from, to, i) || color_path_has_param(i))
      continue;
    if (scene_param(scene, i)->type == PARAM_LIST)
      blend_list(passage, &curve, i, scene_edit(scene, i));
    else
      scene_set_number(scene, i, passage_number(passage, share, i));
  }
  const Scene *const *anchors = (const Scene *const *)passage->anchors;
  color_path_follow(anchors, &curve, scene);
  camera_path_follow(anchors, &curve, middle, scene);
  return scene;
}

Scene *animation_scene_at(const Animation *animation, double time) {
  double share = 0;
  const int index = passage_find(animation, time, &share);
  if (share == 0)
    return scene_copy(animation_keyframe(animation, index)->scene);
  g_autoptr(Passage) passage = passage_new(animation, index);
  return passage_scene(passage, share, share < 0.5 ? ANCHOR_FROM : ANCHOR_TO, NULL);
}
