#include "ui/widgets/thumbnails.h"

#include "search/search.h"

/* Each job uses all cores only part of the time, so two at once keep them busy. A slow formula must
 * not hold up the jobs behind it, so the pool gets another thread while it lasts. */
enum { USUAL_THREADS = 2, MOST_THREADS = 8, SLOW_MILLISECONDS = 2000 };

static GThreadPool *pool;

typedef struct {
  ThumbnailOrder order;
  Thumbnail result;
  GCancellable *cancellable;
  ThumbnailReady ready;
  gpointer data;
  guint timer; /* runs from the start of the work until its delivery */
  gboolean is_slow;
} Job;

static void set_slow(Job *job, gboolean is_slow) {
  static int n_slow;
  n_slow += is_slow - job->is_slow;
  job->is_slow = is_slow;
  g_thread_pool_set_max_threads(pool, MIN(USUAL_THREADS + n_slow, MOST_THREADS), NULL);
}

static gboolean note_slow(gpointer job) {
  set_slow(job, TRUE);
  return G_SOURCE_CONTINUE;
}

static gboolean deliver(gpointer data) {
  Job *job = data;
  g_source_remove(job->timer);
  set_slow(job, FALSE);
  if (!g_cancellable_is_cancelled(job->cancellable))
    job->ready(job->data, &job->result);
  g_clear_pointer(&job->result.scene, scene_free);
  g_clear_pointer(&job->result.surface, cairo_surface_destroy);
  g_object_unref(job->cancellable);
  g_free(job);
  return G_SOURCE_REMOVE;
}

static void work(gpointer data, gpointer pool_data G_GNUC_UNUSED) {
  Job *job = data;
  PROGRESS_SCOPE(&(Progress){job->cancellable});
  job->timer = g_timeout_add(SLOW_MILLISECONDS, note_slow, job);
  if (job->order.strength > 0) {
    g_autoptr(Scene) base = job->result.scene;
    Random random = random_stream(job->order.seed, RANDOM_SEARCH, 0);
    job->result.scene = search_variation(base, job->order.strength, &random, job->cancellable);
  }
  g_autoptr(Picture) picture =
      job->result.scene && !g_cancellable_is_cancelled(job->cancellable)
          ? picture_thumbnail(job->result.scene, job->order.width, job->order.height, NULL)
          : NULL;
  if (picture) {
    job->result.surface = picture_paint(picture, NULL);
    job->result.view = picture->view;
  }
  g_idle_add_full(G_PRIORITY_DEFAULT, deliver, job, NULL);
}

void thumbnail_order(const ThumbnailOrder *order, GCancellable *cancellable, ThumbnailReady ready,
                     gpointer data) {
  if (!pool)
    pool = g_thread_pool_new(work, NULL, USUAL_THREADS, FALSE, NULL);
  Job *job = g_new(Job, 1);
  *job = (Job){*order, {scene_copy(order->scene)}, g_object_ref(cancellable), ready, data};
  g_thread_pool_push(pool, job, NULL);
}
