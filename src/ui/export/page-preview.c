#include "ui/export/page-preview.h"

#include "editing/marks.h"
#include "ui/widgets/thumbnails.h"
#include "ui/widgets/widgets.h"

enum { LEAST_HEIGHT = 104, SHADOW = 4 };

struct PagePreview {
  Canvas *canvas;
  GtkWidget *area;
  cairo_surface_t *surface; /* or NULL */
  Scene *page;              /* the latest; NULL for the canvas's picture */
  /* A drag changes the page faster than it can be drawn, so only one is on order at a time. */
  GCancellable *order; /* or NULL */
  gboolean is_outdated, is_refined;
};

/* Its size in the area. */
static Point fitted(const PagePreview *preview, double width, double height) {
  const double scale = MIN((gtk_widget_get_width(preview->area) - 2 * SHADOW) / width,
                           (gtk_widget_get_height(preview->area) - 2 * SHADOW) / height);
  return (Point){MAX(round(width * scale), 1), MAX(round(height * scale), 1)};
}

/* GTK keeps Cairo's commands, and would scale a large picture again for each one on the canvas. */
static cairo_surface_t *scaled(cairo_surface_t *surface, Point size, int scale) {
  cairo_surface_t *small = surface_new_scaled((int)size.x, (int)size.y, scale);
  g_autoptr(cairo_t) cr = cairo_create(small);
  cairo_scale(cr, size.x / cairo_image_surface_get_width(surface),
              size.y / cairo_image_surface_get_height(surface));
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
  cairo_paint(cr);
  return small;
}

static void draw(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                 gpointer data) {
  const PagePreview *preview = data;
  if (!preview->surface)
    return;
  const double columns = cairo_image_surface_get_width(preview->surface),
               rows = cairo_image_surface_get_height(preview->surface);
  const Point size = fitted(preview, columns, rows);
  cairo_translate(cr, round((width - size.x) / 2), round((height - size.y) / 2));
  for (int i = 1; i < SHADOW; i++) {
    path_rounded_box(cr, -i, 1 - i, size.x + 2 * i, size.y + 2 * i, i);
    paint_set_color(cr, 0x00000014);
    cairo_fill(cr);
  }
  cairo_rectangle(cr, -1, -1, size.x + 2, size.y + 2);
  paint_set_color(cr, 0x80808080);
  cairo_fill(cr);
  cairo_rectangle(cr, 0, 0, size.x, size.y);
  set_screen_ground(cr, document_scene(canvas_viewport(preview->canvas).document));
  cairo_fill_preserve(cr);
  g_autoptr(cairo_surface_t) small =
      scaled(preview->surface, size, gtk_widget_get_scale_factor(preview->area));
  cairo_set_source_surface(cr, small, 0, 0);
  cairo_fill(cr);
}

static void set_surface(PagePreview *preview, cairo_surface_t *surface) {
  g_clear_pointer(&preview->surface, cairo_surface_destroy);
  preview->surface = surface ? cairo_surface_reference(surface) : NULL;
  gtk_widget_queue_draw(preview->area);
}

static void order_picture(PagePreview *preview);

static void take_picture(gpointer data, const Thumbnail *thumbnail) {
  PagePreview *preview = data;
  g_clear_object(&preview->order);
  if (!preview->is_refined)
    set_surface(preview, thumbnail->surface);
  if (preview->is_outdated)
    order_picture(preview);
  else if (thumbnail->surface)
    canvas_show_page(preview->canvas, preview->page, &thumbnail->view);
}

static void order_picture(PagePreview *preview) {
  preview->is_outdated = TRUE;
  if (!preview->page || preview->order || gtk_widget_get_height(preview->area) == 0)
    return;
  const int scale = gtk_widget_get_scale_factor(preview->area);
  const Point size = fitted(preview, scene_width(preview->page), scene_height(preview->page));
  preview->is_outdated = FALSE;
  preview->order = g_cancellable_new();
  thumbnail_order(&(ThumbnailOrder){preview->page, (int)size.x * scale, (int)size.y * scale},
                  preview->order, take_picture, preview);
}

void page_preview_show_scene(PagePreview *preview, const Scene *page) {
  g_clear_pointer(&preview->page, scene_free);
  preview->page = scene_copy(page);
  preview->is_refined = FALSE;
  /* Automatic framing is known only with the picture. */
  if (!scene_is_diagram(page) && !scene_is_framed(page)) {
    const View view = view_resolve(page, NULL, 0, 0);
    canvas_show_page(preview->canvas, preview->page, &view);
  }
  order_picture(preview);
}

void page_preview_refine(PagePreview *preview, cairo_surface_t *sample) {
  preview->is_refined = TRUE;
  set_surface(preview, sample);
}

static void drop_page(PagePreview *preview) {
  g_cancellable_cancel(preview->order);
  g_clear_object(&preview->order);
  g_clear_pointer(&preview->page, scene_free);
}

void page_preview_clear(PagePreview *preview) {
  drop_page(preview);
  set_surface(preview, NULL);
  canvas_show_page(preview->canvas, NULL, NULL);
}

void page_preview_show_canvas(PagePreview *preview) {
  cairo_surface_t *surface = canvas_painted_frame(preview->canvas)->surface;
  if (surface == preview->surface)
    return;
  page_preview_clear(preview);
  set_surface(preview, surface);
}

static void preview_free(gpointer data) {
  PagePreview *preview = data;
  drop_page(preview);
  g_clear_pointer(&preview->surface, cairo_surface_destroy);
  g_free(preview);
}

PagePreview *page_preview_new(Canvas *canvas) {
  GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", LEAST_HEIGHT, "vexpand",
                                 TRUE, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
  PagePreview *preview = widget_state_new_full(area, PagePreview, preview_free);
  *preview = (PagePreview){canvas, area};
  widget_identify(area, "export-preview", _("Preview of the page"));
  gtk_widget_add_css_class(area, "page-preview");
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, preview, NULL);
  g_signal_connect_swapped(area, "resize", G_CALLBACK(order_picture), preview);
  return preview;
}

GtkWidget *page_preview_widget(const PagePreview *preview) {
  return preview->area;
}
