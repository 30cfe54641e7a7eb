#include "cli/stop.h"

#include "base/signals.h"

static atomic_bool stop_requested;

/* Signals close together are one request: `timeout` sends each twice. */
static void request_stop(int number) {
  static _Atomic time_t first;
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  if (!stop_requested) {
    first = now.tv_sec;
    stop_requested = TRUE;
  } else if (now.tv_sec > first + 1) {
    signal(number, SIG_DFL);
    raise(number);
  }
}

const atomic_bool *stop_on_signals(void) {
  const struct sigaction action = {.sa_handler = request_stop, .sa_flags = SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  /* A lost terminal saves the run too, unless nohup has asked to carry on. */
  if (!hangup_is_ignored())
    sigaction(SIGHUP, &action, NULL);
  return &stop_requested;
}
