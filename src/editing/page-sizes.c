#include "editing/page-sizes.h"

#include <glib/gi18n.h>

const PageSize page_sizes[] = {{"canvas", N_("As on the canvas"), PAGE_AS_SHOWN},
                               {"twice", N_("Twice the canvas"), PAGE_OF_CANVAS, 2},
                               {"fourfold", N_("Four times the canvas"), PAGE_OF_CANVAS, 4},
                               {"screen", N_("This screen"), PAGE_THIS_SCREEN},
                               {"full-hd", N_("Full HD screen"), PAGE_SCREEN, 1920, 1080},
                               {"4k", N_("4K screen"), PAGE_SCREEN, 3840, 2160},
                               {"8k", N_("8K screen"), PAGE_SCREEN, 7680, 4320},
                               {"phone", N_("Phone"), PAGE_SCREEN, 1080, 2340},
                               {"square", N_("Square"), PAGE_SCREEN, 2048, 2048},
                               {"a4", N_("A4 paper"), PAGE_PAPER, 3508, 2480},
                               {"letter", N_("Letter paper"), PAGE_PAPER, 3300, 2550},
                               {"a3", N_("A3 paper"), PAGE_PAPER, 4961, 3508},
                               {"a1", N_("A1 poster"), PAGE_PAPER, 9933, 7016},
                               {"custom", N_("Custom"), PAGE_CUSTOM},
                               {0}};

guint page_size_find(const char *name) {
  for (guint i = 0; page_sizes[i].name; i++)
    if (strcmp(page_sizes[i].name, name) == 0)
      return i;
  return 1;
}

/* In the viewport's pixels. */
static Bounds seen_figure(const Viewport *viewport) {
  const Camera camera = viewport_camera(viewport);
  const Bounds *figure = &viewport->figure;
  Bounds seen = BOUNDS_EMPTY;
  for (int i = 0; i < 4; i++)
    bounds_add(&seen, camera_to_pixel(&camera, (Point){i % 2 ? figure->left : figure->right,
                                                       i / 2 ? figure->top : figure->bottom}));
  return seen;
}

double figure_aspect(const Viewport *viewport) {
  const Scene *scene = viewport_scene(viewport);
  if (!scene_has(scene, TRAIT_POINTS | TRAIT_FIGURE) || scene_is_keyword(scene, SCENE_STRETCH))
    return 0;
  const Bounds seen = seen_figure(viewport);
  const double width = MIN(seen.right, viewport->size.x) - MAX(seen.left, 0),
               height = MIN(seen.top, viewport->size.y) - MAX(seen.bottom, 0);
  return width > 1 && height > 1 ? width / height : 0;
}

gboolean figure_is_cut(const Viewport *viewport) {
  const Bounds seen = seen_figure(viewport);
  return seen.left < -1 || seen.bottom < -1 || seen.right > viewport->size.x + 1 ||
         seen.top > viewport->size.y + 1;
}
