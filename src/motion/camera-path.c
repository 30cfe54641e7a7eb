#include "motion/camera-path.h"

#include "base/matrix.h"
#include "scene/diagram.h"
#include "scene/lens.h"

#include <complex.h>

/* A view of the plane as one number, whose real part is the logarithm of its span. */
typedef double complex Gauge;

typedef struct {
  double complex center;
  Gauge gauge;
} Stand;

/* A lesser change of the span, as a logarithm, is no zoom. */
static const double least_zoom = 0.1;

static double complex complex_curve(const Curve *curve, const double complex values[N_ANCHORS],
                                    double (*of)(const Curve *curve, const double *values)) {
  double real[N_ANCHORS], imaginary[N_ANCHORS];
  for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++) {
    real[anchor] = creal(values[anchor]);
    imaginary[anchor] = cimag(values[anchor]);
  }
  return of(curve, real) + I * of(curve, imaginary);
}

static double slope_at_from(const Curve *curve, const double *values) {
  return curve_slope(curve, values, ANCHOR_FROM);
}

static double slope_at_to(const Curve *curve, const double *values) {
  return curve_slope(curve, values, ANCHOR_TO);
}

static gboolean is_zoom(const Stand *a, const Stand *b) {
  return fabs(creal(b->gauge - a->gauge)) > least_zoom;
}

/* In a zoom, one place of the plane stays where it is in the picture. This is how far the center of
 * `at` is from that place. */
static double complex off_still_place(const Stand *at, const Stand *other) {
  return (other->center - at->center) / (cexp(other->gauge - at->gauge) - 1);
}

/* How fast the center passes `at`, going by the stretch that `other` is `time` away on. */
static double complex speed_toward(const Stand *at, const Stand *other, double time, Gauge slope) {
  if (time == 0)
    return 0;
  return is_zoom(at, other) ? off_still_place(at, other) * slope
                            : (other->center - at->center) / time;
}

static double complex join(double complex a, double complex b) {
  return curve_join(creal(a), creal(b)) + I * curve_join(cimag(a), cimag(b));
}

/* The way that the center takes if nothing before or after it counts, and for each end, a push
 * that dies away and gives it the same speed there as the neighbor has. */
static double complex center_between(const Stand stands[N_ANCHORS], const Curve *curve) {
  const Stand *from = &stands[ANCHOR_FROM], *to = &stands[ANCHOR_TO];
  const Gauge gauges[] = {stands[ANCHOR_BEFORE].gauge, from->gauge, to->gauge,
                          stands[ANCHOR_AFTER].gauge};
  const Stand *closer = creal(to->gauge - from->gauge) < 0 ? to : from;
  const double t = curve->share;
  double complex center = from->center + t * (to->center - from->center);
  if (is_zoom(from, to))
    center =
        closer->center + off_still_place(closer, closer == to ? from : to) *
                             (cexp(complex_curve(curve, gauges, curve_value) - closer->gauge) - 1);
  const double lasting = 1 / MAX(fabs(creal(to->gauge - from->gauge)), 1);
  for (Anchor end = ANCHOR_FROM; curve->is_smooth && end <= ANCHOR_TO; end++) {
    const gboolean is_start = end == ANCHOR_FROM;
    const Gauge slope = complex_curve(curve, gauges, is_start ? slope_at_from : slope_at_to);
    const double complex own =
        speed_toward(&stands[end], is_start ? to : from, is_start ? 1 : -1, slope);
    const double complex other =
        speed_toward(&stands[end], &stands[is_start ? ANCHOR_BEFORE : ANCHOR_AFTER],
                     is_start ? -curve->before : curve->after, slope);
    const double since = is_start ? t : t - 1, left = MAX(1 - fabs(since) / lasting, 0);
    center += (join(own, other) - own) * since * left * left;
  }
  return center;
}

static double complex center_of(const Scene *scene) {
  return scene_number(scene, SCENE_CENTER_X) + I * scene_number(scene, SCENE_CENTER_Y);
}

static double complex seen_place(const Scene *scene, Vector place) {
  const Lens lens = lens_of_angles(scene);
  const Vector seen = lens_turn(&lens, place);
  return seen.x + I * seen.y;
}

/* The place in space that comes nearest to being in the middle of both pictures. */
static Vector shared_pivot(const Scene *const anchors[N_ANCHORS], Vector guess) {
  const double trust_in_guess = 1e-9;
  Matrix normal = {0};
  double way[MATRIX_SIDE] = {0};
  for (Anchor anchor = ANCHOR_FROM; anchor <= ANCHOR_TO; anchor++) {
    const Lens lens = lens_of_angles(anchors[anchor]);
    const double complex miss = center_of(anchors[anchor]) - seen_place(anchors[anchor], guess);
    for (int i = 0; i < 3; i++) {
      way[i] += lens.axes[0].of[i] * creal(miss) + lens.axes[1].of[i] * cimag(miss);
      for (int j = 0; j < 3; j++)
        normal.of[i][j] += lens.axes[0].of[i] * lens.axes[0].of[j] +
                           lens.axes[1].of[i] * lens.axes[1].of[j] + (i == j) * trust_in_guess;
    }
  }
  matrix_solve(normal, 3, way);
  return (Vector){guess.x + way[0], guess.y + way[1], guess.z + way[2]};
}

/* With little turning, a sideways move would be taken for a turn about a place far behind. */
static gboolean turns_far(const Scene *const anchors[N_ANCHORS]) {
  return vector_distance(lens_of_angles(anchors[ANCHOR_FROM]).axes[2],
                         lens_of_angles(anchors[ANCHOR_TO]).axes[2]) > 0.3;
}

static void follow_figure(const Scene *const anchors[N_ANCHORS], const Curve *curve,
                          const Vector *middle, Scene *scene) {
  Vector pivot = {0};
  if (center_of(anchors[ANCHOR_FROM]) == center_of(anchors[ANCHOR_TO]))
    return;
  if (scene_has(scene, TRAIT_SPACE) && !scenes_share_lens(anchors[ANCHOR_FROM], anchors[ANCHOR_TO]))
    pivot = middle ? *middle : pivot;
  if (scene_has(scene, TRAIT_SPACE) && turns_far(anchors))
    pivot = shared_pivot(anchors, pivot);
  /* Turns are turns only once y is stretched. */
  const double stretch =
      scene_is_keyword(scene, SCENE_STRETCH) ? 1 : scene_number(scene, SCENE_STRETCH);
  Stand stands[N_ANCHORS];
  double rotation = 0;
  for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++) {
    const Scene *own = scene_is_keyword(anchors[anchor], SCENE_SPAN)
                           ? anchors[CLAMP(anchor, ANCHOR_FROM, ANCHOR_TO)]
                           : anchors[anchor];
    const double complex center = center_of(own) - seen_place(own, pivot);
    rotation += remainder(scene_rotation(own) - rotation, 360);
    stands[anchor] = (Stand){creal(center) + I * cimag(center) * stretch,
                             log(scene_number(own, SCENE_SPAN)) - I * rotation * G_PI / 180};
  }
  const double complex center = center_between(stands, curve), seen = seen_place(scene, pivot);
  scene_set_number(scene, SCENE_CENTER_X, creal(seen) + creal(center));
  scene_set_number(scene, SCENE_CENTER_Y, cimag(seen) + cimag(center) / stretch);
}

/* Each axis of a diagram is zoomed by itself. */
static void follow_axis(const Scene *const anchors[N_ANCHORS], const Curve *curve, Axis axis,
                        Scene *scene) {
  const SceneParam low = axis_key(axis) + 1, high = low + 1;
  const double width =
      scene_number(anchors[ANCHOR_FROM], high) - scene_number(anchors[ANCHOR_FROM], low);
  Stand stands[N_ANCHORS];
  double widths[N_ANCHORS];
  for (Anchor anchor = 0; anchor < N_ANCHORS; anchor++) {
    const Scene *own = anchors[anchor];
    if (!((scene_number(own, high) - scene_number(own, low)) * width > 0))
      own = anchors[CLAMP(anchor, ANCHOR_FROM, ANCHOR_TO)];
    widths[anchor] = scene_number(own, high) - scene_number(own, low);
    if (!(widths[anchor] * width > 0))
      return;
    stands[anchor] =
        (Stand){scene_number(own, low) + widths[anchor] / 2, log(fabs(widths[anchor]))};
  }
  const double center = creal(center_between(stands, curve)),
               half = curve_factor(curve, widths) / 2;
  scene_set_number(scene, low, center - half);
  scene_set_number(scene, high, center + half);
}

void camera_path_follow(const Scene *const anchors[N_ANCHORS], const Curve *curve,
                        const Vector *middle, Scene *scene) {
  if (!scene_is_diagram(scene) && !scene_is_keyword(anchors[ANCHOR_FROM], SCENE_SPAN) &&
      !scene_is_keyword(anchors[ANCHOR_TO], SCENE_SPAN))
    follow_figure(anchors, curve, middle, scene);
  for (Axis axis = 0; scene_is_diagram(scene) && axis < N_AXES; axis++)
    follow_axis(anchors, curve, axis, scene);
}
