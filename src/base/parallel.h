/* Fork and join: threads exist only while there is work, so an idle program has none to wake. */
#pragma once

#include <glib.h>

enum { PARALLEL_MAX_THREADS = 1024 };

/* `worker` numbers the calling thread from 0. Return FALSE to take no further items. */
typedef gboolean (*ParallelFunc)(gpointer data, guint64 item, int worker);

/* How many threads work is spread over: one for each core that may be used, unless set. */
int parallel_threads(void);
void parallel_set_threads(int threads);

/* Calls `func` on items 0, 1, 2... and returns how many were done, always an unbroken prefix. */
guint64 parallel_for(guint64 n_items, int threads, ParallelFunc func, gpointer data);
