#include "ui/widgets/cached-drawing.h"

#include "paint/surface.h"
#include "ui/widgets/widgets.h"

struct _CachedDrawing {
  GtkWidget parent;
  DrawCached draw;
  gpointer data;
};

G_DEFINE_FINAL_TYPE(CachedDrawing, cached_drawing, GTK_TYPE_WIDGET)

static void snapshot(GtkWidget *widget, GtkSnapshot *into) {
  const CachedDrawing *self = STIPPLE_CACHED_DRAWING(widget);
  const int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget),
            scale = gtk_widget_get_scale_factor(widget);
  if (width == 0 || height == 0)
    return;
  g_autoptr(cairo_surface_t) surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width * scale, height * scale);
  g_autoptr(cairo_t) cr = cairo_create(surface);
  cairo_scale(cr, scale, scale);
  self->draw(self->data, cr);
  cairo_surface_flush(surface);
  g_autoptr(GdkTexture) texture = texture_of_surface(surface);
  gtk_snapshot_append_texture(into, texture,
                              &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
}

static void cached_drawing_class_init(CachedDrawingClass *class) {
  GTK_WIDGET_CLASS(class)->snapshot = snapshot;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void cached_drawing_init(CachedDrawing *self G_GNUC_UNUSED) {
}

GtkWidget *cached_drawing_new(DrawCached draw, gpointer data) {
  CachedDrawing *self = g_object_new(CACHED_DRAWING_TYPE, NULL);
  self->draw = draw;
  self->data = data;
  return GTK_WIDGET(self);
}
