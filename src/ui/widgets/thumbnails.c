#include "ui/widgets/thumbnails.h"

#include "search/search.h"

typedef struct {
  ThumbnailOrder order;
  Thumbnail result;
  GCancellable *cancellable;
  ThumbnailReady ready;
  gpointer data;
} Job;

static gboolean deliver(gpointer data) {
  Job *job = data;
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
  static GThreadPool *pool;
  /* Each job uses all cores only part of the time, so two at once keep them busy. */
  if (!pool)
    pool = g_thread_pool_new(work, NULL, 2, FALSE, NULL);
  Job *job = g_new(Job, 1);
  *job = (Job){*order, {scene_copy(order->scene)}, g_object_ref(cancellable), ready, data};
  g_thread_pool_push(pool, job, NULL);
}
