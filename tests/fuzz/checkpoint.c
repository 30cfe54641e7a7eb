/* A checkpoint's header and packed counts. The fuzzing build does not check its sum. */
#include "fuzz.h"

#include "render/points/points.h"

enum { MOST_CELLS = 1 << 16 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(Checkpoint) checkpoint = checkpoint_parse(bytes, &error);
  fuzz_check_outcome(checkpoint != NULL, error);
  if (!checkpoint)
    return 0;
  const CountsPlan plan = points_counts_plan(checkpoint->scene, FALSE);
  if ((gint64)plan.width * plan.rows > MOST_CELLS)
    return 0;
  g_autoptr(Counts) counts = counts_new(&plan, NULL);
  const gboolean added = checkpoint_add_counts(checkpoint, counts, 0, NULL, &error);
  fuzz_check_outcome(added, error);
  return 0;
}
