/* A suite is one program, and each of its files is a topic: `test-core zoom` runs the tests that
 * core/zoom.c adds. GTest's own options may follow. A process runs only one topic, so a topic may
 * change what the whole process shares, such as the number of threads. */
#pragma once

#include <glib.h>

/* Begins the function that adds a file's tests. `name` is the file's, as in meson.build. */
#define TEST_TOPIC(name)                                                                           \
  static void add_tests(void);                                                                     \
  __attribute__((constructor)) static void register_topic(void) {                                  \
    topic_register(name, add_tests);                                                               \
  }                                                                                                \
  static void add_tests(void)

void topic_register(const char *name, void (*add_tests)(void));

/* For main(), with the arguments that g_test_init() has left. Returns the exit status. */
int topics_run(int argc, char *const *argv);
