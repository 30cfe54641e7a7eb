/* A checkpoint's header and packed counts. The fuzzing build does not check its sum. */
#include "fuzz.h"

#include "engine/coloring.h"

enum { MOST_CELLS = 1 << 16 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(Checkpoint) checkpoint = checkpoint_parse(bytes, &error);
  fuzz_check_outcome(checkpoint != NULL, error);
  if (!checkpoint)
    return 0;
  const Scene *scene = checkpoint->scene;
  const int width = scene_width(scene) * scene_supersample(scene);
  const int rows = scene_height(scene) * scene_supersample(scene);
  if ((gint64)width * rows > MOST_CELLS)
    return 0;
  g_autoptr(Counts) counts =
      counts_new(width, rows, tally_class_of(scene, pieces_of(scene).n_bins)->n_channels,
                 scene_depth_kind(scene), NULL);
  const gboolean added = checkpoint_add_counts(checkpoint, counts, 0, NULL, &error);
  fuzz_check_outcome(added, error);
  return 0;
}
