/* A checkpoint's header and packed counts. The fuzzing build does not check its sum. */
#include "fuzz.h"

#include "render/points/points.h"

enum { MOST_CELLS = 1 << 16 };

FUZZ_TARGET("checkpoint") {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(Checkpoint) checkpoint = checkpoint_parse(bytes, &error);
  fuzz_check_outcome(checkpoint != NULL, error);
  if (!checkpoint)
    return;
  const CountsPlan plan = points_counts_plan(checkpoint->scene, FALSE);
  if ((gint64)plan.width * plan.rows > MOST_CELLS)
    return;
  g_autoptr(Counts) counts = counts_new(&plan, NULL);
  const gboolean added = checkpoint_add_counts(checkpoint, counts, 0, NULL, &error);
  fuzz_check_outcome(added, error);
}
