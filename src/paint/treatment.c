#include "paint/treatment.h"

/* Factors between two typical counts: up to the first they are alike, and from the second unlike.
 */
static const double alike = 1.7, unlike = 4;

static double between(double from, double to, double share) {
  return from > 0 && to > 0 ? from * pow(to / from, share) : from + share * (to - from);
}

/* A figure of affine maps is nearly even, and a deep zoom brings all points into view, however
 * much of it there is. So there it is the mean count that tells. */
Treatment treatment_of(const Scene *scene, const Density *density, const Exposure *exposure) {
  const double hits = (double)density->hits;
  return (Treatment){
      hits, hits / (scene_has(scene, TRAIT_PICKS) ? MAX(census_occupied(&density->census), 1) : 1),
      *exposure};
}

Treatment treatment_between(const Treatment *from, const Treatment *to, double share) {
  if (from->hits == 0 || to->hits == 0)
    return from->hits == 0 ? *to : *from;
  const Exposure *a = &from->exposure, *b = &to->exposure;
  Treatment mix = {.hits = between(from->hits, to->hits, share),
                   .crowding = between(from->crowding, to->crowding, share),
                   .exposure = {.typical = between(a->typical, b->typical, share),
                                .white = between(a->white, b->white, share),
                                .mean = between(a->mean, b->mean, share),
                                .cover = between(a->cover, b->cover, share),
                                .grain = a->grain + share * (b->grain - a->grain)},
                   .dot = between(from->dot, to->dot, share),
                   .gain = between(from->gain, to->gain, share),
                   .radius = between(from->radius, to->radius, share),
                   .bumps = between(from->bumps, to->bumps, share),
                   .grain = between(from->grain, to->grain, share)};
  for (int step = 0; step <= EXPOSURE_STEPS; step++)
    mix.exposure.steps[step] = between(a->steps[step], b->steps[step], share);
  return mix;
}

Treatment treatment_adapt(const Treatment *given, const Treatment *own) {
  if (given->hits == 0 || own->hits == 0)
    return *own;
  /* Counts rise with the number of points, once those no longer stand alone. */
  Treatment scaled = *given;
  Exposure *exposure = &scaled.exposure;
  const double more = own->hits / given->hits,
               factor =
                   pow(own->crowding / given->crowding, CLAMP((exposure->typical - 1) / 2, 0, 1));
  exposure->typical *= factor;
  exposure->white *= factor;
  exposure->mean *= more;
  for (int step = 0; step <= EXPOSURE_STEPS; step++)
    exposure->steps[step] *= factor;
  scaled.hits = own->hits;
  scaled.crowding = own->crowding;
  const double gap = fabs(log(own->exposure.typical / exposure->typical));
  return treatment_between(&scaled, own, CLAMP((gap - log(alike)) / log(unlike / alike), 0, 1));
}
