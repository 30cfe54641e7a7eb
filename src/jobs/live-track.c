#include "jobs/live-track.h"

#include "base/progress.h"
#include "scene/survey.h"

#include <stdatomic.h>
#include <sys/resource.h>

/* A brief scan waits after a change, so that the picture comes first. In a drag it waits several
 * times as long as the last one took, so that it takes little from the pictures. */
enum { WAIT_MILLISECONDS = 60, DRAG_WAIT_FACTOR = 8, REST_MILLISECONDS = 250 };

enum { LOWEST_PRIORITY = 19 };

typedef struct {
  LiveTrack *live; /* NULL once nobody waits for it; only the main thread looks */
  atomic_bool is_dropped;
  Scene *scene;
  Track track;
  gboolean is_patient;
  guint version;
  gint64 began;
} Scan;

struct LiveTrack {
  void (*changed)(gpointer data);
  gpointer data;
  Scene *scene; /* with the stops, what is to be shown; NULL at first */
  Stops stops;
  guint version; /* counts the changes of those */
  Track track;
  TrackState state;
  Scan *scan;         /* under way, or NULL */
  gint64 due, latest; /* for the next brief scan; 0 if no change has come since the last */
  gint64 took;        /* the last brief scan, with those of other tracks that came before it */
  guint timer;
  gboolean is_paused;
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

static void take_scan(Scan *scan) {
  LiveTrack *live = scan->live;
  live->scan = NULL;
  live->track = scan->track;
  if (!scan->is_patient)
    live->took = g_get_monotonic_time() - scan->began;
  if (scan->version == live->version)
    live->state = scan->is_patient ? TRACK_PATIENT : TRACK_BRIEF;
  schedule(live);
  live->changed(live->data);
}

static gboolean deliver(gpointer data) {
  g_autoptr(GSList) scans = data;
  for (const GSList *link = scans; link; link = link->next) {
    g_autofree Scan *scan = link->data;
    scene_free(scan->scene);
    if (scan->live)
      take_scan(scan);
  }
  return G_SOURCE_REMOVE;
}

/* The thread for one kind of scan. */
typedef struct {
  GThreadPool *pool;
  GSList *done; /* these are handed over together, so that the window is painted once for all */
} Scanner;

typedef struct {
  Track *track;
  const Program *program;
  const Progress *progress;
} PatientScan;

static gpointer scan_patiently(gpointer data) {
  const PatientScan *scan = data;
  PROGRESS_SCOPE(scan->progress);
  /* On Linux this holds for the calling thread alone. */
  setpriority(PRIO_PROCESS, 0, LOWEST_PRIORITY);
  track_scan(scan->track, scan->program, TRUE);
  return NULL;
}

/* With all cores busy, a thread of low priority can wait a tenth of a second for its turn. If it
 * held a lock that the window needs, such as the main context's, the window would wait as long. So
 * only the arithmetic is done in such a thread. */
static void scan_in_spare_time(Track *track, const Program *program) {
  PatientScan scan = {track, program, current_progress};
  g_thread_join(g_thread_new("patient", scan_patiently, &scan));
}

static void work(gpointer data, gpointer pool_data) {
  Scan *scan = data;
  Scanner *scanner = pool_data;
  PROGRESS_SCOPE(&(Progress){.stop = &scan->is_dropped});
  const Stops *stops = &scan->track.stops;
  const Range range = {stops_value(stops, 0), stops_value(stops, stops->n - 1)};
  g_autoptr(Program) program =
      scan->is_dropped ? NULL : scene_compile_along(scan->scene, scan->track.index, range, NULL);
  if (program && scan->is_patient)
    scan_in_spare_time(&scan->track, program);
  else if (program)
    track_scan(&scan->track, program, FALSE);
  scanner->done = g_slist_prepend(scanner->done, scan);
  if (g_thread_pool_unprocessed(scanner->pool) == 0)
    g_idle_add_full(G_PRIORITY_DEFAULT, deliver, g_steal_pointer(&scanner->done), NULL);
}

static gboolean start_scan(gpointer data) {
  static Scanner scanners[2];
  LiveTrack *live = data;
  const gboolean is_patient = live->state == TRACK_BRIEF;
  Scanner *scanner = &scanners[is_patient];
  if (!scanner->pool)
    scanner->pool = g_thread_pool_new(work, scanner, 1, FALSE, NULL);
  live->timer = 0;
  live->due = live->latest = 0;
  live->scan = g_new(Scan, 1);
  *live->scan = (Scan){.live = live,
                       .scene = scene_copy(live->scene),
                       .track = {live->track.index, live->stops},
                       .is_patient = is_patient,
                       .version = live->version,
                       .began = g_get_monotonic_time()};
  g_thread_pool_push(scanner->pool, live->scan, NULL);
  return G_SOURCE_REMOVE;
}

static void schedule(LiveTrack *live) {
  g_clear_handle_id(&live->timer, g_source_remove);
  if (live->scan || live->state == TRACK_PATIENT || live->is_paused || !live->scene)
    return;
  const gint64 left = (live->due - g_get_monotonic_time()) / G_TIME_SPAN_MILLISECOND;
  live->timer = g_timeout_add(live->state == TRACK_BRIEF ? REST_MILLISECONDS : (guint)MAX(left, 0),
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
  const gint64 soon = g_get_monotonic_time() + WAIT_MILLISECONDS * G_TIME_SPAN_MILLISECOND;
  if (!live->latest || !is_in_sight)
    live->latest = soon + DRAG_WAIT_FACTOR * live->took;
  live->due = MIN(soon, live->latest);
  /* A brief scan is worth showing even if it is a moment behind, unless it is long about it. */
  if (live->scan &&
      (live->scan->is_patient || g_get_monotonic_time() - live->scan->began > G_TIME_SPAN_SECOND))
    drop_scan(live);
  schedule(live);
}

void live_track_set_paused(LiveTrack *live, gboolean is_paused) {
  live->is_paused = is_paused;
  if (is_paused)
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
