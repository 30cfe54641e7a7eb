/* What must hold for any input to any parser. */
#pragma once

#include "formats/source.h"

#include <stdint.h>

typedef void (*FuzzTarget)(const uint8_t *data, size_t size);

/* Begins the function that gets `data` and `size`. All targets are in one program, whose first
 * argument, --target=NAME, chooses among them. */
#define FUZZ_TARGET(name)                                                                          \
  static void target(const uint8_t *data, size_t size);                                            \
  __attribute__((constructor)) static void register_target(void) {                                 \
    fuzz_register(name, target);                                                                   \
  }                                                                                                \
  static void target(const uint8_t *data, size_t size)

void fuzz_register(const char *name, FuzzTarget target);

int LLVMFuzzerInitialize(const int *argc, char **const *argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The input as text_decode() gives it, or NULL. */
char *fuzz_text(const uint8_t *data, size_t size);

/* There is either a result or a reason that can be shown. */
void fuzz_check_outcome(gboolean succeeded, const GError *error);

/* The same, and a scene survives being written and read. */
void fuzz_check_scene(const Scene *scene, const GError *error);
void fuzz_check_entries(const GPtrArray *entries);

/* Opens the bytes as a file and checks all that it holds. NULL if it is refused. */
Source *fuzz_open(const uint8_t *data, size_t size);
