/* What must hold for any input to any parser. */
#pragma once

#include "formats/source.h"

#include <stdint.h>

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
