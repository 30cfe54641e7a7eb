/* The choices that make up an export's page, and how each brings the others in step. */
#pragma once

#include "editing/viewport.h"
#include "jobs/frame.h"
#include "scene/page.h"

enum { PAPER_DPI = 300 };

typedef enum {
  PAGE_AS_SHOWN,  /* the canvas's own picture, with nothing computed anew */
  PAGE_OF_CANVAS, /* `width` times its sides */
  PAGE_THIS_SCREEN,
  PAGE_CUSTOM,
  PAGE_SCREEN, /* it has a way up of its own */
  PAGE_PAPER,  /* its pixels are for PAPER_DPI */
} PageKind;

typedef struct {
  const char *name, *label;
  PageKind kind;
  int width, height;
} PageSize;

/* Ends with a NULL name. */
extern const PageSize page_sizes[];

/* The usual one, if none has that name. */
const PageSize *page_size_find(const char *name);

typedef struct {
  const PageSize *size;
  Page page;
  double dpi;
  gboolean is_portrait;
  gboolean is_turned_by_hand; /* so that another size does not turn it back */
  Quality suggested_quality;  /* these two give way to new suggestions, unless they were changed */
  Fitting suggested_fitting;
} PageSetup;

/* What a page is made from. Sizes are in device pixels. */
typedef struct {
  Viewport viewport;
  const Frame *frame; /* with a picture */
  Point canvas_size, screen_size;
} PageSource;

/* For another scene: from the last export's setup, as far as that suits the source. */
void page_setup_begin(PageSetup *setup, const PageSource *source);

/* For the scene that it was last used for, which may have been edited since. */
void page_setup_resume(PageSetup *setup, const PageSource *source);

void page_setup_choose_size(PageSetup *setup, const PageSource *source, const PageSize *size);
void page_setup_turn(PageSetup *setup);

/* After the canvas has changed. */
void page_setup_follow(PageSetup *setup, const PageSource *source);

typedef enum {
  MEASURE_WIDTH,
  MEASURE_HEIGHT,
  MEASURE_PRINT_WIDTH, /* in centimeters */
  MEASURE_PRINT_HEIGHT,
  MEASURE_DPI,
  MEASURE_MARGIN,
  N_MEASURES,
} Measure;

double page_setup_measure(const PageSetup *setup, Measure measure);
gboolean page_setup_set_measure(PageSetup *setup, const PageSource *source, Measure measure,
                                const char *text, GError **error);

/* Whether it is the page that the scene was opened with, and so keeps the scene's own framing. */
gboolean page_setup_is_own(const PageSetup *setup, const Scene *scene);

/* The scene to export. `canvas` is the document's, as it is drawn on the canvas. */
Scene *page_setup_scene(const PageSetup *setup, const PageSource *source, const Scene *canvas);
