#include "jobs/thrift.h"

enum { FEWEST_PIXELS = 120000, MOST_REGRETS = 4, SETTLING_PICTURES = 6, PICTURES_TO_JUDGE = 5 };

/* The rest of the time is for the window to show the picture. */
static const double usable_share = 0.8;

/* A first guess, of what a second allows. */
static const double pixels_a_second = 4e7, points_a_second = 6e7, flow_points_a_second = 6e5;

Thrift thrift_new(const Scene *scene, double period) {
  const int pixels = (int)MIN((double)scene_width(scene) * scene_height(scene), 1e9);
  const double speed = scene_shading(scene) == SHADING_SOLID ? 0.3 : 1;
  return (Thrift){
      {(int)MIN(pixels, speed * pixels_a_second * period),
       period * (scene_is_flow(scene) ? flow_points_a_second : points_a_second)},
      period,
      pixels,
      /* The gaps between the few points of a solid take longer to close than more would to plot. */
      .fewest_points = scene_shading(scene) == SHADING_SOLID && !scene_is_flow(scene) ? 1e6 : 1e3};
}

/* `room` is the factor by which painting could take longer. What has proved too much several times
 * is not tried again. */
static void judge_pixels(Thrift *thrift, double room) {
  Effort *effort = &thrift->effort;
  if (room > 0.8 && room < 1.5)
    return;
  effort->pixels =
      (int)MIN(MAX(effort->pixels * CLAMP(room, 0.6, 1.3), FEWEST_PIXELS), thrift->most_pixels);
  if (room > 1 && effort->pixels < thrift->most_pixels)
    thrift->has_grown = TRUE;
  if (room < 1 && thrift->has_grown && ++thrift->n_regrets >= MOST_REGRETS)
    thrift->most_pixels = effort->pixels;
  thrift->has_grown &= room > 1;
}

void thrift_learn(Thrift *thrift, const Cost *cost, double seconds) {
  Effort *effort = &thrift->effort;
  const gboolean is_settling = ++thrift->n_learned <= SETTLING_PICTURES;
  const double weight = is_settling ? 1 : 0.25, usable = usable_share * thrift->period;
  /* A picture that has all its points sooner tells nothing of how long more would take. */
  const gboolean was_cut = cost->points >= 0.99 * effort->points || cost->counting > usable / 2;
  thrift->painting += weight * (seconds - cost->counting - cost->surveying - thrift->painting);
  thrift->counting += weight * (cost->counting - thrift->counting);
  thrift->surveying += weight * (MIN(cost->surveying, usable / 2) - thrift->surveying);
  if (thrift->n_learned == 1 || (!is_settling && thrift->n_learned % PICTURES_TO_JUDGE))
    return;
  const double shared = usable - thrift->surveying,
               room = 0.7 * shared / MAX(thrift->painting, 1e-4);
  judge_pixels(thrift, room);
  const double factor = MAX(shared - thrift->painting, 0.3 * shared) / MAX(thrift->counting, 1e-4);
  const double widest = is_settling ? 2.5 : 1.25;
  if (was_cut && (factor < 0.85 || factor > 1.3))
    effort->points =
        MAX(effort->points * CLAMP(factor, 1 / widest / 1.2, widest), thrift->fewest_points);
}
