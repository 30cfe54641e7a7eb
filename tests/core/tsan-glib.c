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
