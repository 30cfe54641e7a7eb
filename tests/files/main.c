#include "support.h"

int main(int argc, char **argv) {
  support_init(&argc, &argv);
  return topics_run(argc, argv);
}
