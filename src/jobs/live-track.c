#include "jobs/live-track.h"

#include "scene/survey.h"

#include <stdatomic.h>
#include <sys/resource.h>

/* In a drag, brief scans begin this far apart, so that they take little from the picture. */
enum { PAUSE_MILLISECONDS = 70, REST_MILLISECONDS = 250, LOWEST_PRIORITY = 19 };

typedef struct {
  LiveTrack *live; /* NULL once nobody waits for it; only the main thread looks */
  atomic_bool is_dropped;
  Scene *scene;
  Track track;
  gboolean is_patient;
  guint version;
} Scan;

struct LiveTrack {
  void (*changed)(gpointer data);
  gpointer data;
  Scene *scene; /* with the stops, what is to be shown; NULL at first */
  Stops stops;
  guint version; /* counts the changes of those */
  Track track;
  TrackState state;
  Scan *scan; /* under way, or NULL */
  gint64 last_start;
  guint timer;
};

LiveTrack *live_track_new(int index, void (*changed)(gpointer data), gpointer data) {
  LiveTrack *live = g_new(LiveTrack, 1);
  *live = (LiveTrack){.changed = changed, .data = data, .track.index = index};
  return live;
}

static void drop_scan(LiveTrack *live) {
  Scan *scan = g_steal_pointer(&live->scan);
  if (!scan)
    return;
  scan->live = NULL;
  scan->is_dropped = TRUE;
}

void live_track_free(LiveTrack *live) {
  drop_scan(live);
  g_clear_handle_id(&live->timer, g_source_remove);
  g_clear_pointer(&live->scene, scene_free);
  g_free(live);
}

static void schedule(LiveTrack *live);

static gboolean deliver(gpointer data) {
  g_autofree Scan *scan = data;
  LiveTrack *live = scan->live;
  scene_free(scan->scene);
  if (!live)
    return G_SOURCE_REMOVE;
  live->scan = NULL;
  live->track = scan->track;
  if (scan->version == live->version)
    live->state = scan->is_patient ? TRACK_PATIENT : TRACK_BRIEF;
  schedule(live);
  live->changed(live->data);
  return G_SOURCE_REMOVE;
}

static void work(gpointer data, gpointer pool_data G_GNUC_UNUSED) {
  Scan *scan = data;
  /* On Linux this holds for the calling thread alone. */
  if (scan->is_patient)
    setpriority(PRIO_PROCESS, 0, LOWEST_PRIORITY);
  g_autoptr(Program) program = scan->is_dropped ? NULL : scene_compile(scan->scene, NULL);
  if (program)
    track_scan(&scan->track, program, scan->is_patient);
  g_idle_add_full(G_PRIORITY_DEFAULT, deliver, scan, NULL);
}

static gboolean start_scan(gpointer data) {
  static GThreadPool *pools[2];
  LiveTrack *live = data;
  const gboolean is_patient = live->state == TRACK_BRIEF;
  /* Exclusive, since a thread that has given up its priority cannot get it back. */
  if (!pools[is_patient])
    pools[is_patient] = g_thread_pool_new(work, NULL, 1, is_patient, NULL);
  live->timer = 0;
  if (!is_patient)
    live->last_start = g_get_monotonic_time();
  live->scan = g_new(Scan, 1);
  *live->scan = (Scan){.live = live,
                       .scene = scene_copy(live->scene),
                       .track = {live->track.index, live->stops},
                       .is_patient = is_patient,
                       .version = live->version};
  g_thread_pool_push(pools[is_patient], live->scan, NULL);
  return G_SOURCE_REMOVE;
}

static void schedule(LiveTrack *live) {
  g_clear_handle_id(&live->timer, g_source_remove);
  if (live->scan || live->state == TRACK_PATIENT)
    return;
  const gint64 passed = (g_get_monotonic_time() - live->last_start) / G_TIME_SPAN_MILLISECOND;
  live->timer = g_timeout_add(
      live->state == TRACK_BRIEF ? REST_MILLISECONDS : (guint)MAX(PAUSE_MILLISECONDS - passed, 0),
      start_scan, live);
}

static gboolean has_same_track(const LiveTrack *live, const Scene *scene, const Stops *stops) {
  gboolean is_same = live->scene && scene_n_params(live->scene) == scene_n_params(scene) &&
                     stops->first == live->stops.first && stops->step == live->stops.step &&
                     stops->n == live->stops.n;
  for (int i = SCENE_N_COMMON; is_same && i < scene_n_params(scene); i++)
    is_same = i == live->track.index || value_equal(&scene->values[i], &live->scene->values[i]);
  return is_same;
}

void live_track_follow(LiveTrack *live, const Scene *scene, Range range, gboolean is_in_sight) {
  const Stops stops = stops_in(range, TRACK_LEAST_STOPS);
  if (has_same_track(live, scene, &stops))
    return;
  g_clear_pointer(&live->scene, scene_free);
  live->scene = scene_copy(scene);
  live->stops = stops;
  live->version++;
  live->state = TRACK_STALE;
  if (!is_in_sight)
    live->last_start = g_get_monotonic_time();
  /* A brief scan is worth showing even if it is a moment behind. */
  if (live->scan && live->scan->is_patient)
    drop_scan(live);
  schedule(live);
}

const Track *live_track_get(const LiveTrack *live) {
  return &live->track;
}

TrackState live_track_state(const LiveTrack *live) {
  return live->state;
}

const Stops *live_track_stops(const LiveTrack *live) {
  return &live->stops;
}
