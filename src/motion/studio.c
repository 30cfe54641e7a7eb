#include "motion/studio.h"

#include "render/mixture.h"
#include "render/points/points.h"

enum {
  BLUR_INSTANTS = 8,
  FEWEST_STATION_FRAMES = 4,
  /* With fewer, points are seen one by one, and a flow's as lines. Those cannot be shared out. */
  FEWEST_SHARED_POINTS = 1 << 21,
};

static const gint64 slice_microseconds = 20000;

/* How far each glimpse pulls the treatment toward its own. */
static const double glimpse_pull = 0.15;

typedef struct {
  int frame; /* -1 for none */
  Treatment treatment;
  Picture *picture; /* until it is handed out */
} Station;

/* A keyframe that stands still while it fades is painted only once. */
typedef struct {
  Scene *scene;
  guint64 goal;
  cairo_surface_t *surface;
} Backdrop;

struct Studio {
  const Film *film;
  gsize memory;
  const Progress *progress;
  Surveys *surveys;
  gboolean softens;
  Station stations[2];
  Backdrop backdrops[2];
  Treatment opening, glimpsed; /* of the first frame, and of the last few glimpses */
};

/* How one picture is to be made. */
typedef struct {
  Treatment given;
  const Effort *effort; /* NULL for a frame */
  Cost cost;
} Shot;

static gboolean points_vary(const Animation *animation) {
  gboolean varies = animation->values[ANIMATION_GROW] != 0;
  for (int i = 1; i < animation_length(animation); i++)
    varies |= scene_iterations(animation_keyframe(animation, i)->scene) !=
              scene_iterations(animation_keyframe(animation, 0)->scene);
  return varies;
}

Studio *studio_new(const Film *film, gsize memory, const Progress *progress) {
  Studio *self = g_new(Studio, 1);
  *self =
      (Studio){film, memory, progress, surveys_new(), points_vary(film->animation), {{-1}, {-1}}};
  return self;
}

static void backdrop_clear(Backdrop *backdrop) {
  g_clear_pointer(&backdrop->scene, scene_free);
  g_clear_pointer(&backdrop->surface, cairo_surface_destroy);
}

void studio_free(Studio *studio) {
  for (int i = 0; i < 2; i++) {
    g_clear_pointer(&studio->stations[i].picture, picture_unref);
    backdrop_clear(&studio->backdrops[i]);
  }
  surveys_free(studio->surveys);
  g_free(studio);
}

static gboolean advance(const Studio *self, Run *run, guint64 target, GError **error) {
  while (run->position < target) {
    if (!progress_update(self->progress, STAGE_COMPUTING, 0, error))
      return FALSE;
    run_advance(run, target, g_get_monotonic_time() + slice_microseconds, NULL);
  }
  return TRUE;
}

/* One picture with the points of `main`, or of all `takes` unless that is NULL. */
static Picture *expose(const Studio *self, const Take *main, const GArray *takes, Shot *shot,
                       GError **error) {
  g_autoptr(Run) run =
      run_new(main->scene,
              &(RunOptions){main->figure, .memory = self->memory, .is_disposable = TRUE}, error);
  const guint64 goal = take_goal(main);
  if (!run || !advance(self, run, takes ? (guint64)(main->weight * (double)goal) : goal, error))
    return NULL;
  double done = main->weight;
  for (guint i = 0; takes && i < takes->len; i++) {
    const Take *take = &g_array_index(takes, Take, i);
    if (take == main)
      continue;
    done += take->weight;
    run->class->move(run, take->scene, take->figure);
    if (!advance(self, run, done > 1 - 1e-9 ? goal : (guint64)(done * (double)goal), error))
      return NULL;
  }
  shot->cost.counting += run->seconds;
  shot->cost.points += (double)run->position;
  g_autoptr(Picture) picture = picture_new(main->scene, FALSE, error);
  if (!picture)
    return NULL;
  picture->given = shot->given;
  picture->softens = self->softens;
  return picture_add_run(picture, run, error) ? g_steal_pointer(&picture) : NULL;
}

static gboolean can_share_points(const Scene *scene) {
  return scene_has(scene, TRAIT_POINTS | TRAIT_FIGURE) && scene_shading(scene) == SHADING_DENSITY &&
         scene_iterations(scene) >=
             (scene_is_flow(scene) ? 2 * FLOW_MOST_LINE_HITS : FEWEST_SHARED_POINTS);
}

gsize studio_bytes(const Animation *animation) {
  gboolean mixes = FALSE, fades = FALSE;
  gsize station = 0;
  for (int i = 0; i < animation_length(animation); i++) {
    const Scene *scene = animation_keyframe(animation, i)->scene;
    g_autoptr(Passage) passage = passage_new(animation, i);
    mixes |= animation->values[ANIMATION_BLUR] > 0 && !can_share_points(scene);
    fades |= passage->kind != PASSAGE_BLENDS;
    if (scene_has(scene, TRAIT_POINTS))
      station = MAX(station, density_bytes(scene_cells_across(scene), scene_cells_down(scene),
                                           density_parts_of(scene)));
  }
  const Scene *page = animation_keyframe(animation, 0)->scene;
  /* A long exposure has its sums and the picture being added; a fade has its two sides. */
  const gsize pixel_bytes =
      (mixes ? sizeof(Glow) + sizeof(guint32) : 0) + (fades ? 2 * sizeof(guint32) : 0);
  return station + pixel_bytes * scene_width(page) * scene_height(page);
}

static Picture *expose_all(const Studio *self, const GArray *takes, Shot *shot, GError **error) {
  const Take *main = takes_strongest(takes);
  if (takes->len == 1 || shot->effort)
    return expose(self, main, NULL, shot, error);
  if (can_share_points(main->scene))
    return expose(self, main, takes, shot, error);
  g_autoptr(Picture) mixture = mixture_new(main->scene, error);
  for (guint i = 0; mixture && i < takes->len; i++) {
    const Take *take = &g_array_index(takes, Take, i);
    g_autoptr(Picture) picture = expose(self, take, NULL, shot, error);
    g_autoptr(cairo_surface_t) surface = picture ? picture_paint(picture, error) : NULL;
    if (!surface)
      return NULL;
    mixture_add(mixture, surface, take->weight);
    if (take == main)
      mixture->own = picture->own;
  }
  return g_steal_pointer(&mixture);
}

static void economize(Take *take, const Effort *effort) {
  if (effort->pixels > 0) {
    /* A field takes about as long for a pixel as a figure does for a thousand points. */
    const gboolean is_field = scene_draw(take->scene) == DRAW_CHAOS_MAP;
    g_autoptr(Scene) whole = take->scene;
    take->scene = points_coarse_scene(
        whole, is_field ? (int)CLAMP(effort->points / 1000, 300, effort->pixels) : effort->pixels);
  }
  /* Orbits without an attractor each wander their own way. One alone would jump about from picture
   * to picture, and takes as long as a whole batch. */
  const double batch =
      take->figure ? MIN((LANES + 1.0) * take->figure->program->orbit_length, 1e7) : 0;
  if (scene_has(take->scene, TRAIT_POINTS))
    scene_set_number(take->scene, SCENE_ITERATIONS,
                     round(MIN((double)scene_iterations(take->scene), MAX(effort->points, batch))));
}

/* The shutter opens at the frame's time. */
static GArray *takes_of(const Studio *self, const Moment *moment, Anchor side, Shot *shot,
                        GError **error) {
  const Animation *animation = self->film->animation;
  const Passage *passage = moment->passage;
  const double open = animation->values[ANIMATION_BLUR] * animation_frame_seconds(animation);
  const gboolean moves =
      passage->kind != PASSAGE_FADES_WHOLE && passage->end > passage->start &&
      !scene_keeps_counts(passage->anchors[ANCHOR_FROM], passage->anchors[ANCHOR_TO], NULL);
  const int n = open > 0 && moves && !shot->effort ? BLUR_INSTANTS : 1;
  const gint64 began = g_get_monotonic_time();
  g_autoptr(GArray) takes = takes_new();
  for (int i = 0; i < n; i++) {
    Moment instant = *moment;
    instant.is_fleeting = i > 0 && can_share_points(passage->anchors[side]);
    instant.share += i > 0 ? MIN(open / (passage->end - passage->start), 0.25) * i / n : 0;
    if (!takes_add(takes, self->film, &instant, side, 1.0 / n, self->surveys, error))
      return NULL;
  }
  shot->cost.surveying += (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
  for (guint i = 0; shot->effort && i < takes->len; i++)
    economize(&g_array_index(takes, Take, i), shot->effort);
  return g_steal_pointer(&takes);
}

static const Backdrop *paint_side(Studio *self, const Moment *moment, Anchor side, Shot *shot,
                                  GError **error) {
  g_autoptr(GArray) takes = takes_of(self, moment, side, shot, error);
  if (!takes)
    return NULL;
  const Take *main = takes_strongest(takes);
  Backdrop *backdrop = &self->backdrops[side == ANCHOR_TO];
  if (moment->passage->kind == PASSAGE_FADES_WHOLE && backdrop->surface &&
      scene_equal(backdrop->scene, main->scene) && backdrop->goal == take_goal(main))
    return backdrop;
  backdrop_clear(backdrop);
  g_autoptr(Picture) picture = expose_all(self, takes, shot, error);
  backdrop->goal = moment->passage->kind == PASSAGE_FADES_WHOLE ? take_goal(main) : 0;
  backdrop->scene = scene_copy(main->scene);
  backdrop->surface = picture ? picture_paint(picture, error) : NULL;
  return backdrop->surface ? backdrop : NULL;
}

/* In a glimpse, the two sides of a fade may be coarse to different degrees. */
static cairo_surface_t *enlarged(cairo_surface_t *surface, const Scene *like) {
  const int width = cairo_image_surface_get_width(surface),
            height = cairo_image_surface_get_height(surface);
  if (width == scene_width(like) && height == scene_height(like))
    return cairo_surface_reference(surface);
  cairo_surface_t *large = cairo_image_surface_create(cairo_image_surface_get_format(surface),
                                                      scene_width(like), scene_height(like));
  g_autoptr(cairo_t) cr = cairo_create(large);
  cairo_scale(cr, (double)scene_width(like) / width, (double)scene_height(like) / height);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
  cairo_paint(cr);
  return large;
}

static Picture *shoot(Studio *self, const Moment *moment, Shot *shot, GError **error) {
  if (!moment_fades(moment)) {
    backdrop_clear(&self->backdrops[0]);
    backdrop_clear(&self->backdrops[1]);
    g_autoptr(GArray) takes = takes_of(self, moment, ANCHOR_FROM, shot, error);
    return takes ? expose_all(self, takes, shot, error) : NULL;
  }
  shot->given = (Treatment){0};
  const Backdrop *from = paint_side(self, moment, ANCHOR_FROM, shot, error);
  const Backdrop *to = from ? paint_side(self, moment, ANCHOR_TO, shot, error) : NULL;
  if (!to)
    return NULL;
  const Curve curve = passage_curve(moment->passage, moment->share);
  const Scene *scene = (curve_share(&curve) < 0.5 ? from : to)->scene;
  g_autoptr(cairo_surface_t) first = enlarged(from->surface, scene),
                             second = enlarged(to->surface, scene);
  return mixture_of_fade(scene, first, second, curve_share(&curve));
}

static Moment moment_of(const Studio *self, int frame) {
  return film_moment(self->film, animation_frame_time(self->film->animation, frame));
}

/* Whether there is nothing but blending from that frame to the next. */
static gboolean flows_on(const Studio *self, int frame) {
  const Moment own = moment_of(self, frame), next = moment_of(self, frame + 1);
  gboolean flows = !moment_fades(&own) && !moment_fades(&next);
  const int n = animation_length(self->film->animation);
  for (int i = own.passage->from; flows && i != next.passage->from; i = (i + 1) % n)
    flows = self->film->passages[i]->kind == PASSAGE_BLENDS;
  return flows;
}

static gboolean is_station(const Studio *self, int frame) {
  const Animation *animation = self->film->animation;
  /* A growing picture changes many times over in a second. */
  const int stride =
      MAX((int)(animation->values[ANIMATION_FPS] / (self->softens ? 5 : 2)), FEWEST_STATION_FRAMES);
  /* The last frames of a loop go by the first, so that there is no seam. */
  const gboolean closes = animation_loops(animation) && animation->values[ANIMATION_GROW] == 0;
  return frame % stride == 0 || frame == animation_n_frames(animation) - !closes ||
         !flows_on(self, frame - 1) || !flows_on(self, frame);
}

static gboolean make_station(Studio *self, Station *station, int frame, GError **error) {
  const int n = animation_n_frames(self->film->animation);
  const Moment moment = moment_of(self, frame % n);
  g_clear_pointer(&station->picture, picture_unref);
  if (frame == n && self->opening.hits > 0) {
    *station = (Station){frame, self->opening};
    return TRUE;
  }
  station->picture = shoot(self, &moment, &(Shot){0}, error);
  station->frame = station->picture ? frame : -1;
  station->treatment = station->picture ? station->picture->own : (Treatment){0};
  if (frame == 0)
    self->opening = station->treatment;
  return station->picture != NULL;
}

Picture *studio_frame(Studio *studio, int frame, GError **error) {
  PROGRESS_SCOPE(studio->progress);
  Station *before = &studio->stations[0], *after = &studio->stations[1];
  int first = frame, last = frame;
  while (!is_station(studio, first))
    first--;
  while (!is_station(studio, last))
    last++;
  if (after->frame == first) {
    g_clear_pointer(&before->picture, picture_unref);
    *before = *after;
    *after = (Station){-1};
  }
  if ((before->frame != first || (frame == first && !before->picture)) &&
      !make_station(studio, before, first, error))
    return NULL;
  if (frame == first)
    return g_steal_pointer(&before->picture);
  g_clear_pointer(&before->picture, picture_unref);
  if (after->frame != last && !make_station(studio, after, last, error))
    return NULL;
  const Moment moment = moment_of(studio, frame);
  Shot shot = {treatment_between(&before->treatment, &after->treatment,
                                 (double)(frame - first) / (last - first))};
  return shoot(studio, &moment, &shot, error);
}

Picture *studio_glimpse(Studio *studio, double time, Effort effort, Cost *cost, GError **error) {
  PROGRESS_SCOPE(studio->progress);
  const Moment moment = film_moment(studio->film, time);
  /* What trails behind a growing picture would be far too bright. */
  const gboolean follows = effort.pixels > 0 && !studio->softens;
  Shot shot = {follows ? studio->glimpsed : (Treatment){0}, &effort};
  Picture *picture = shoot(studio, &moment, &shot, error);
  if (picture && follows) {
    const Treatment used = treatment_adapt(&shot.given, &picture->own);
    studio->glimpsed = treatment_between(&used, &picture->own, glimpse_pull);
  }
  *cost = shot.cost;
  return picture;
}
