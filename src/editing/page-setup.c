#include "editing/page-setup.h"

#include "base/number.h"

#include <glib/gi18n.h>

static const double centimeters_per_inch = 2.54;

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
                               {"a2", N_("A2 poster"), PAGE_PAPER, 7016, 4961},
                               {"a1", N_("A1 poster"), PAGE_PAPER, 9933, 7016},
                               {"custom", N_("Custom"), PAGE_CUSTOM},
                               {0}};

const PageSize *page_size_find(const char *name) {
  for (const PageSize *size = page_sizes; size->name; size++)
    if (strcmp(size->name, name) == 0)
      return size;
  return &page_sizes[1];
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

/* Its width for a height of 1, as far as it is in view; 0 for a figure that takes any shape. */
static double figure_aspect(const Viewport *viewport) {
  const Scene *scene = viewport_scene(viewport);
  if (!scene_has(scene, TRAIT_POINTS | TRAIT_FIGURE) || scene_is_keyword(scene, SCENE_STRETCH))
    return 0;
  const Bounds seen = seen_figure(viewport);
  const double width = MIN(seen.right, viewport->size.x) - MAX(seen.left, 0),
               height = MIN(seen.top, viewport->size.y) - MAX(seen.bottom, 0);
  return width > 1 && height > 1 ? width / height : 0;
}

static gboolean figure_is_cut(const Viewport *viewport) {
  const Bounds seen = seen_figure(viewport);
  return seen.left < -1 || seen.bottom < -1 || seen.right > viewport->size.x + 1 ||
         seen.top > viewport->size.y + 1;
}

static gboolean figure_suits_portrait(const Viewport *viewport) {
  const double aspect = figure_aspect(viewport);
  return aspect > 0 ? aspect < 1.05 : viewport->size.y > viewport->size.x;
}

static const Scene *shown_scene(const Frame *frame) {
  return frame->is_draft ? frame->scene : frame->picture->scene;
}

static Point unturned_size(const PageSetup *setup, const PageSource *source) {
  const PageSize *size = setup->size;
  switch (size->kind) {
  case PAGE_AS_SHOWN:
    return (Point){scene_width(shown_scene(source->frame)),
                   scene_height(shown_scene(source->frame))};
  case PAGE_OF_CANVAS:
    return (Point){size->width * source->canvas_size.x, size->width * source->canvas_size.y};
  case PAGE_THIS_SCREEN:
    return source->screen_size;
  case PAGE_CUSTOM:
    return (Point){setup->page.width, setup->page.height};
  case PAGE_PAPER:
    return (Point){round(size->width * setup->dpi / PAPER_DPI),
                   round(size->height * setup->dpi / PAPER_DPI)};
  default:
    return (Point){size->width, size->height};
  }
}

/* Paper goes by the figure. So does the canvas's shape, if that would be mostly empty. */
static void turn_to_suit(PageSetup *setup, const PageSource *source) {
  const Point size = unturned_size(setup, source);
  const double aspect = figure_aspect(&source->viewport);
  const gboolean is_slim =
      aspect > 0 && aspect < 0.8 && scene_is_framed(viewport_scene(&source->viewport));
  setup->is_portrait = setup->size->kind == PAGE_PAPER
                           ? figure_suits_portrait(&source->viewport)
                           : size.y > size.x || (setup->size->kind == PAGE_OF_CANVAS && is_slim);
}

static void apply_size(PageSetup *setup, const PageSource *source) {
  const Point size = unturned_size(setup, source);
  const int longer = (int)CLAMP(MAX(size.x, size.y), 1, SCENE_MAX_SIDE),
            shorter = (int)CLAMP(MIN(size.x, size.y), 1, SCENE_MAX_SIDE);
  setup->page.width = setup->is_portrait ? shorter : longer;
  setup->page.height = setup->is_portrait ? longer : shorter;
  if (setup->size->kind == PAGE_AS_SHOWN)
    setup->page.margin = scene_number(shown_scene(source->frame), SCENE_MARGIN);
}

static gboolean is_default(const Scene *scene, SceneParam index) {
  g_autoptr(Scene) usual = scene_new(NULL);
  return value_equal(&scene->values[index], &usual->values[index]);
}

static gboolean has_own_page(const Scene *scene) {
  return !is_default(scene, SCENE_SIZE) || !is_default(scene, SCENE_MARGIN);
}

gboolean page_setup_is_own(const PageSetup *setup, const Scene *scene) {
  const Page *page = &setup->page;
  return page->width == scene_width(scene) && page->height == scene_height(scene) &&
         page->margin == scene_number(scene, SCENE_MARGIN) && has_own_page(scene);
}

static Quality first_quality(const Scene *scene, const Frame *frame) {
  /* Up to so many are seen one by one, and a page of any size should have the same ones. */
  enum { COUNTABLE_POINTS = 250000 };
  const guint64 points = scene_is_endless(scene) ? frame->position : scene_iterations(scene);
  return points <= COUNTABLE_POINTS || (has_own_page(scene) && !is_default(scene, SCENE_ITERATIONS))
             ? QUALITY_SAME_POINTS
             : QUALITY_LIKE_CANVAS;
}

/* A graph is wanted whole, in any shape. */
static Fitting first_fitting(const Viewport *viewport) {
  const Scene *scene = viewport_scene(viewport);
  if (scene_is_diagram(scene))
    return scene_has(scene, TRAIT_POINTS) ? FITTING_ALL : FITTING_CROP;
  return scene_is_framed(scene) || figure_is_cut(viewport) ? FITTING_CROP : FITTING_ALL;
}

void page_setup_resume(PageSetup *setup, const PageSource *source) {
  const Frame *frame = source->frame;
  Page *page = &setup->page;
  const Scene *scene = viewport_scene(&source->viewport);
  /* A poster that was opened again is wanted at its size, however long its points take here. */
  const gboolean is_reopened = page_setup_is_own(setup, scene) && !scene_is_endless(scene) &&
                               scene_width(shown_scene(frame)) != scene_width(scene);
  if (!is_reopened && (frame->is_long || (frame->state != LIVE_DONE && !frame->is_draft)))
    setup->size = page_size_find("canvas");
  if (page->quality == setup->suggested_quality)
    page->quality = setup->suggested_quality = first_quality(scene, frame);
  if (page->fitting == setup->suggested_fitting)
    page->fitting = setup->suggested_fitting = first_fitting(&source->viewport);
  page_setup_follow(setup, source);
}

void page_setup_begin(PageSetup *setup, const PageSource *source) {
  const Scene *scene = viewport_scene(&source->viewport);
  if (has_own_page(scene)) {
    setup->size = page_size_find("custom");
    setup->page =
        (Page){scene_width(scene), scene_height(scene), scene_number(scene, SCENE_MARGIN)};
  }
  turn_to_suit(setup, source);
  /* A size that was typed for another figure turns as paper does. */
  if (setup->size->kind == PAGE_CUSTOM && !has_own_page(scene))
    setup->is_portrait = figure_suits_portrait(&source->viewport);
  page_setup_resume(setup, source);
}

void page_setup_choose_size(PageSetup *setup, const PageSource *source, const PageSize *size) {
  setup->size = size;
  if (size->kind == PAGE_PAPER)
    setup->dpi = PAPER_DPI;
  if (!setup->is_turned_by_hand || (size->kind != PAGE_PAPER && size->kind != PAGE_OF_CANVAS))
    turn_to_suit(setup, source);
  apply_size(setup, source);
}

/* Neither the canvas's own picture nor this screen can be had any other way round. */
void page_setup_turn(PageSetup *setup) {
  const int width = setup->page.width;
  setup->page.width = setup->page.height;
  setup->page.height = width;
  setup->is_portrait = !setup->is_portrait;
  setup->is_turned_by_hand = TRUE;
  if (setup->size->kind == PAGE_AS_SHOWN || setup->size->kind == PAGE_THIS_SCREEN)
    setup->size = page_size_find("custom");
}

/* No other page turns under someone who is framing it. */
void page_setup_follow(PageSetup *setup, const PageSource *source) {
  if (setup->size->kind == PAGE_AS_SHOWN)
    turn_to_suit(setup, source);
  apply_size(setup, source);
}

static gboolean is_across(Measure measure) {
  return measure == MEASURE_WIDTH || measure == MEASURE_PRINT_WIDTH;
}

static gboolean is_printed(Measure measure) {
  return measure == MEASURE_PRINT_WIDTH || measure == MEASURE_PRINT_HEIGHT;
}

double page_setup_measure(const PageSetup *setup, Measure measure) {
  if (measure == MEASURE_DPI || measure == MEASURE_MARGIN)
    return measure == MEASURE_DPI ? setup->dpi : setup->page.margin;
  const int pixels = is_across(measure) ? setup->page.width : setup->page.height;
  return is_printed(measure) ? number_round(pixels * centimeters_per_inch / setup->dpi, 0.1)
                             : pixels;
}

static Param measure_param(const PageSetup *setup, Measure measure) {
  const PageSize *size = setup->size;
  const char *side = is_across(measure) ? _("Width") : _("Height");
  if (measure == MEASURE_MARGIN)
    return (Param){_("Margin"), .range = scene_common_params[SCENE_MARGIN].range};
  if (measure == MEASURE_DPI)
    return (Param){_("Resolution"),
                   .range = {10, size->kind == PAGE_PAPER
                                     ? floor((double)PAPER_DPI * SCENE_MAX_SIDE / size->width)
                                     : 10000}};
  return is_printed(measure)
             ? (Param){side,
                       .range = {0.1, floor(SCENE_MAX_SIDE * centimeters_per_inch / setup->dpi)}}
             : (Param){side, .type = PARAM_WHOLE, .range = {1, SCENE_MAX_SIDE}};
}

/* At another resolution, paper keeps its centimeters, and any other page its pixels. */
gboolean page_setup_set_measure(PageSetup *setup, const PageSource *source, Measure measure,
                                const char *text, GError **error) {
  const Param param = measure_param(setup, measure);
  Page *page = &setup->page;
  Value value = {0};
  if (!param_parse(&param, text, &value, error))
    return FALSE;
  if (measure == MEASURE_DPI) {
    setup->dpi = value.number;
  } else if (measure == MEASURE_MARGIN) {
    page->margin = value.number;
    if (setup->size->kind == PAGE_AS_SHOWN)
      setup->size = page_size_find("custom");
  } else {
    const double pixels =
        value.number * (is_printed(measure) ? setup->dpi / centimeters_per_inch : 1);
    *(is_across(measure) ? &page->width : &page->height) = (int)MAX(1, round(pixels));
    setup->is_portrait = page->height > page->width;
    setup->size = page_size_find("custom");
  }
  apply_size(setup, source);
  return TRUE;
}

Scene *page_setup_scene(const PageSetup *setup, const PageSource *source, const Scene *canvas) {
  if (setup->size->kind == PAGE_AS_SHOWN)
    return scene_copy(shown_scene(source->frame));
  const Bounds box = viewport_box(&source->viewport);
  g_autoptr(Scene) start = scene_copy(canvas);
  Page page = setup->page;
  if (scene_is_keyword(start, SCENE_ITERATIONS))
    scene_set_number(start, SCENE_ITERATIONS, (double)source->frame->position);
  if (page_setup_is_own(setup, viewport_scene(&source->viewport)))
    page.fitting = FITTING_SAME_VIEW;
  /* Its points, and their size, were chosen for that page. */
  if (page.fitting == FITTING_SAME_VIEW && page.quality == QUALITY_SAME_POINTS)
    scene_set_size(start, page.width, page.height);
  return scene_on_page(start, &page, &box);
}
