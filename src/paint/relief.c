#include "paint/relief.h"

#include "base/parallel.h"
#include "base/progress.h"
#include "paint/hollows.h"
#include "paint/sifting.h"

#include <stdatomic.h>

/* The picture is worked on in patches, which fit a core's cache. */
enum { PATCH_WIDTH = 256, PATCH_HEIGHT = 128 };

typedef struct {
  Relief *relief;
  const Density *density;
  const Hollows *hollows;
  int width, height, across; /* of the patches */
  atomic_int failure;        /* an errno */
} Carving;

gsize relief_bytes(int width, int height) {
  return sizeof(Facet) * width * height;
}

static gint8 in_127ths(float share) {
  return (gint8)((int)(share * G_MAXINT8 + 128.5F) - 128);
}

static void write_patch(Carving *carving, const Patch *patch) {
  g_autofree float *normal_x = g_new(float, patch->stride), *normal_y = g_new(float, patch->stride);
  g_autofree guint8 *sky = g_malloc(patch->width);
  g_autofree Facet *facets = g_new(Facet, patch->width);
  for (int y = 0; y < patch->height; y++) {
    sculpting_kernel()->find_normals(patch->heights + patch_cell(patch, 0, y), patch->width,
                                     patch->stride, normal_x, normal_y);
    hollows_shade(carving->hollows, patch->top + y, patch->left, patch->width,
                  patch->heights + patch_cell(patch, 0, y), normal_x, normal_y, sky);
    const Blip *blips = patch->blips + patch_cell(patch, 0, y);
    for (int i = 0, n = patch->width; i < n; i++)
      facets[i] = (Facet){in_127ths(normal_x[i]), in_127ths(normal_y[i]), sky[i], (guint8)blips[i]};
    const int failure =
        row_store_write_part(&carving->relief->rows, patch->top + y, patch->left * sizeof(Facet),
                             patch->width * sizeof(Facet), facets);
    if (failure)
      carving->failure = failure;
  }
}

static gboolean carve_patch(gpointer data, guint64 number, int worker G_GNUC_UNUSED) {
  Carving *carving = data;
  const Relief *relief = carving->relief;
  const int left = (int)(number % carving->across) * carving->width,
            top = (int)(number / carving->across) * carving->height;
  g_autoptr(Patch) patch = patch_new(&relief->sculpting, MIN(carving->width, relief->width - left),
                                     MIN(carving->height, relief->height - top));
  if (patch_read(patch, carving->density, left, top)) {
    patch_sift(patch, &relief->sculpting);
    patch_sculpt(patch, &relief->sculpting);
    write_patch(carving, patch);
  }
  return carving->failure == 0 && !work_is_cancelled();
}

Relief *relief_new(const Density *density, const Sculpting *sculpting, GError **error) {
  g_autoptr(Relief) relief = g_atomic_rc_box_new0(Relief);
  *relief = (Relief){density->width, density->height, *sculpting};
  if (!row_store_init(&relief->rows, relief_bytes(relief->width, 1), relief->height,
                      !density->rows.memory, error))
    return NULL;
  g_autoptr(Hollows) hollows = hollows_new(density, sculpting);
  /* With large balls, small patches would be mostly margin. */
  const int least = (int)(6 * sculpting->radius);
  Carving carving = {relief, density, hollows, MAX(PATCH_WIDTH, least), MAX(PATCH_HEIGHT, least)};
  carving.across = (relief->width - 1) / carving.width + 1;
  parallel_for((guint64)carving.across * ((relief->height - 1) / carving.height + 1),
               parallel_threads(), carve_patch, &carving);
  return work_check(error) &&
                 (carving.failure == 0 || row_store_fail(&relief->rows, carving.failure, error))
             ? g_steal_pointer(&relief)
             : NULL;
}

Relief *relief_ref(Relief *relief) {
  return g_atomic_rc_box_acquire(relief);
}

static void relief_clear(gpointer data) {
  row_store_clear(&((Relief *)data)->rows);
}

void relief_unref(Relief *relief) {
  g_atomic_rc_box_release_full(relief, relief_clear);
}
