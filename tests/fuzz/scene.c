/* Scene text in any encoding, and the choice between the kinds of file. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  G_GNUC_UNUSED g_autoptr(Source) source = fuzz_open(data, size);
  return 0;
}
