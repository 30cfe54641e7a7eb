#include "base/parallel.h"

#include "base/limits.h"
#include "base/progress.h"

#include <stdatomic.h>

typedef struct {
  ParallelFunc func;
  gpointer data;
  guint64 n_items;
  const Progress *progress; /* the current one of the thread that began the work */
  atomic_uint_fast64_t next_item;
  atomic_int next_worker;
  atomic_bool stopped;
} Team;

static atomic_int chosen_threads;

int parallel_threads(void) {
  const int chosen = chosen_threads;
  const int threads = chosen > 0 ? chosen : limits_cores();
  return MIN(threads, PARALLEL_MAX_THREADS);
}

void parallel_set_threads(int threads) {
  chosen_threads = threads;
}

static gpointer work(gpointer data) {
  Team *team = data;
  PROGRESS_SCOPE(team->progress);
  const int worker = team->next_worker++;
  while (!team->stopped) {
    const guint64 item = team->next_item++;
    if (item >= team->n_items)
      break;
    if (!team->func(team->data, item, worker))
      team->stopped = TRUE;
  }
  return NULL;
}

guint64 parallel_for(guint64 n_items, int threads, ParallelFunc func, gpointer data) {
  Team team = {.func = func, .data = data, .n_items = n_items, .progress = current_progress};
  GThread *helpers[PARALLEL_MAX_THREADS];
  int n_helpers = 0;
  /* Where the system grants no more threads, those we have do the same work. */
  while ((guint64)n_helpers + 1 < MIN((guint64)threads, n_items) &&
         (helpers[n_helpers] = g_thread_try_new("worker", work, &team, NULL)))
    n_helpers++;
  work(&team);
  for (int i = 0; i < n_helpers; i++)
    g_thread_join(helpers[i]);
  const guint64 taken = team.next_item;
  return MIN(taken, n_items);
}
