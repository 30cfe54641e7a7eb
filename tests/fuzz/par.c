/* Fractint's .par files. */
#include "fuzz.h"

#include "formats/fractint-par.h"

FUZZ_TARGET("par") {
  g_autofree char *text = fuzz_text(data, size);
  g_autoptr(GPtrArray) entries = entries_new();
  g_autoptr(GError) error = NULL;
  if (!text)
    return;
  const gboolean is_read = fractint_par_read(text, entries, &error);
  fuzz_check_outcome(is_read, error);
  fuzz_check_entries(entries);
}
