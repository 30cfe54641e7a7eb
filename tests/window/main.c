#include "user.h"

int main(int argc, char **argv) {
  user_init(&argc, &argv);
  return topics_run(argc, argv);
}
