/* The scene in an SVG or a PDF file. */
#include "fuzz.h"

#include "formats/pdf-file.h"
#include "formats/scene-text.h"
#include "formats/svg-file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  if (!svg_file_matches(bytes) && !pdf_file_matches(bytes))
    return 0;
  g_autoptr(GError) error = NULL;
  g_autofree char *text =
      (pdf_file_matches(bytes) ? pdf_file_find_text : svg_file_find_text)(bytes, &error);
  g_autoptr(Scene) scene = text ? scene_from_text(text, NULL, &error) : NULL;
  fuzz_check_scene(scene, error);
  return 0;
}
