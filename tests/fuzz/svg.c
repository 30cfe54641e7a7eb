/* The scene in an SVG or a PDF file. */
#include "fuzz.h"

#include "formats/pdf-file.h"
#include "formats/scene-text.h"
#include "formats/svg-file.h"

FUZZ_TARGET("svg") {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  if (!svg_file_matches(bytes) && !pdf_file_matches(bytes))
    return;
  g_autoptr(GError) error = NULL;
  g_autofree char *text =
      (pdf_file_matches(bytes) ? pdf_file_find_text : svg_file_find_text)(bytes, &error);
  g_autoptr(Scene) scene = text ? scene_from_text(text, NULL, &error) : NULL;
  fuzz_check_scene(scene, error);
}
