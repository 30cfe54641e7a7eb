/* ThreadSanitizer cannot see the locks and reference counts inside GLib. The linker's --wrap puts
 * these in their place, which tell it what each call guarantees. */
#include <glib.h>

void __tsan_acquire(void *address);
void __tsan_release(void *address);

#define WRAP(Result, name, ...)                                                                    \
  Result __real_##name(__VA_ARGS__);                                                               \
  Result __wrap_##name(__VA_ARGS__);                                                               \
  Result __wrap_##name(__VA_ARGS__)

WRAP(void, g_mutex_lock, GMutex *mutex) {
  __real_g_mutex_lock(mutex);
  __tsan_acquire(mutex);
}

WRAP(void, g_mutex_unlock, GMutex *mutex) {
  __tsan_release(mutex);
  __real_g_mutex_unlock(mutex);
}

WRAP(void, g_cond_wait, GCond *cond, GMutex *mutex) {
  __tsan_release(mutex);
  __real_g_cond_wait(cond, mutex);
  __tsan_acquire(mutex);
}

WRAP(gboolean, g_cond_wait_until, GCond *cond, GMutex *mutex, gint64 end) {
  __tsan_release(mutex);
  const gboolean was_signaled = __real_g_cond_wait_until(cond, mutex, end);
  __tsan_acquire(mutex);
  return was_signaled;
}

WRAP(gboolean, g_once_init_enter, void *location) {
  const gboolean is_first = __real_g_once_init_enter(location);
  __tsan_acquire(location);
  return is_first;
}

WRAP(void, g_once_init_leave, void *location, gsize result) {
  __tsan_release(location);
  __real_g_once_init_leave(location, result);
}

/* The lock keeps a thread from dropping the last reference without seeing the others' drops. */
WRAP(void, g_bytes_unref, GBytes *bytes) {
  static GMutex unseen;
  __real_g_mutex_lock(&unseen);
  __tsan_release(bytes);
  __tsan_acquire(bytes);
  __real_g_bytes_unref(bytes);
  __real_g_mutex_unlock(&unseen);
}

/* GLib makes its lock for errors with the first one, and hands it to other threads unseen. */
__attribute__((constructor)) static void make_first_error(void) {
  g_error_free(g_error_new_literal(G_FILE_ERROR, G_FILE_ERROR_FAILED, ""));
}

/* The first caller's text is kept for the others, under a lock of GLib's own. */
WRAP(const char *, g_strerror, int code) {
  static GMutex seen;
  __wrap_g_mutex_lock(&seen);
  const char *text = __real_g_strerror(code);
  __wrap_g_mutex_unlock(&seen);
  return text;
}

static _Thread_local GDestroyNotify pending_clear;

static void acquire_and_clear(gpointer box) {
  const GDestroyNotify clear = pending_clear;
  __tsan_acquire(box);
  clear(box);
}

WRAP(void, g_atomic_rc_box_release_full, gpointer box, GDestroyNotify clear) {
  __tsan_release(box);
  pending_clear = clear;
  __real_g_atomic_rc_box_release_full(box, acquire_and_clear);
}

typedef struct {
  GFunc work;
  gpointer pool_data;
  gboolean is_serial;
} PoolCall;

static void acquire_and_work(gpointer data, gpointer pool_data) {
  __tsan_acquire(data);
  PoolCall *call = pool_data;
  /* GLib may change the thread of a pool that has only one, between two tasks. */
  if (call->is_serial)
    __tsan_acquire(call);
  call->work(data, call->pool_data);
  __tsan_release(call);
}

WRAP(GThreadPool *, g_thread_pool_new, GFunc work, gpointer pool_data, int most_threads,
     gboolean is_exclusive, GError **error) {
  PoolCall *call = g_new(PoolCall, 1);
  *call = (PoolCall){work, pool_data, most_threads == 1};
  return __real_g_thread_pool_new(acquire_and_work, call, most_threads, is_exclusive, error);
}

WRAP(gboolean, g_thread_pool_push, GThreadPool *pool, gpointer data, GError **error) {
  __tsan_release(data);
  return __real_g_thread_pool_push(pool, data, error);
}

/* The idle sources of the code under test run once. */
typedef struct {
  GSourceFunc function;
  gpointer data;
} IdleCall;

static gboolean acquire_and_call(gpointer data) {
  __tsan_acquire(data);
  g_autofree IdleCall *call = data;
  g_assert_false(call->function(call->data));
  return G_SOURCE_REMOVE;
}

WRAP(guint, g_idle_add_full, int priority, GSourceFunc function, gpointer data,
     GDestroyNotify destroy) {
  if (destroy)
    return __real_g_idle_add_full(priority, function, data, destroy);
  IdleCall *call = g_new(IdleCall, 1);
  *call = (IdleCall){function, data};
  __tsan_release(call);
  return __real_g_idle_add_full(priority, acquire_and_call, call, NULL);
}

/* A pool's thread frees the link of GLib's queue before any of our code can run. */
const char *__tsan_default_suppressions(void);
const char *__tsan_default_suppressions(void) {
  return "race:g_queue_pop_tail\n";
}
