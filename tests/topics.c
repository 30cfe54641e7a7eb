#include "topics.h"

#include <stdlib.h>

enum { MOST_TOPICS = 64 };

/* Filled before main(), where GLib's containers are not yet safe to use. */
static struct {
  const char *name;
  void (*add_tests)(void);
} topics[MOST_TOPICS];
static int n_topics;

void topic_register(const char *name, void (*add_tests)(void)) {
  g_assert_cmpint(n_topics, <, MOST_TOPICS);
  topics[n_topics].name = name;
  topics[n_topics++].add_tests = add_tests;
}

int topics_run(int argc, char *const *argv) {
  for (int i = 0; argc == 2 && i < n_topics; i++) {
    if (strcmp(argv[1], topics[i].name) == 0) {
      topics[i].add_tests();
      return g_test_run();
    }
  }
  g_printerr("Name one of these topics:");
  for (int i = 0; i < n_topics; i++)
    g_printerr(" %s", topics[i].name);
  g_printerr("\n");
  return EXIT_FAILURE;
}
