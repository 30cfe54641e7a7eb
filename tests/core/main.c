#include "support.h"

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  return topics_run(argc, argv);
}
