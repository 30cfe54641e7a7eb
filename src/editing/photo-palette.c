/* The colors are grouped by k-means in Oklab. */
#include "editing/photo-palette.h"

#include "base/oklab.h"

enum { MOST_GROUPS = 6, ROUNDS = 8 };

/* Nearer colors than this are not told apart. */
static const double least_distance = 0.06;

typedef struct {
  Oklab color;
  double weight;
} Swatch;

/* Hue counts double, or the groups of most photographs would be six grays. */
static double squared_distance(Oklab p, Oklab q) {
  const double lightness = p.lightness - q.lightness, a = p.a - q.a, b = p.b - q.b;
  return lightness * lightness + 4 * (a * a + b * b);
}

static int nearest_group(Oklab color, const Oklab *groups, int n) {
  int nearest = 0;
  for (int i = 1; i < n; i++)
    if (squared_distance(color, groups[i]) < squared_distance(color, groups[nearest]))
      nearest = i;
  return nearest;
}

static void add_to(Swatch *sum, const Swatch *swatch) {
  sum->weight += swatch->weight;
  const double share = swatch->weight / sum->weight;
  sum->color.lightness += share * (swatch->color.lightness - sum->color.lightness);
  sum->color.a += share * (swatch->color.a - sum->color.a);
  sum->color.b += share * (swatch->color.b - sum->color.b);
}

/* One for each box of 16 levels a side that has pixels. Vivid ones weigh more, as they do to the
 * eye, and a wide sky weighs less than its size. */
static GArray *swatches_of(const guint32 *pixels, int n) {
  enum { BOXES = 1 << 12 };
  g_autofree Swatch *boxes = g_new0(Swatch, BOXES);
  for (int i = 0; i < n; i++) {
    const guint32 pixel = pixels[i];
    if ((pixel & 0xff) >= 0x80)
      add_to(&boxes[(pixel >> 28) << 8 | (pixel >> 20 & 0xf) << 4 | (pixel >> 12 & 0xf)],
             &(Swatch){oklab_of_color(pixel), 1});
  }
  GArray *swatches = g_array_new(FALSE, FALSE, sizeof(Swatch));
  for (Swatch *box = boxes; box < boxes + BOXES; box++) {
    box->weight = pow(box->weight, 0.75) * (1 + 15 * hypot(box->color.a, box->color.b));
    if (box->weight > 0)
      g_array_append_val(swatches, *box);
  }
  return swatches;
}

/* The swatch that the groups serve worst; or NULL if they serve all well. */
static const Swatch *worst_served(const GArray *swatches, const Oklab *groups, int n) {
  const Swatch *worst = NULL;
  double most = 0;
  for (guint i = 0; i < swatches->len; i++) {
    const Swatch *swatch = &g_array_index(swatches, Swatch, i);
    const double distance =
        n > 0 ? squared_distance(swatch->color, groups[nearest_group(swatch->color, groups, n)])
              : 1;
    if (distance > least_distance * least_distance && distance * swatch->weight > most) {
      most = distance * swatch->weight;
      worst = swatch;
    }
  }
  return worst;
}

static void move_to_means(const GArray *swatches, Oklab *groups, int n) {
  Swatch means[MOST_GROUPS] = {0};
  for (guint i = 0; i < swatches->len; i++) {
    const Swatch *swatch = &g_array_index(swatches, Swatch, i);
    add_to(&means[nearest_group(swatch->color, groups, n)], swatch);
  }
  for (int i = 0; i < n; i++)
    if (means[i].weight > 0)
      groups[i] = means[i].color;
}

static int darker_first(const void *first, const void *second) {
  const double a = ((const Oklab *)first)->lightness, b = ((const Oklab *)second)->lightness;
  return (a > b) - (a < b);
}

static double distance(Oklab p, Oklab q) {
  return sqrt(squared_distance(p, q));
}

/* By lightness alone, a gradient would go back and forth between two hues. So neighbors change
 * places wherever that shortens its way. */
static void straighten(Oklab *colors, int n) {
  for (int round = 0; round < n; round++) {
    for (Oklab *at = colors + 1; at + 2 < colors + n; at++) {
      if (distance(at[-1], at[1]) + distance(at[0], at[2]) >=
          distance(at[-1], at[0]) + distance(at[1], at[2]))
        continue;
      const Oklab first = at[0];
      at[0] = at[1];
      at[1] = first;
    }
  }
}

Gradient photo_gradient(const guint32 *pixels, int n) {
  g_autoptr(GArray) swatches = swatches_of(pixels, n);
  Oklab groups[MOST_GROUPS];
  Gradient gradient = {0};
  for (const Swatch *next = NULL;
       gradient.n < MOST_GROUPS && (next = worst_served(swatches, groups, gradient.n));)
    groups[gradient.n++] = next->color;
  for (int round = 0; round < ROUNDS; round++)
    move_to_means(swatches, groups, gradient.n);
  qsort(groups, gradient.n, sizeof *groups, darker_first);
  straighten(groups, gradient.n);
  for (int i = 0; i < gradient.n; i++)
    gradient.stops[i] = (ColorStop){(double)i / MAX(gradient.n - 1, 1), oklab_color(groups[i])};
  return gradient;
}

void photo_gradient_store(const Gradient *gradient, Scene *scene) {
  gradient_store(gradient, scene);
  if (!scene_is_keyword(scene, SCENE_BACKGROUND) &&
      oklab_of_color((guint32)scene_number(scene, SCENE_BACKGROUND)).lightness > 0.6)
    reverse_palette(scene);
}
