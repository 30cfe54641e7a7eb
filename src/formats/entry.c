#include "formats/entry.h"

static void entry_free(gpointer data) {
  Entry *entry = data;
  g_clear_pointer(&entry->scene, scene_free);
  g_free(entry->name);
  g_free(entry->problem);
  g_free(entry->warning);
  g_free(entry);
}

GPtrArray *entries_new(void) {
  return g_ptr_array_new_with_free_func(entry_free);
}
